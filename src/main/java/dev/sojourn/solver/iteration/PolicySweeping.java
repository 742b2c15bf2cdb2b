package dev.sojourn.solver.iteration;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.mdp.Bounds;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** Modified policy iteration: between full sweeps, cheaper ones over the greedy policy's rows alone. */
public final class PolicySweeping implements Method {
    private static final int MOST_SWEEPS = 100;
    private static final double FULL_SWEEPS_PER_POLICY = 2;
    /** Evaluation ends when the policy's residuals span this share of the gap: more would outlive the policy. */
    private static final double ENOUGH = 0.02;

    private final Equation equation;
    private final OptionalInt sweeps;
    private final BiFunction<BellmanOperator, Iterate, Bounds> pass;
    private Function<int[], BellmanOperator> selector;
    private double spent;

    /** @param sweeps per policy, or null to stop when they no longer pay */
    public PolicySweeping(Equation equation, @Nullable Integer sweeps) {
        this(
                equation,
                sweeps == null ? OptionalInt.empty() : OptionalInt.of(sweeps),
                (policy, iterate) -> iterate.step(policy));
    }

    private PolicySweeping(Equation equation, OptionalInt sweeps, BiFunction<BellmanOperator, Iterate, Bounds> pass) {
        this.equation = equation;
        this.sweeps = sweeps;
        this.pass = pass;
        this.selector = equation.operator().selector();
    }

    /** In a component of a shortest path the gain is known to be zero, so the passes can be made in place. */
    @ApiStatus.Internal
    public static Method towardsExit(Equation component) {
        return new PolicySweeping(
                component,
                OptionalInt.empty(),
                (policy, iterate) -> policy.rows().orElseThrow().relax(iterate.values(), 0, false));
    }

    @Override
    public String name() {
        return "modified-policy-iteration";
    }

    @Override
    public void improve(Iterate iterate) {
        BellmanOperator policy = selector.apply(iterate.choice());
        double goal =
                sweeps.isPresent() ? 0 : Math.max(ENOUGH * iterate.residuals().width(), equation.acceptableGap(0) / 2);
        spent = 2;
        for (int sweep = 0; sweep < mostSweeps() && !equation.run().interrupted(); sweep++) {
            spent += (double) policy.work() / equation.operator().work();
            if (pass.apply(policy, iterate).width() <= goal) {
                return;
            }
        }
    }

    /** An early policy can take long to evaluate, and is soon replaced. So a few full sweeps' worth is spent on each. */
    private int mostSweeps() {
        return sweeps.orElse((int) Math.min(
                MOST_SWEEPS, FULL_SWEEPS_PER_POLICY / equation.operator().policyShare()));
    }

    @Override
    public long patience() {
        return 10 + new Sweeping(equation).patience() / (1 + mostSweeps());
    }

    @Override
    public void restart() {
        selector = equation.operator().selector();
    }

    @Override
    public double sweeps() {
        return spent;
    }
}
