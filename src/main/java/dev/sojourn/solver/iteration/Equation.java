package dev.sojourn.solver.iteration;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.internal.split.Share;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.Instance;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The optimality equation of a discounted model, or of an undiscounted one with the same gain in every state.
 *
 * <p>Let the least residuals of any vector v range from m to M. Without a leak, the optimal gain and the gain of v's
 * greedy policy both lie in [m, M]. With leak α, the optimal value of a state s and its value under that policy both
 * lie in v(s) + [m, M] / α. So methods are free to reach v by any means; only this inequality is trusted.
 *
 * <p>A component of a shortest path is such a model too, whose gain is zero: see {@link Layout#ends}.
 *
 * @param original the instance's number for each state of the layout, which may be only a part of it
 */
public record Equation(Instance instance, Layout layout, Tolerance tolerance, IntUnaryOperator original) {
    public static Equation whole(Instance instance, Layout layout) {
        return new Equation(instance, layout, instance.problem().tolerance(), IntUnaryOperator.identity());
    }

    public boolean isWhole() {
        return !layout.ends() && layout.size() == instance.index().size();
    }

    /** The state whose value is watched and whose bias is zero. */
    public int start() {
        return layout.ends() ? layout.size() - 1 : isWhole() ? instance.start().state() : 0;
    }

    /** Whether the layout is one block of a model that peers hold the rest of. The inequality is then over all blocks. */
    public Share share() {
        return instance.index().share();
    }

    /** Whether {@link #start} has its row here. If not, it is in the halo. */
    public boolean holdsStart() {
        return start() < layout.size();
    }

    /** The start's entry in a vector whose halo may be out of date. */
    double valueAtStart(double[] values) {
        return share().sum(holdsStart() ? values[start()] : 0);
    }

    /** Reads the start's row, if it is here, for {@link #residualAtStart}. */
    void readStart(Row row) {
        if (holdsStart()) {
            layout.read(start(), row);
        }
    }

    double residualAtStart(Row row, double[] values) {
        return share().sum(holdsStart() ? row.residual(row.best(values), values, layout.leak()) : 0);
    }

    /** The number of states, in all blocks. */
    long states() {
        return share().states(layout.size());
    }

    public Run run() {
        return instance.workspace().run();
    }

    /** The Jacobi step. */
    public double step() {
        return layout.step();
    }

    /** The bounds that a range of residuals puts on a state whose entry in the vector is {@code value}. */
    public Bounds bounds(double value, Bounds residuals) {
        double leak = layout.leak();
        if (leak == 0) {
            return residuals;
        }
        double largest = Math.max(Math.abs(residuals.lower()), Math.abs(residuals.upper()));
        return new Bounds(value + residuals.lower() / leak, value + residuals.upper() / leak)
                .widen(4 * Rounding.UNIT * (Math.abs(value) + largest / leak));
    }

    /** The estimate that goes with {@link #bounds}. */
    public double estimate(double value, double residual) {
        return layout.leak() == 0 ? residual : value + residual / layout.leak();
    }

    /** The range of residuals that meets the tolerance near a value of this size. */
    public double acceptableGap(double value) {
        return tolerance.at(value) * (layout.leak() == 0 ? 1 : layout.leak());
    }

    /** Whether the bounds of every state meet the tolerance. */
    boolean accepts(double[] values, Bounds residuals) {
        Bounds atStart = bounds(values[start()], residuals);
        if (!tolerance.accepts(atStart) || layout.leak() == 0) {
            return tolerance.accepts(atStart);
        }
        return share().all(acceptsEach(values, residuals));
    }

    private boolean acceptsEach(double[] values, Bounds residuals) {
        // A state's bounds are widest at the extremes of the vector, and held tightest where its value is nearest zero.
        double zero = -residuals.upper() / layout.leak();
        double nearest = values[0];
        double farthest = values[0];
        for (int state = 0; state < layout.size(); state++) {
            double value = values[state];
            nearest = Math.abs(value - zero) < Math.abs(nearest - zero) ? value : nearest;
            farthest = Math.abs(value) > Math.abs(farthest) ? value : farthest;
        }
        Bounds tightest = bounds(nearest, residuals);
        return bounds(farthest, residuals).width()
                        <= tolerance.at(Math.max(0, tightest.leastMagnitude() - tightest.width()))
                || (tolerance.accepts(tightest)
                        && Arrays.stream(values, 0, layout.size())
                                .allMatch(v -> tolerance.accepts(bounds(v, residuals))));
    }
}
