package dev.sojourn.engine;

import java.util.function.IntUnaryOperator;

/** The rows of a stretch of consecutive states, in whichever layout suits them. A slab is one thread's unit of work. */
sealed interface Slab permits SparseRows, PatternedRuns {

    /** Writes {@code from + step·(least residual − gain)} to {@code to}, and widens the scratch's range of residuals. */
    void sweep(Sweep sweep, Scratch scratch);

    /** Records the best choices. The sweep's step is zero, so it may be made or left out. */
    default void choose(Sweep sweep, Scratch scratch) {
        sweep(sweep, scratch);
    }

    /** Updates {@code sweep.from()} in place, with the longest step that is safe for each state. */
    void relax(Sweep sweep, boolean backwards, Scratch scratch);

    /** A copy with only the selected states and choices; see {@link Layout#select}. */
    Slab select(IntUnaryOperator selection);

    /**
     * The rows of the policy {@code now}, given those of the policy {@code was}, which it may overwrite. Both hold a
     * position for every state.
     */
    default Slab reselect(Slab earlier, int[] was, int[] now) {
        return select(state -> now[state]);
    }

    /** For a slab with one choice in every state: the same transitions, with the costs that stand at the states' numbers. */
    Slab paying(double[] costs);

    /** Reads a row. Only for a slab from which no state was left out, as are the methods below. */
    void read(int state, Row row);

    /** Reads one choice as the only one of a row, in a time that does not depend on the others. */
    void read(int state, int position, Row row);

    int choices(int state);

    /** The number of ways out of a state, over all its choices. */
    int degree(int state);

    int successor(int state, int position);

    /** The number of multiplications in a sweep. */
    long work();

    long bytes();
}
