package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Rounding;
import dev.sojourn.mdp.Tolerance;

/**
 * A system to be solved: values whose least residual under {@code cost} is {@code aim}, state by state.
 *
 * @param share the part of the aim by which it may be missed, beside what {@code tolerance} allows
 */
@SuppressWarnings("ArrayRecordComponent")
record Goal(FlatRows rows, double[] cost, double[] values, double[] aim, double share, Tolerance tolerance) {
    double residual(int state, int choice) {
        double here = values[state];
        double sum = cost[choice];
        for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
            sum += rows.rate(entry) * (values[rows.target(entry)] - here);
        }
        return sum;
    }

    /** Bounds the error of {@link #residual}, with that of rescaling the choice to one jump, and of underflow. */
    double roundingError(int state, int choice) {
        double magnitude = Math.abs(cost[choice]);
        boolean allZero = magnitude == 0;
        for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
            double difference = Math.abs(values[rows.target(entry)] - values[state]);
            magnitude += rows.rate(entry) * difference;
            allZero &= difference == 0;
        }
        return allZero
                ? 0
                : 2 * Rounding.ofResidual(rows.firstEntry(choice + 1) - rows.firstEntry(choice)) * magnitude
                        + Double.MIN_NORMAL;
    }

    /** The least residual of a state. Its choice is written to {@code best}. */
    double leastResidual(int state, int[] best) {
        double least = Double.POSITIVE_INFINITY;
        int chosen = best[state];
        for (int choice = rows.firstChoice(state), end = rows.firstChoice(state + 1); choice < end; choice++) {
            double residual = residual(state, choice);
            chosen = residual < least ? choice : chosen;
            least = residual < least ? residual : least;
        }
        best[state] = chosen;
        return least;
    }

    /** By how much a state may miss its aim. */
    double accuracy(int state) {
        return share * Math.abs(aim[state]) + tolerance.at(values[state]) + 2 * Math.ulp(values[state]);
    }
}
