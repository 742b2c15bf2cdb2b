package dev.sojourn.solver.criterion;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.Reachability;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.Conditions;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.path.Ranges;
import dev.sojourn.solver.path.ShortestPath;
import java.util.Arrays;
import java.util.BitSet;

/** The probability of reaching a target. The graph settles the states where it is 0 or 1; a shortest path does the rest. */
final class ReachProbability {
    private ReachProbability() {}

    static Answer solve(NumberedProblem instance, Criterion.Reach criterion, Strategy strategy) {
        Conditions conditions = instance.problem().conditions();
        BitSet target = instance.states(conditions.target());
        BitSet stopped = instance.states(conditions.avoided());
        stopped.andNot(target);
        BitSet ends = (BitSet) target.clone();
        ends.or(stopped);
        BellmanStep step = new BellmanStep(instance.problem().scale(), 0, ends);
        double success = instance.problem().objective().signed(criterion.worth(true));
        double failure = instance.problem().objective().signed(criterion.worth(false));
        Bounds prior = new Bounds(0, 1).signed(instance.problem().objective());
        if (criterion.horizon() != null) {
            double[] terminal = new double[instance.index().size()];
            Arrays.setAll(terminal, state -> target.get(state) ? success : failure);
            return new BackwardInduction(instance, step, prior).solve(terminal, criterion.horizon());
        }
        FlatRows rows = FlatRows.of(instance.rows(step, TotalUntil.NEEDS_GRAPH));
        ChoiceGraph graph = new ChoiceGraph(rows);
        Reachability reachability = new Reachability(graph, instance.workspace().run());
        Ranges ranges = new Ranges(rows.size(), prior);
        BitSet never;
        BitSet sure;
        BitSet keepingSure = graph.choicesOutside(ends);
        if (success < failure) {
            never = graph.complement(graph.canReach(target, graph.choicesOutside(ends), ranges.choices()));
            sure = reachability.surely(target, keepingSure, ranges.choices());
            if (instance.problem().needsPolicy()) {
                graph.steer(target, keepingSure, ranges.choices());
            }
        } else {
            never = reachability.avoidable(target, stopped, ranges.choices());
            sure = graph.complement(reachability.missable(target, never, ranges.choices()));
        }
        keepingSure.and(graph.choicesOutside(graph.complement(sure)));
        ranges.set(sure, success);
        ranges.set(never, failure);
        sure.or(never);
        ShortestPath path = ShortestPath.free(graph, graph.choicesOutside(sure));
        StopReason stop = path.solve(instance, strategy.paths(), ranges);
        if (stop.isFinal()) {
            path.hasten(instance, strategy.paths(), ranges, keepingSure);
        }
        return ranges.answer(stop, instance.start(), rows);
    }
}
