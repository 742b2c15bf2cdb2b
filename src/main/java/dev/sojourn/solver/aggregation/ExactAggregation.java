package dev.sojourn.solver.aggregation;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.linear.ChainSolvers;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Iterate;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.iteration.PolicySolving;
import java.util.function.IntPredicate;

/**
 * Time aggregation with the embedded problem formed and solved exactly (Alexandre's Algorithms 5 and 6). The interiors are
 * eliminated, by nested dissection, which leaves the semi-Markov chain on the frontier. That is solved, and the interiors'
 * values follow from it. Only the blocks whose policy has changed are eliminated again.
 */
final class ExactAggregation implements Method {
    private final Equation equation;
    private final Partition partition;
    private final TimeAggregation options;
    private final PolicySolving solving;
    private final BlockOrder order;
    private final int[] policy;
    private boolean begun;

    ExactAggregation(Equation equation, Partition partition, ChainSolvers solvers, TimeAggregation options) {
        this.equation = equation;
        this.partition = partition;
        this.options = options;
        this.solving = new PolicySolving(equation, solvers);
        this.order = new BlockOrder(equation, partition, options);
        this.policy = new int[equation.layout().size()];
    }

    @Override
    public String name() {
        return options.name();
    }

    /** Without an order, all blocks are improved at once, since they are independent given the frontier. */
    @Override
    public void improve(Iterate iterate) {
        if (!begun || options.order() == null) {
            begun = true;
            adopt(iterate, state -> true);
            solveEmbedded(iterate);
            return;
        }
        boolean first = true;
        for (int block : order.next(() -> new Visits(equation, row -> policy[row.state()], order.random))) {
            if (equation.run().interrupted()) {
                return;
            }
            IntPredicate inBlock = state -> partition.onFrontier(state) || partition.blockOf(state) == block;
            // Every round solves at least once, to refine the values of a policy that stands still.
            if (improveWhere(iterate, inBlock) || first) {
                solveEmbedded(iterate);
            }
            first = false;
        }
    }

    /** Policy iteration on the frontier, with the interiors' policy held. */
    private void solveEmbedded(Iterate iterate) {
        int cap = requireNonNullElse(options.innerIterations(), 1);
        int steps = 0;
        do {
            System.arraycopy(policy, 0, iterate.choice(), 0, policy.length);
            solving.improve(iterate);
        } while (++steps < (cap == 0 ? solving.patience() : cap)
                && !equation.run().interrupted()
                && improveWhere(iterate, partition::onFrontier));
    }

    private boolean improveWhere(Iterate iterate, IntPredicate states) {
        iterate.step(equation.layout(), iterate.choice());
        return adopt(iterate, states);
    }

    private boolean adopt(Iterate iterate, IntPredicate states) {
        boolean changed = false;
        for (int state = 0; state < policy.length; state++) {
            if (policy[state] != iterate.choice()[state] && states.test(state)) {
                policy[state] = iterate.choice()[state];
                changed = true;
            }
        }
        return changed;
    }

    @Override
    public long patience() {
        return solving.patience();
    }
}
