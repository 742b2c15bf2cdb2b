package dev.sojourn.solver.constraint;

import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.evaluation.Evaluator;
import java.util.BitSet;
import java.util.Optional;

/**
 * A policy with its cost and its excess over each limit.
 *
 * <p>Under a total, it may also be a cycle that a policy can go round for as long as it likes. Its figures are then per unit
 * of time, and any amount of it can be added to a mixture of the policies.
 *
 * @param cycle the long-run problem from a state of the cycle, if this is one
 * @param highestCost is proven, or infinite if the cost was only inferred
 * @param doubt how far each excess may be from the true one
 * @param accuracy what its measures were asked for; {@link #FINEST} once only rounding is left in doubt
 * @param broken the {@link Outright} limits that it does not keep
 */
@SuppressWarnings("ArrayRecordComponent")
record Column(
        FixedPolicy policy,
        Optional<Evaluator> cycle,
        double cost,
        double highestCost,
        double[] excess,
        double[] doubt,
        double accuracy,
        BitSet broken) {
    static final double FINEST = 0;

    /** What it counts towards the weights of a mixture, which sum to 1. */
    double mass() {
        return cycle.isPresent() ? 0 : 1;
    }

    boolean allowed() {
        return broken.isEmpty();
    }

    /** The excess over a limit, with its doubt added so many times. */
    double excess(int limit, double doubts) {
        return excess[limit] + doubts * doubt[limit];
    }
}
