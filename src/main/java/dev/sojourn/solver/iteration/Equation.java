package dev.sojourn.solver.iteration;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Share;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.NumberedProblem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jetbrains.annotations.ApiStatus;

/**
 * The optimality equation of a discounted model, or of an undiscounted one with the same gain in every state.
 *
 * <p>Let the least residuals of any vector v range from m to M. Without a leak, the optimal gain and the gain of v's
 * greedy policy both lie in [m, M]. With leak α, the optimal value of a state s and its value under that policy both
 * lie in v(s) + [m, M] / α. So methods are free to reach v by any means; only this inequality is trusted.
 *
 * <p>A component of a shortest path is such a model too, whose gain is zero: see {@link Layout#ends}.
 *
 * @param original the problem's number for each state of the layout, which may be only a part of it
 */
public record Equation(
        @ApiStatus.Internal NumberedProblem numbered,
        @ApiStatus.Internal BellmanOperator operator,
        Tolerance tolerance,
        IntUnaryOperator original) {
    @ApiStatus.Internal
    public Equation {}

    /** @deprecated {@code Strategy} makes the equations that a method is given. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Equation(
            dev.sojourn.solver.Instance instance, Layout layout, Tolerance tolerance, IntUnaryOperator original) {
        this(instance.listed(), layout, tolerance, original);
    }

    /** @deprecated Likewise. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public static Equation whole(dev.sojourn.solver.Instance instance, Layout layout) {
        return whole(instance.listed(), layout);
    }

    /** @deprecated A method needs only the {@link #layout} and the {@link #run}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public dev.sojourn.solver.Instance instance() {
        return new dev.sojourn.solver.Instance(numbered);
    }

    /** @deprecated Only the service shares a solve. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public dev.sojourn.engine.internal.split.Share share() {
        return dev.sojourn.engine.internal.split.Share.whole();
    }

    @ApiStatus.Internal
    public static Equation whole(NumberedProblem numbered, BellmanOperator operator) {
        return new Equation(numbered, operator, numbered.problem().tolerance(), IntUnaryOperator.identity());
    }

    /** The rows, for a method that reads them. */
    public Layout layout() {
        return operator.rows().orElseThrow();
    }

    /** The rows, if they are listed and lead only to states that are held here. */
    @ApiStatus.Internal
    public Optional<Layout> closedRows() {
        return operator.rows().filter(rows -> held().isWhole());
    }

    public boolean isWhole() {
        return operator.exit().isEmpty() && operator.size() == numbered.index().size();
    }

    /** The state whose value is watched and whose bias is zero. */
    public int start() {
        return operator.exit().orElse(isWhole() ? numbered.start().state() : 0);
    }

    /** Whether the layout is one block of a model that peers hold the rest of. The inequality is then over all blocks. */
    @ApiStatus.Internal
    public Share held() {
        return numbered.index().held();
    }

    /** Whether {@link #start} has its row here. If not, it is in the halo. */
    public boolean holdsStart() {
        return start() < operator.size();
    }

    /** The start's entry in a vector whose halo may be out of date. */
    double valueAtStart(double[] values) {
        return held().sum(holdsStart() ? values[start()] : 0);
    }

    /** Reads the start's row, if it is here, for {@link #residualAtStart}. */
    void readStart(Row row) {
        if (holdsStart()) {
            layout().read(start(), row);
        }
    }

    double residualAtStart(Row row, double[] values) {
        return held().sum(holdsStart() ? row.residual(row.best(values), values, operator.leak()) : 0);
    }

    /** The number of states, in all blocks. */
    long states() {
        return held().states(operator.size());
    }

    public Run run() {
        return numbered.workspace().run();
    }

    /** The Jacobi step. */
    public double step() {
        return operator.step();
    }

    /** The bounds that a range of residuals puts on a state whose entry in the vector is {@code value}. */
    public Bounds bounds(double value, Bounds residuals) {
        double leak = operator.leak();
        if (leak == 0) {
            return residuals;
        }
        double largest = Math.max(Math.abs(residuals.lower()), Math.abs(residuals.upper()));
        return new Bounds(value + residuals.lower() / leak, value + residuals.upper() / leak)
                .widen(4 * Rounding.UNIT * (Math.abs(value) + largest / leak));
    }

    /** The estimate that goes with {@link #bounds}. */
    public double estimate(double value, double residual) {
        return operator.leak() == 0 ? residual : value + residual / operator.leak();
    }

    /** The range of residuals that meets the tolerance near a value of this size. */
    public double acceptableGap(double value) {
        return tolerance.at(value) * (operator.leak() == 0 ? 1 : operator.leak());
    }

    /** Whether the bounds of every state meet the tolerance. */
    boolean accepts(double[] values, Bounds residuals) {
        Bounds atStart = bounds(values[start()], residuals);
        if (!tolerance.accepts(atStart) || operator.leak() == 0) {
            return tolerance.accepts(atStart);
        }
        return held().all(acceptsEach(values, residuals));
    }

    private boolean acceptsEach(double[] values, Bounds residuals) {
        // A state's bounds are widest at the extremes of the vector, and held tightest where its value is nearest zero.
        double zero = -residuals.upper() / operator.leak();
        double nearest = values[0];
        double farthest = values[0];
        for (int state = 0; state < operator.size(); state++) {
            double value = values[state];
            nearest = Math.abs(value - zero) < Math.abs(nearest - zero) ? value : nearest;
            farthest = Math.abs(value) > Math.abs(farthest) ? value : farthest;
        }
        Bounds tightest = bounds(nearest, residuals);
        return bounds(farthest, residuals).width()
                        <= tolerance.at(Math.max(0, tightest.leastMagnitude() - tightest.width()))
                || (tolerance.accepts(tightest)
                        && Arrays.stream(values, 0, operator.size())
                                .allMatch(v -> tolerance.accepts(bounds(v, residuals))));
    }
}
