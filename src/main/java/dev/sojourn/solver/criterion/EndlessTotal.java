package dev.sojourn.solver.criterion;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.EndComponents;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.path.Ranges;
import java.util.BitSet;

/** A total of payoffs that are never negative, over a run without end. It is the total until no more is paid. */
final class EndlessTotal {
    private EndlessTotal() {}

    /** The states in which an optimal policy pays nothing more. Their choices, and the infinite values, go in the ranges. */
    static BitSet ends(NumberedProblem instance, ChoiceGraph graph, Ranges ranges) {
        FlatRows rows = graph.rows();
        Objective sense = instance.problem().objective();
        BitSet all = graph.choicesOutside(new BitSet());
        BitSet paying = new BitSet();
        all.stream().filter(choice -> rows.cost(choice) != 0).forEach(paying::set);
        paying.stream()
                .filter(choice -> sense.signed(rows.cost(choice)) < 0)
                .findFirst()
                .ifPresent(choice -> {
                    throw new InvalidInputException(
                            "/property",
                            "State " + instance.show(graph.owner(choice)) + " has the reward "
                                    + Text.number(sense.signed(rows.cost(choice)))
                                    + ", and a total for ever needs rewards of 0 or more. Use C<=k or Cdiscount=d.");
                });
        Run run = instance.workspace().run();
        if (sense == Objective.MINIMISE) {
            all.andNot(paying);
            return take(new EndComponents(graph, all, run).inside(), graph, ranges);
        }
        BitSet ends = graph.complement(graph.canReach(take(paying, graph, ranges), all, ranges.choices()));
        BitSet inside = new EndComponents(graph, all, run).inside();
        paying.and(inside);
        BitSet cycling = graph.canReach(take(paying, graph, ranges), inside, ranges.choices());
        BitSet infinite = graph.canReach(cycling, all, ranges.choices());
        ranges.set(infinite, Double.NEGATIVE_INFINITY);
        ends.or(infinite);
        return ends;
    }

    /** Makes some choices those of their states, and returns the states. */
    private static BitSet take(BitSet choices, ChoiceGraph graph, Ranges ranges) {
        BitSet owners = new BitSet();
        choices.stream().forEach(choice -> {
            ranges.choices()[graph.owner(choice)] = choice;
            owners.set(graph.owner(choice));
        });
        return owners;
    }
}
