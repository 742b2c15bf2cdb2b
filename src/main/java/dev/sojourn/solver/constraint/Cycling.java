package dev.sojourn.solver.constraint;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Payoff;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.criterion.PayingCycle;
import dev.sojourn.solver.evaluation.Evaluator;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What limits on a total make of a cycle. Going round it adds to a measure, at a cost, as often as a policy likes. */
final class Cycling {
    private Cycling() {}

    /** The cycle's cost and measures per unit of time. */
    static Column column(PayingCycle cycle, Columns columns) {
        Problem total = columns.problem;
        StateIndex index = columns.measuring.evaluator.index();
        int[] start = new int[total.model().states().dimension()];
        index.read(cycle.state(), start);
        DecisionProcess inside = total.process().over(total.process().region().starting(start, Optional.empty()));
        Evaluator longRun = new Evaluator(
                total.with(inside).numberedBy(index).under(new Criterion.Average()), columns.workspace.aside());
        Measuring measuring = new Measuring(longRun, columns.workspace);
        FixedPolicy policy = cycle.policy();
        Solution cost = measuring.cost(policy, Column.FINEST);
        double[] excess = new double[columns.limits.size()];
        double[] doubt = new double[excess.length];
        BitSet broken = new BitSet();
        for (int j = 0; j < excess.length; j++) {
            Limit limit = columns.limits.get(j);
            Evidence mean = measuring.measure(policy, new Limit(limit.measure(), 0, limit.atMost()), Column.FINEST);
            excess[j] = limit.sign() * mean.estimate();
            doubt[j] = mean.proven().width();
            broken.set(j, columns.isOutright(j) && excess[j] > doubt[j]);
        }
        Objective sense = total.objective();
        return new Column(
                policy,
                Optional.of(longRun),
                sense.signed(cost.value()),
                cost.bounds().signed(sense).upper(),
                excess,
                doubt,
                Column.FINEST,
                broken);
    }

    /** A payoff that adds to the model's own only in some states. */
    static Payoff only(Payoff payoff, BitSet states, Evaluator evaluator) {
        Payoff.Figure added = payoff.added(evaluator.problem().model());
        return new Payoff(
                payoff.own(),
                Map.of(),
                List.of((state, action, position) ->
                        states.get(evaluator.index().indexOf(state)) ? added.of(state, action, position) : 0));
    }
}
