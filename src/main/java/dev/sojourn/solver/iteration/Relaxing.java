package dev.sojourn.solver.iteration;

import dev.sojourn.engine.Row;
import dev.sojourn.mdp.Bounds;
import org.jetbrains.annotations.ApiStatus;

/**
 * Gauss-Seidel value iteration: between the sweeps that prove bounds, passes in place and in alternate directions.
 * Each state sees its neighbours' newest values, and takes as long a step as its own rates allow.
 */
public final class Relaxing implements Method {
    private static final int PASSES = 10;

    private final Equation equation;
    private final double enough;
    private final Row start = new Row();
    private double gain = Double.NaN;
    private double correction;
    private int overshoots;

    /** The share of the start state's surplus over the gain that is added to the gain before each pass. */
    private double feedback = 1;

    public Relaxing(Equation equation) {
        this(equation, Double.NEGATIVE_INFINITY);
    }

    /** In a component of a shortest path, the passes end as soon as one of them changes next to nothing. */
    @ApiStatus.Internal
    public static Method towardsExit(Equation component) {
        return new Relaxing(component, component.acceptableGap(0) / 4);
    }

    private Relaxing(Equation equation, double enough) {
        this.enough = enough;
        this.equation = equation;
        equation.readStart(start);
    }

    @Override
    public String name() {
        return "value-iteration";
    }

    @Override
    public boolean needsChoices() {
        return false;
    }

    @Override
    public void improve(Iterate iterate) {
        double[] values = iterate.values();
        gain = Double.isNaN(gain) ? iterate.gain() : iterate.residuals().clamp(gain);
        for (int pass = 0; pass < PASSES && !equation.run().interrupted(); pass++) {
            equation.held().exchange(values);
            follow(equation.residualAtStart(start, values));
            gain = iterate.residuals().clamp(gain);
            Bounds met = equation.layout().relax(values, gain, pass % 2 == 1);
            if (met.width() <= enough) {
                return;
            }
        }
    }

    /**
     * One pass can carry an error in the gain through many states, and so bring it back magnified. Corrections that
     * keep changing sign without shrinking show that, and the feedback is turned down.
     */
    private void follow(double residual) {
        double next = feedback * (residual - gain);
        overshoots = next * correction < 0 && Math.abs(next) > 0.9 * Math.abs(correction) ? overshoots + 1 : 0;
        correction = next;
        if (overshoots > 2) {
            feedback /= 2;
            overshoots = 0;
        }
        gain += feedback * (residual - gain);
    }

    @Override
    public long patience() {
        return new Sweeping(equation).patience() / PASSES;
    }

    @Override
    public double sweeps() {
        return 1 + PASSES;
    }
}
