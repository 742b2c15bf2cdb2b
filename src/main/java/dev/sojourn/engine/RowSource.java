package dev.sojourn.engine;

import java.util.BitSet;

/** Produces the row of any state, for one thread. */
@FunctionalInterface
public interface RowSource {
    void read(int state, Row row);

    /** The rows with the given states made to stay put at no cost. */
    static RowSource absorbing(BitSet states, RowSource source) {
        return (state, row) -> {
            if (states.get(state)) {
                row.clear(state);
                row.addChoice(0);
            } else {
                source.read(state, row);
            }
        };
    }
}
