package dev.sojourn.solver.iteration;

/** A way to improve an iterate between the sweeps that prove bounds. It need not converge: see {@link Relay}. */
public interface Method {
    String name();

    /** Improves the iterate, which has just been swept. Long work returns early if the run is interrupted. */
    void improve(Iterate iterate);

    /** Whether {@link #improve} reads the greedy choices. A sweep that records them is slower. */
    default boolean needsChoices() {
        return true;
    }

    /** How many iterations the method may take to halve the gap before another is tried. */
    long patience();
}
