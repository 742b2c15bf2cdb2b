package dev.sojourn.solver.iteration;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.engine.linear.ChainSolvers;
import java.util.Arrays;

/**
 * Policy iteration, written as a Newton step: solve {@code (shift + leak − Q)·d = residual − gain} for the greedy
 * policy's generator Q, and add d to the values.
 *
 * <p>With no shift that is Howard's method. But an undiscounted policy may have several closed classes, or nearly
 * closed ones, and then the system is singular. The shift acts as a discount on the correction alone: it makes every
 * policy solvable and leaves the fixed point where it is. It shrinks each round, faster if the solves are exact.
 */
public final class PolicySolving implements Method {
    private static final double FIRST_SHIFT = 1.0 / 64;
    /** Below this, the part of d that is common to all states would swamp the rest. */
    private static final double LEAST_SHIFT = 1e-13;

    private static final double ITERATIVE_ACCURACY = 0.01;

    private final Equation equation;
    private final Layout layout;
    private final ChainSolvers solvers;
    private double shift;
    private boolean direct;

    public PolicySolving(Equation equation) {
        this(equation, new ChainSolvers(equation.layout()));
    }

    public PolicySolving(Equation equation, ChainSolvers solvers) {
        this.equation = equation;
        this.layout = equation.layout();
        this.solvers = solvers;
        this.shift = layout.leak() > 1e-6 * layout.uniformRate() ? 0 : FIRST_SHIFT;
    }

    @Override
    public String name() {
        return "policy-iteration";
    }

    @Override
    public boolean needsChoices() {
        return true;
    }

    @Override
    public void improve(Iterate iterate) {
        layout.workspace().memory().check(Chain.bytes(layout), "the linear systems of policy iteration");
        int[] choice = iterate.choice();
        Chain.Solver chain = solvers.of(
                Chain.of(layout, state -> choice[state], layout.leak() + shift * layout.uniformRate()), false);
        direct = chain.isDirect();
        correct(equation, iterate, choice, chain, ITERATIVE_ACCURACY);
        shift = shift == 0 ? 0 : Math.max(LEAST_SHIFT, shift / (direct ? 16 : 1.6));
    }

    /** Adds to the swept vector the solution for its residuals under a policy. */
    static void correct(Equation equation, Iterate iterate, int[] choice, Chain.Solver chain, double accuracy) {
        double[] swept = iterate.swept();
        double[] values = iterate.values();
        equation.layout().residuals(choice, swept, iterate.gain(), values);
        double[] correction = chain.solve(values, accuracy);
        double common = correction[equation.start()];
        Arrays.setAll(values, state -> swept[state] + (correction[state] - common));
    }

    @Override
    public boolean solvesPolicies() {
        return true;
    }

    /** Nothing that it keeps depends on the costs. */
    @Override
    public void restart() {}

    @Override
    public boolean isDirect() {
        return direct;
    }

    /** It keeps no policy of its own, so only the bounds can tell. */
    @Override
    public boolean hasSettled() {
        return false;
    }

    /** Howard's rule may change one state after another while the gap stands still. */
    @Override
    public long patience() {
        return 60;
    }
}
