package dev.sojourn.solver.iteration;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Share;
import dev.sojourn.engine.linear.Anderson;

/** A method whose iterations are sped up by {@link Anderson}'s extrapolation. */
public record Extrapolation(Equation equation, Method method, Anderson history) implements Method {
    /** The method accelerated, if there is memory for it. It must leave {@link Iterate#swept} as it is. */
    public static Method of(Equation equation, Method method) {
        BellmanOperator operator = equation.operator();
        Share share = equation.held();
        return share.all(operator.workspace().memory().spares((long) Anderson.BYTES_PER_VALUE * operator.size()))
                ? new Extrapolation(
                        equation,
                        method,
                        new Anderson(operator.size(), operator.workspace().team(), share))
                : method;
    }

    @Override
    public void improve(Iterate iterate) {
        method.improve(iterate);
        double[] values = iterate.values();
        history.extrapolate(
                iterate.swept(),
                values,
                equation.valueAtStart(values),
                iterate.residuals().width());
    }

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public boolean needsChoices() {
        return method.needsChoices();
    }

    @Override
    public long patience() {
        return method.patience();
    }

    @Override
    public void restart() {
        method.restart();
        history.forget();
    }

    @Override
    public double sweeps() {
        return method.sweeps() + 1;
    }
}
