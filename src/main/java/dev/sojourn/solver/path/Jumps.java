package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Rounding;

/**
 * The choices of a shortest path, each seen as one jump: its residual is divided by the rate at which it leaves. Every bound
 * is checked with these sums, on the model's own rows.
 */
final class Jumps {
    final FlatRows rows;
    private final ShortestPath problem;

    Jumps(ShortestPath problem) {
        this.problem = problem;
        this.rows = problem.graph().rows();
    }

    /** Whether a choice is allowed and leads anywhere. A state without such a choice is known. */
    boolean isOpen(int choice) {
        return problem.allowed().get(choice) && rows.moves(choice);
    }

    boolean isOpenState(int state) {
        for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
            if (isOpen(choice)) {
                return true;
            }
        }
        return false;
    }

    double cost(int choice) {
        return problem.cost()[choice];
    }

    boolean isFree(int choice) {
        return cost(choice) == 0 && problem.costError() == 0;
    }

    boolean mayPay(int choice) {
        return cost(choice) < problem.costError();
    }

    /** The residual under the problem's own costs. */
    double residual(int choice, double exit, double[] values, double here) {
        return rows.residual(choice, cost(choice), values, here) / exit;
    }

    /** Bounds the error of {@link #residual}, and that of the cost itself. */
    double error(int choice, double exit, double[] values, double here) {
        return roundingError(choice, cost(choice), exit, values, here) + problem.costError() / exit;
    }

    /** The mean change in a vector over one jump. */
    double drift(int choice, double exit, double[] vector, double here) {
        return rows.residual(choice, 0, vector, here) / exit;
    }

    /** Bounds the error of {@code reduced + drift}. */
    double driftError(int choice, double reduced, double exit, double[] vector, double here) {
        return roundingError(choice, 0, exit, vector, here) + Rounding.ofResidual(0) * Math.abs(reduced);
    }

    /** Covers the sum, the division by the exit rate, and underflow in both. A sum of exact zeros has no error. */
    private double roundingError(int choice, double cost, double exit, double[] values, double here) {
        double error = rows.roundingError(choice, cost, values, here);
        if (error == 0 && cost == 0 && isLevel(choice, values, here)) {
            return 0;
        }
        double underflow = Rounding.ofResidual(rows.firstEntry(choice + 1) - rows.firstEntry(choice)) / exit;
        return 2 * error / exit + Double.MIN_NORMAL * (1 + underflow);
    }

    private boolean isLevel(int choice, double[] values, double here) {
        for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
            if (values[rows.target(entry)] != here) {
                return false;
            }
        }
        return true;
    }

    /** The open choice that is best under some values. The state must have one. */
    int greedy(int state, double[] values) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
            double residual = isOpen(choice) ? residual(choice, rows.exitRate(choice), values, values[state]) : least;
            if (residual < least || (best < 0 && isOpen(choice))) {
                least = residual;
                best = choice;
            }
        }
        return best;
    }

    /**
     * Solves a state that lies on no cycle, from the values and bounds of its successors. A known state is left as it is.
     * Returns false if there is no upper bound, and so no proven choice.
     */
    boolean backUp(int state, Ranges ranges) {
        int first = rows.firstChoice(state);
        int end = rows.firstChoice(state + 1);
        int best = -1;
        double value = 0;
        for (int choice = first; choice < end; choice++) {
            if (isOpen(choice)) {
                // Measuring from a successor's value keeps the result exact where they all agree.
                double near = ranges.value[rows.target(rows.firstEntry(choice))];
                double total = near + residual(choice, rows.exitRate(choice), ranges.value, near);
                if (best < 0 || total < value) {
                    value = total;
                    best = choice;
                }
            }
        }
        if (best < 0) {
            return true;
        }
        value = Double.isFinite(value) ? value : 0;
        double below = Double.POSITIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        for (int choice = first; choice < end; choice++) {
            if (isOpen(choice)) {
                double exit = rows.exitRate(choice);
                double residual = residual(choice, exit, ranges.value, value);
                double error = error(choice, exit, ranges.value, value);
                below = Math.min(below, offset(choice, residual - error, exit, ranges.below, -1));
                double high = offset(choice, residual + error, exit, ranges.above, 1);
                if (high < above) {
                    above = high;
                    best = choice;
                }
            }
        }
        ranges.value[state] = value;
        ranges.below[state] = Double.isFinite(below) ? below : Double.NEGATIVE_INFINITY;
        ranges.above[state] = above;
        ranges.choice[state] = best;
        return Double.isFinite(above);
    }

    private double offset(int choice, double reduced, double exit, double[] offsets, int outwards) {
        return reduced + drift(choice, exit, offsets, 0) + outwards * driftError(choice, reduced, exit, offsets, 0);
    }
}
