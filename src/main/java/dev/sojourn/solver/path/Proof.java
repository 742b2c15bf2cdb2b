package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Rounding;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Tolerance;

/**
 * Proves one bound on a component whose values are estimated.
 *
 * <p>A vector whose least residuals are all at least zero lies below the optimum. One whose least residuals are all at
 * most zero lies above the value of its greedy policy. To find them, the offset from the estimate is itself solved as
 * a shortest path: its costs are the estimate's residuals, and it aims a little beyond zero, so that it passes even
 * though it is solved only roughly. The check at the end allows for rounding, and is the only part that is trusted.
 */
final class Proof {
    private static final int MOST_ATTEMPTS = 8;
    private static final double NEAR_UNDERFLOW = 1e-250;

    private final Quotient quotient;
    private final FlatRows rows;
    private final Relaxation relaxation;
    private final Effort effort;
    private final Goal estimate;
    private final Bounds prior;
    private final double[] reduced;
    private final double[] aim;
    private final int[] best;

    Proof(Quotient quotient, Relaxation relaxation, Effort effort, Goal estimate, Bounds prior) {
        this.prior = prior;
        this.quotient = quotient;
        this.rows = quotient.rows;
        this.relaxation = relaxation;
        this.effort = effort;
        this.estimate = estimate;
        this.reduced = new double[rows.choices()];
        this.aim = new double[rows.size()];
        this.best = new int[rows.size()];
    }

    /** The choice that the last proof of an upper bound speaks for. */
    int choice(int state) {
        return best[state];
    }

    /**
     * @param side 1 for the lower bound and -1 for the upper: the sign that the residuals must have
     * @param margin how far beyond zero to aim, beside what rounding calls for
     */
    boolean prove(int component, int side, double[] offsets, Tolerance margin) {
        int first = quotient.components.start(component);
        int end = quotient.components.end(component);
        boolean underflows = false;
        for (int state = first; state < end; state++) {
            offsets[state] = 0;
            underflows |= estimate.values()[state] != 0 && Math.abs(estimate.values()[state]) < NEAR_UNDERFLOW;
            for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
                reduced[choice] = estimate.residual(state, choice)
                        - side * (estimate.roundingError(state, choice) + quotient.costError);
            }
        }
        for (int attempt = 1; attempt <= MOST_ATTEMPTS && !effort.isSpent(); attempt++) {
            Goal goal = new Goal(rows, reduced, offsets, aim, Math.scalb(1.0, -2 * attempt), Tolerance.NONE);
            for (int state = first; state < end; state++) {
                if (attempt == 1
                        || !isBelowAnyValue(
                                goal, state,
                                side)) { // A state where all is zero is exact at first, but the offsets of others may
                    // underflow into it.
                    double noise = Math.max(noise(goal, state), underflows && attempt > 1 ? 2 * Double.MIN_NORMAL : 0);
                    aim[state] = side * (margin.at(estimate.values()[state]) + Math.scalb(noise, attempt));
                }
            }
            relaxation.settle(goal);
            if (holds(goal, first, end, side)) {
                return true;
            }
        }
        return false;
    }

    /** The smallest residual that the offsets around a state can be told to have. Zero if all is exactly zero. */
    private double noise(Goal goal, int state) {
        goal.leastResidual(state, best);
        double offset = Math.abs(goal.values()[state]);
        return 2 * goal.roundingError(state, best[state]) + 16 * Rounding.UNIT * offset;
    }

    /**
     * A lower bound that no value can be below needs no proof. Where values underflow, choices tie, and a policy that
     * dawdles among them would magnify any margin without limit.
     */
    private boolean isBelowAnyValue(Goal goal, int state, int side) {
        return side > 0
                && Double.isFinite(goal.values()[state])
                && estimate.values()[state] + goal.values()[state] < prior.lower();
    }

    private boolean holds(Goal goal, int first, int end, int side) {
        for (int state = first; state < end; state++) {
            double least = Double.POSITIVE_INFINITY;
            for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
                double proven = goal.residual(state, choice) - side * goal.roundingError(state, choice);
                if (proven < least) {
                    best[state] = choice;
                }
                least = Math.min(least, proven);
            }
            if ((!(side * least >= 0) && !isBelowAnyValue(goal, state, side)) || Double.isInfinite(least)) {
                return false;
            }
        }
        return true;
    }
}
