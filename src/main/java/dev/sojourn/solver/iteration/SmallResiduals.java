package dev.sojourn.solver.iteration;

import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * The goal in a layout that ends: every state's least residual is nearly zero, or a policy has been solved exactly and
 * cannot be improved. It proves nothing.
 */
final class SmallResiduals implements Goal {
    private static final int ROUNDING_ULPS = 4;
    private static final int NOISE_ULPS = 256;

    private final Equation equation;
    private final Iterate iterate;
    private final Tolerance tolerance;
    private final double[] slack;
    private final Predicate<double[]> mayGoOn;
    private boolean improved;

    SmallResiduals(
            Equation equation, Iterate iterate, Tolerance tolerance, double[] slack, Predicate<double[]> mayGoOn) {
        this.equation = equation;
        this.iterate = iterate;
        this.tolerance = tolerance;
        this.slack = slack;
        this.mayGoOn = mayGoOn;
    }

    @Override
    public Reading examine(Method method, boolean stepped) {
        double[] swept = iterate.swept();
        double[] next = iterate.values();
        double miss = 0;
        boolean noisy = true;
        boolean diverged = false;
        for (int state = 0; state < swept.length; state++) {
            double residual = Math.abs(next[state] - swept[state]);
            double allowed = slack[state] + tolerance.at(swept[state]);
            if (!(residual <= allowed)) {
                double ulp = Math.ulp(swept[state]);
                miss = Math.max(miss, residual / (allowed + ROUNDING_ULPS * ulp));
                noisy &= residual <= allowed + NOISE_ULPS * ulp;
                diverged |= !Double.isFinite(residual);
            }
        }
        // A direct solve goes on past the tolerance, since a few more rounds make it exact.
        boolean exacting = method.isDirect() && !tolerance.equals(Tolerance.NONE);
        boolean met = improved && ((method.isDirect() && method.hasSettled()) || (!exacting && miss <= 1));
        boolean cut = improved && !mayGoOn.test(swept);
        improved = true;
        return new Reading(
                miss,
                1,
                noisy && !method.isDirect(),
                diverged,
                met ? StopReason.CONVERGED : cut ? StopReason.ITERATION_LIMIT : null);
    }

    @Override
    public Fallbacks fallbacks() {
        return Fallbacks.inComponent(equation);
    }

    @Override
    public void restore() {
        double[] values = iterate.values();
        Arrays.setAll(values, state -> Double.isFinite(values[state]) ? values[state] : 0);
        improved = false;
    }
}
