package dev.sojourn.solver.path;

import dev.sojourn.engine.Layout;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of one component, found by a method, and the proof of their bounds. */
final class ComponentSolve {
    final Quotient quotient;

    /** By node. */
    final double[] estimate;

    final boolean exact;

    private final Layout layout;
    private final Convergence loop;
    private final WorkBudget.Account account;
    private final Proof proof;
    private int[] policy;

    /** Writes the values into the ranges, whose own are the first guess. */
    ComponentSolve(
            NumberedProblem instance,
            Quotient quotient,
            PathMethod method,
            Tolerance margin,
            Ranges ranges,
            WorkBudget.Account account) {
        this.quotient = quotient;
        this.account = account;
        this.layout = Layout.ending(quotient.rows, instance.workspace());
        layout.setCosts(k -> k == quotient.choices() ? 0 : quotient.cost(k) + quotient.collected(k, ranges.value));
        Equation equation =
                new Equation(instance, layout, margin, node -> quotient.owner[quotient.rows.firstChoice(node)]);
        loop = new Convergence(equation, method.on(equation), quotient.gather(ranges.value));
        quotient.scatter(
                loop.approach(
                        margin.times(0.25),
                        new double[layout.size()],
                        values -> spend(() -> quotient.scatter(values, ranges.value))),
                ranges.value);
        estimate = quotient.gather(ranges.value);
        exact = loop.isExact();
        proof = new Proof(quotient.jumps, quotient, ranges);
        policy = loop.properPolicy()
                .map(position -> IntStream.range(0, position.length)
                        .map(node -> quotient.rows.firstChoice(node) + position[node])
                        .toArray())
                .orElseGet(proof.best::clone);
    }

    boolean proveLower(Tolerance margin) {
        return proof.prove(1, margin, this::offsets);
    }

    boolean proveUpper(Tolerance margin) {
        return adoptIf(proof.prove(-1, margin, this::offsets));
    }

    /** See {@link Proof#mirrors}. */
    boolean mirror(Tolerance tolerance) {
        return adoptIf(proof.mirrors(tolerance));
    }

    private boolean adoptIf(boolean proven) {
        policy = proven ? proof.best.clone() : policy;
        return proven;
    }

    /**
     * Proves the upper bound for a policy that does not dawdle. The search starts from one that heads straight for the exit,
     * and the margin is a charge on each step, so no improvement leads to one that takes for ever.
     */
    boolean proveUpperInHaste(Tolerance margin) {
        loop.forgetPolicy();
        return proveUpper(margin);
    }

    /** By node, the choices that the upper bound speaks for, or without one those that gave the values. */
    int[] policy() {
        return policy;
    }

    private double @Nullable [] offsets(double[] cost, double[] slack) {
        if (account.isSpent()) {
            return null;
        }
        layout.setCosts(k -> cost[k]);
        return loop.approach(Tolerance.NONE, slack, values -> spend(() -> {}));
    }

    private boolean spend(Runnable publish) {
        account.spend(layout.size() - 1, publish);
        return !account.isSpent();
    }
}
