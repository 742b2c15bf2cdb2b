package dev.sojourn.solver.iteration;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Layout;
import dev.sojourn.mdp.Bounds;
import org.jspecify.annotations.Nullable;

/** Modified policy iteration: between full sweeps, cheaper ones over the greedy policy's rows alone. */
public final class PolicySweeping implements Method {
    private static final int MOST_SWEEPS = 100;
    private static final double FULL_SWEEPS_PER_POLICY = 2;
    /** Evaluation ends when the policy's residuals span this share of the gap: more would outlive the policy. */
    private static final double ENOUGH = 0.02;

    private final Equation equation;
    private final @Nullable Integer sweeps;
    private final int[] selected;
    private @Nullable Layout selection;
    private double spent;

    /** @param sweeps per policy, or null to stop when they no longer pay */
    public PolicySweeping(Equation equation, @Nullable Integer sweeps) {
        this.equation = equation;
        this.sweeps = sweeps;
        this.selected = new int[equation.layout().size()];
    }

    @Override
    public String name() {
        return "modified-policy-iteration";
    }

    @Override
    public void improve(Iterate iterate) {
        Layout policy = select(iterate.choice());
        double goal =
                sweeps != null ? 0 : Math.max(ENOUGH * iterate.residuals().width(), equation.acceptableGap(0) / 2);
        spent = 2;
        for (int sweep = 0; sweep < mostSweeps() && !equation.run().interrupted(); sweep++) {
            spent += (double) policy.work() / equation.layout().work();
            Bounds met = policy.ends() ? policy.relax(iterate.values(), 0, false) : iterate.step(policy, null);
            if (met.width() <= goal) {
                return;
            }
        }
    }

    private Layout select(int[] choice) {
        Layout all = equation.layout();
        selection = selection == null ? all.select(state -> choice[state]) : all.reselect(selection, selected, choice);
        System.arraycopy(choice, 0, selected, 0, selected.length);
        return selection;
    }

    private int mostSweeps() {
        // An early policy can take long to evaluate, and is soon replaced. So a few full sweeps' worth is spent on
        // each.
        return requireNonNullElse(
                sweeps,
                equation.layout().isStaged()
                        ? (int) Math.min(
                                MOST_SWEEPS,
                                FULL_SWEEPS_PER_POLICY / equation.layout().policyShare())
                        : MOST_SWEEPS);
    }

    @Override
    public long patience() {
        return 10 + new Sweeping(equation).patience() / (1 + mostSweeps());
    }

    @Override
    public void restart() {
        selection = null;
    }

    @Override
    public double sweeps() {
        return spent;
    }
}
