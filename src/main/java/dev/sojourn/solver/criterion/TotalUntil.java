package dev.sojourn.solver.criterion;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.Reachability;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.Query;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.path.Ranges;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/** The expected total until a target. A state that cannot be sure to reach it has the worst infinity. */
final class TotalUntil {
    static final String NEEDS_GRAPH =
            "Without a horizon, the proofs of 'total' and 'reach' need the graph of the transitions.";

    private TotalUntil() {}

    static Answer solve(NumberedProblem instance, Criterion.Total criterion, Strategy strategy) {
        BellmanStep step = instance.step();
        BitSet target = (BitSet) step.ended().clone();
        FlatRows rows = FlatRows.of(instance.rows(step, NEEDS_GRAPH));
        ChoiceGraph graph = new ChoiceGraph(rows);
        DoubleSummaryStatistics costs = Arrays.stream(rows.costs()).summaryStatistics();
        Bounds prior = new Bounds(
                costs.getMin() >= 0 ? 0 : Double.NEGATIVE_INFINITY, costs.getMax() <= 0 ? 0 : Double.POSITIVE_INFINITY);
        Ranges ranges = new Ranges(rows.size(), prior);
        if (Query.of(instance.problem().model()).endless()) {
            target.or(EndlessTotal.ends(instance, graph, ranges));
        }
        BitSet allowed = graph.choicesOutside(target);
        Reachability reachability = new Reachability(graph, instance.workspace().run());
        BitSet sure;
        boolean seeksToMiss = Boolean.TRUE.equals(criterion.missIsInfinite())
                && instance.problem().objective() == Objective.MAXIMISE;
        if (seeksToMiss) {
            BitSet missable = reachability.missable(
                    target, reachability.avoidable(target, new BitSet(), ranges.choices()), ranges.choices());
            allowed.and(graph.choicesOutside(missable));
            sure = graph.complement(missable);
            ranges.set(missable, Double.NEGATIVE_INFINITY);
        } else {
            sure = reachability.surely(target, allowed, ranges.choices());

            ranges.set(graph.complement(sure), Double.POSITIVE_INFINITY);
        }
        Cycles cycles = new Cycles(instance, graph, allowed);
        // Where no policy can miss the target, there is no cycle to stay in.
        if (costs.getMin() < 0 && !seeksToMiss && !cycles.level(strategy)) {
            // Stopped before it was known that the total is bounded: only the policy is worth anything.
            graph.steer(target, allowed, ranges.choices());
            sure.stream().filter(state -> !target.get(state)).forEach(state -> ranges.set(state, 0, prior));
            return ranges.answer(cycles.stopReason(), instance.start(), rows);
        }
        return ranges.answer(cycles.solve(strategy, ranges), instance.start(), rows);
    }
}
