package dev.sojourn.solver.evaluation;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.engine.linear.ChainSolvers;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.NumberedProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Where a policy spends its time before its run ends. The states in which it has ended count for nothing. */
final class ExpectedVisits {
    private static final double ACCURACY = 1e-13;

    private ExpectedVisits() {}

    /** The chance of each state at each stage of a horizon, discounted. */
    static List<double[]> byStage(NumberedProblem chain) {
        int stages = Math.max(1, chain.problem().criterion().stages());
        chain.workspace()
                .memory()
                .check((long) Double.BYTES * stages * chain.index().size(), "the chance of each state at each stage");
        BellmanStep step = chain.step();
        List<double[]> all = new ArrayList<>(List.of(start(chain, step.ended())));
        while (all.size() < stages) {
            chain.workspace().run().abandonIfInterrupted();
            double[] next = new double[chain.index().size()];
            chain.operator(step.at(all.size() - 1)).push(all.get(all.size() - 1), next);
            step.ended().stream().forEach(state -> next[state] = 0);
            all.add(next);
        }
        return all;
    }

    /** The expected time in each state. One from which the run can never end is left out too, since its time has no limit. */
    static double[] untilTheEnd(NumberedProblem chain) {
        BellmanStep step = chain.step();
        Layout layout = chain.rows(step, "The time until a target is found from the graph of the transitions.");
        FlatRows rows = FlatRows.of(layout);
        ChoiceGraph graph = new ChoiceGraph(rows);
        BitSet over = graph.complement(
                graph.canReach(step.ended(), graph.choicesOutside(step.ended()), new int[rows.size()]));
        over.or(step.ended());
        Chain passage = new Chain(rows.size());
        for (int state = 0; state < rows.size(); state++) {
            double leaving = over.get(state) ? 1 : 0;
            int choice = rows.firstChoice(state);
            for (int entry = rows.firstEntry(choice);
                    !over.get(state) && entry < rows.firstEntry(choice + 1);
                    entry++) {
                if (over.get(rows.target(entry))) {
                    leaving += rows.rate(entry);
                } else {
                    passage.add(rows.target(entry), rows.rate(entry));
                }
            }
            passage.endRow(leaving);
        }
        double[] time = new ChainSolvers(layout).of(passage, true).solve(start(chain, over), ACCURACY);
        Arrays.setAll(time, state -> Math.max(0, time[state]));
        return time;
    }

    private static double[] start(NumberedProblem chain, BitSet ended) {
        double[] chances = new double[chain.index().size()];
        chain.start().addTo(chances, 1);
        ended.stream().forEach(state -> chances[state] = 0);
        return chances;
    }
}
