package dev.sojourn.solver.iteration;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.engine.linear.ChainSolvers;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Policy iteration, written as a Newton step: solve {@code (shift + leak − Q)·d = residual − gain} for the greedy
 * policy's generator Q, and add d to the values.
 *
 * <p>With no shift that is Howard's method. But an undiscounted policy may have several closed classes, or nearly
 * closed ones, and then the system is singular. The shift acts as a discount on the correction alone: it makes every
 * policy solvable and leaves the fixed point where it is. It shrinks each round, faster if the solves are exact.
 *
 * <p>A layout that ends needs no shift, since only policies that reach its exit are tried.
 */
public final class PolicySolving implements Method {
    private static final double FIRST_SHIFT = 1.0 / 64;
    /** Below this, the part of d that is common to all states would swamp the rest. */
    private static final double LEAST_SHIFT = 1e-13;

    private static final double ITERATIVE_ACCURACY = 0.01;

    private static final double ACCURACY_TO_AN_EXIT = 1e-6;
    private static final int MOST_REFINEMENTS = 4;

    private final Equation equation;
    private final Layout layout;
    private final ChainSolvers solvers;
    private @Nullable ProperPolicy proper;
    private Chain.@Nullable Solver solver;
    private double shift;
    private boolean direct;

    /** For how many rounds the proper policy has stood still. */
    private int unchanged;

    public PolicySolving(Equation equation) {
        this(equation, new ChainSolvers(equation.layout()));
    }

    public PolicySolving(Equation equation, ChainSolvers solvers) {
        this.equation = equation;
        this.layout = equation.layout();
        this.solvers = solvers;
        this.shift = layout.ends() || layout.leak() > 1e-6 * layout.uniformRate() ? 0 : FIRST_SHIFT;
    }

    /** The memory for a layout that ends was reserved with its rows. */
    static boolean fits(Layout layout) {
        return layout.ends()
                || (!layout.isStaged()
                        && Chain.bytes(layout) <= layout.workspace().memory().available());
    }

    @Override
    public String name() {
        return "policy-iteration";
    }

    @Override
    public boolean needsChoices() {
        return !layout.ends();
    }

    @Override
    public void improve(Iterate iterate) {
        if (layout.ends()) {
            improveProper(iterate);
            return;
        }
        layout.workspace().memory().check(Chain.bytes(layout), "the linear systems of policy iteration");
        solver = null;
        evaluate(iterate, iterate.choice(), ITERATIVE_ACCURACY);
        shift = shift == 0 ? 0 : Math.max(LEAST_SHIFT, shift / (isDirect() ? 16 : 1.6));
    }

    Optional<int[]> properPolicy() {
        return Optional.ofNullable(proper).map(policy -> policy.position);
    }

    private void improveProper(Iterate iterate) {
        proper = proper == null ? new ProperPolicy(layout) : proper;
        evaluate(iterate, proper.position, ACCURACY_TO_AN_EXIT);
        boolean changed = proper.improve(iterate.values(), isDirect(), equation.acceptableGap(0) / 16);
        solver = changed ? null : solver;
        unchanged = changed ? 0 : unchanged + 1;
    }

    private void evaluate(Iterate iterate, int[] choice, double accuracy) {
        Chain.Solver chain = solver != null
                ? solver
                : solvers.of(
                        Chain.of(layout, state -> choice[state], layout.leak() + shift * layout.uniformRate()), false);
        solver = chain;
        direct = chain.isDirect();
        double[] swept = iterate.swept();
        double[] values = iterate.values();
        if (layout.ends() && chain.isDirect()) {
            // Correcting earlier values would magnify their rounding by the length of the path.
            Arrays.fill(swept, 0);
        }
        layout.residuals(choice, swept, iterate.gain(), values);
        double[] correction = chain.solve(values, accuracy);
        double common = correction[equation.start()];
        Arrays.setAll(values, state -> swept[state] + (correction[state] - common));
    }

    @Override
    public void restart() {
        unchanged = 0;
    }

    @Override
    public boolean isDirect() {
        return direct;
    }

    @Override
    public boolean hasSettled() {
        return unchanged > 0;
    }

    /** Howard's rule may change one state after another while the gap stands still. */
    @Override
    public long patience() {
        return !layout.ends() ? 60 : unchanged < MOST_REFINEMENTS ? 1000 : 0;
    }
}
