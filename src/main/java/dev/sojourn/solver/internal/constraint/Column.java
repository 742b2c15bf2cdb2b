package dev.sojourn.solver.internal.constraint;

import dev.sojourn.solver.internal.FixedPolicy;
import java.util.BitSet;

/**
 * A policy with its cost and its excess over each limit.
 *
 * @param highestCost is proven, or infinite if the cost was only inferred
 * @param doubt how far each excess may be from the true one
 * @param accuracy what its measures were asked for; {@link #FINEST} once only rounding is left in doubt
 * @param broken the {@link Outright} limits that it does not keep
 */
@SuppressWarnings("ArrayRecordComponent")
record Column(
        FixedPolicy policy,
        double cost,
        double highestCost,
        double[] excess,
        double[] doubt,
        double accuracy,
        BitSet broken) {
    static final double FINEST = 0;

    boolean allowed() {
        return broken.isEmpty();
    }

    /** The excess over a limit, with its doubt added so many times. */
    double excess(int limit, double doubts) {
        return excess[limit] + doubts * doubt[limit];
    }
}
