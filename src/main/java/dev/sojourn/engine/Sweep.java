package dev.sojourn.engine;

import org.jspecify.annotations.Nullable;

/**
 * The operands of one pass over the states.
 *
 * @param choice receives the position of each state's best choice, if not null; of equals, the first
 * @param damped whether a pass in place finds a safe step for each state, or takes {@code step} in all
 */
@SuppressWarnings("ArrayRecordComponent")
record Sweep(
        double[] from,
        double[] to,
        int @Nullable [] choice,
        double step,
        double gain,
        double leak,
        boolean damped,
        Kernel kernel) {

    /** Nearly the longest step that keeps the update of a state monotone, given its fastest way out. */
    double safeStep(double exitRate) {
        double rate = exitRate + leak;
        return rate > 0 && damped ? Layout.DAMPING / rate : step;
    }
}
