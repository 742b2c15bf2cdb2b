package dev.sojourn.solver.iteration;

import org.jetbrains.annotations.ApiStatus;

/** A way to improve an iterate between the sweeps that prove bounds. It need not converge: see {@link Safeguard}. */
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

    /** The work of the last iteration, in sweeps over all the choices. */
    default double sweeps() {
        return 1;
    }

    /** Whether the sweep is the method's whole step, which never widens the bounds. */
    default boolean isPlain() {
        return false;
    }

    /** Hears that the layout's costs have changed, and forgets what it had learnt from the old ones. */
    default void restart() {}

    /** Whether the last iteration found the value of its policy exactly, but for rounding. */
    default boolean isDirect() {
        return false;
    }

    /** Whether an iteration is a linear solve for a policy's values. */
    @ApiStatus.Internal
    default boolean solvesPolicies() {
        return false;
    }

    /** Whether the last iteration found nothing to improve in its policy. */
    default boolean hasSettled() {
        return false;
    }

    /** The method as a first try, which nobody asked for by name. It gives way sooner, and without a warning. */
    default Method provisional() {
        return new Provisional(this);
    }
}
