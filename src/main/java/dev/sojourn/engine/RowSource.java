package dev.sojourn.engine;

/** Produces the row of any state, for one thread. */
@FunctionalInterface
public interface RowSource {
    void read(int state, Row row);
}
