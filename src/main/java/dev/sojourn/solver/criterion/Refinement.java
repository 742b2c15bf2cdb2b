package dev.sojourn.solver.criterion;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Rounding;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Method;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Narrows the bounds on a gain that rounding has kept wide, as one huge cost does even in a state that is avoided.
 *
 * <p>Taking the residuals of any vector as costs changes no policy's gain. With each residual lowered by its rounding
 * error the best gain is a lower bound, and with each raised it is an upper one. Both problems have small biases, so
 * they are solved accurately, and a row's error counts only for the time that is spent in it.
 */
final class Refinement {
    private static final long MOST_ITERATIONS = 2000;

    /** Each side may take this share of the tolerance. */
    private static final double SHARE = 0.25;

    private final Equation equation;
    private final Function<Equation, Method> method;
    private final Convergence.Result rough;

    private Refinement(Equation equation, Function<Equation, Method> method, Convergence.Result rough) {
        this.equation = equation;
        this.method = method;
        this.rough = rough;
    }

    static Convergence.Result of(Equation equation, Function<Equation, Method> method, Convergence.Result rough) {
        BellmanOperator operator = equation.operator();
        boolean worthwhile = rough.stopReason() == StopReason.PRECISION_LIMIT
                && operator.leak() == 0
                && equation.closedRows().isPresent()
                && equation.acceptableGap(rough.gain())
                        > Math.max(Rounding.ofResidual(16) * Math.abs(rough.gain()), Double.MIN_NORMAL)
                && equation.numbered().index().waypoints() == null
                && operator.workspace()
                        .memory()
                        .spares(40 * operator.work()
                                + 2L
                                        * NumberedProblem.BYTES_PER_STATE
                                        * equation.numbered().index().size());
        return !worthwhile
                ? rough
                : equation.run()
                        .unlessAbandoned(new Refinement(equation, method, rough)::refine)
                        .orElseGet(() -> new Convergence.Result(
                                requireNonNull(equation.run().interruption()),
                                rough.values(),
                                rough.choice(),
                                rough.residuals(),
                                rough.gain()));
    }

    private Convergence.Result refine() {
        Convergence.Result above = side(1);
        Convergence.Result best = above.residuals().upper() < rough.residuals().upper() ? above : rough;
        Bounds bounds = new Bounds(
                Math.max(rough.residuals().lower(), side(-1).residuals().lower()),
                best.residuals().upper());
        StopReason stop = equation.tolerance().accepts(bounds)
                ? StopReason.CONVERGED
                : requireNonNullElse(equation.run().limitReached(), StopReason.PRECISION_LIMIT);
        return new Convergence.Result(stop, best.values(), best.choice(), bounds, bounds.clamp(best.gain()));
    }

    private Convergence.Result side(int sign) {
        double[] values = rough.values();
        Tolerance tolerance = equation.tolerance().times(SHARE);
        NumberedProblem aside = equation.numbered().aside(tolerance, MOST_ITERATIONS);
        Layout reduced = equation.layout().recosted(aside.workspace(), row -> {
            for (int k = 0; k < row.choices(); k++) {
                row.setCost(k, row.residual(k, values, 0) + sign * row.roundingError(k, values, 0));
            }
        });
        Equation offset = new Equation(aside, reduced, tolerance, equation.original());
        Convergence.Result result = Convergence.run(offset, method.apply(offset), new double[values.length]);
        Arrays.setAll(result.values(), state -> result.values()[state] + values[state]);
        return result;
    }
}
