package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Rounding;
import dev.sojourn.mdp.Tolerance;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Proves the bounds of a component whose values are estimated.
 *
 * <p>A vector whose least residuals are all at least zero lies below the optimum. One whose least residuals are all at
 * most zero lies above the value of its greedy policy. To find them, the offset from the estimate is itself solved as a
 * shortest path: its costs are the estimate's residuals, and it aims a little beyond zero, so that it passes even though
 * it is solved only roughly. The check at the end allows for rounding, and is the only part that is trusted.
 */
final class Proof {
    private static final int MOST_ATTEMPTS = 8;
    private static final double NEAR_UNDERFLOW = 1e-250;

    /** By node, the choice that the last check speaks for. */
    final int[] best;

    private final Jumps jumps;
    private final Quotient quotient;
    private final FlatRows rows;
    private final Ranges ranges;
    private final double[] estimate;
    private final double[] residual;
    private final double[] error;
    private final double[] noise;
    private boolean underflows;

    /** Solves the component under other costs. It gives null if there is no budget left. */
    @FunctionalInterface
    interface Solver {
        double @Nullable [] solve(double[] cost, double[] slack);
    }

    Proof(Jumps jumps, Quotient quotient, Ranges ranges) {
        this.jumps = jumps;
        this.quotient = quotient;
        this.rows = quotient.rows;
        this.ranges = ranges;
        estimate = quotient.gather(ranges.value);
        residual = new double[rows.choices()];
        error = new double[rows.choices()];
        noise = new double[rows.size()];
        best = new int[rows.size()];
        for (int node = 0; node < quotient.nodes(); node++) {
            underflows |= estimate[node] != 0 && Math.abs(estimate[node]) < NEAR_UNDERFLOW;
            best[node] = rows.firstChoice(node);
            for (int k = rows.firstChoice(node); k < rows.firstChoice(node + 1); k++) {
                residual[k] = jumps.residual(quotient.origin[k], quotient.exitRate[k], ranges.value, estimate[node]);
                error[k] = jumps.error(quotient.origin[k], quotient.exitRate[k], ranges.value, estimate[node]);
                best[node] = residual[k] < residual[best[node]] ? k : best[node];
            }
        }
    }

    /**
     * Writes one bound of the component's states into the ranges, and returns whether it holds.
     *
     * @param side 1 for the lower bound and -1 for the upper: the sign that the residuals must have
     * @param margin how far beyond zero to aim, beside what rounding calls for
     */
    boolean prove(int side, Tolerance margin, Solver solver) {
        double[] offsets = side > 0 ? ranges.below : ranges.above;
        double[] cost = new double[rows.choices()];
        double[] aim = new double[rows.size()];
        double[] slack = new double[rows.size()];
        double[] local = DoubleArrays.EMPTY_ARRAY;
        for (int attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
            double share = Math.scalb(1.0, -2 * attempt);
            double growth = Math.scalb(1.0, attempt);
            for (int node = 0; node < quotient.nodes(); node++) {
                if (attempt == 1) {
                    // Offsets are far smaller than values, so the values' rounding nearly always covers theirs.
                    aim[node] = margin.at(estimate[node]) + error[best[node]];
                } else if (!isBelowAnyValue(node, local[node], side)) {
                    // A state where all is zero is exact at first, but the offsets of others may underflow into it.
                    double least = Math.max(noise[node], underflows ? 2 * Double.MIN_NORMAL : 0);
                    aim[node] = Math.max(aim[node], margin.at(estimate[node]) + growth * least);
                }
                slack[node] = share * aim[node];
                for (int k = rows.firstChoice(node); k < rows.firstChoice(node + 1); k++) {
                    cost[k] = residual[k] - side * (error[k] + aim[node]) + quotient.collected(k, offsets);
                    if (!Double.isFinite(cost[k])) {
                        // Nothing can be built on an infinite offset.
                        return false;
                    }
                }
            }
            double[] solved = solver.solve(cost, slack);
            if (solved == null || exceedsAnyValue(solved)) {
                return false;
            }
            quotient.scatter(solved, offsets);
            local = quotient.gather(offsets);
            if (holds(side, local, offsets)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Tries the lower offsets, with their signs turned, as the upper ones. That holds if the lower bound aimed at more than
     * twice the estimate's residuals, and the bounds outside are as even. It saves a solve. Where a policy can dawdle, the
     * lower offsets are far the larger, so they are taken only if they are well within the tolerance.
     */
    boolean mirrors(Tolerance tolerance) {
        double[] local = quotient.gather(ranges.below);
        for (int node = 0; node < quotient.nodes(); node++) {
            local[node] = -local[node];
            if (local[node] > tolerance.at(estimate[node]) / 16) {
                return false;
            }
        }
        quotient.scatter(local, ranges.above);
        return holds(-1, local, ranges.above);
    }

    /**
     * A lower bound that no value can be below needs no proof. Where values underflow, choices tie, and a policy that
     * dawdles among them would magnify any margin without limit.
     */
    private boolean isBelowAnyValue(int node, double offset, int side) {
        return side > 0 && estimate[node] + offset < ranges.prior.lower();
    }

    /** A policy that dawdles has then magnified the margin beyond use, and a wider one would only do worse. */
    private boolean exceedsAnyValue(double[] offsets) {
        return Arrays.stream(offsets).anyMatch(offset -> Math.abs(offset) > 4 * ranges.prior.width());
    }

    /** It also measures the noise: the smallest residual that the offsets around each node can be told to have. */
    private boolean holds(int side, double[] local, double[] offsets) {
        boolean holds = true;
        for (int node = 0; node < quotient.nodes(); node++) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = rows.firstChoice(node); k < rows.firstChoice(node + 1); k++) {
                double reduced = residual[k] - side * error[k];
                double rounding =
                        jumps.driftError(quotient.origin[k], reduced, quotient.exitRate[k], offsets, local[node]);
                double proven = reduced
                        + jumps.drift(quotient.origin[k], quotient.exitRate[k], offsets, local[node])
                        - side * rounding;
                if (proven < least) {
                    best[node] = k;
                    noise[node] = 2 * rounding + 16 * Rounding.UNIT * Math.abs(local[node]);
                }
                least = Math.min(least, proven);
            }
            holds &= Double.isFinite(least) && (side * least >= 0 || isBelowAnyValue(node, local[node], side));
        }
        return holds;
    }
}
