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
    private final ChainSolvers solvers;
    private double shift;

    public PolicySolving(Equation equation) {
        this.equation = equation;
        this.solvers = new ChainSolvers(equation.run());
        Layout layout = equation.layout();
        this.shift = layout.leak() > 1e-6 * layout.uniformRate() ? 0 : FIRST_SHIFT;
    }

    static boolean fits(Layout layout) {
        return !layout.isStaged()
                && Chain.bytes(layout) <= layout.workspace().memory().available();
    }

    @Override
    public String name() {
        return "policy-iteration";
    }

    @Override
    public void improve(Iterate iterate) {
        Layout layout = equation.layout();
        layout.workspace().memory().check(Chain.bytes(layout), "the linear systems of policy iteration");
        int[] choice = iterate.choice();
        double[] swept = iterate.swept();
        double[] values = iterate.values();
        layout.forEachRow((row, member) ->
                values[row.state()] = row.residual(choice[row.state()], swept, layout.leak()) - iterate.gain());
        Chain chain = Chain.of(layout, state -> choice[state], layout.leak() + shift * layout.uniformRate());
        Chain.Solver solver = solvers.of(chain, false);
        double[] correction = solver.solve(values, ITERATIVE_ACCURACY);
        double common = correction[equation.start()];
        Arrays.setAll(values, state -> swept[state] + (correction[state] - common));
        shift = shift == 0 ? 0 : Math.max(LEAST_SHIFT, shift / (solver.isDirect() ? 16 : 1.6));
    }

    @Override
    public long patience() {
        return 60;
    }
}
