package dev.sojourn.solver.constraint;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.Reachability;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Lottery;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.MemoryExceeded;
import dev.sojourn.mdp.Run;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Payoff;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.evaluation.Evaluator;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The limits that lie at the least that any choice adds to their measure, as a limit of zero on a count of failures does. A
 * policy keeps them only if it spends no time at all on a choice that adds more. The graph decides that, without rounding, so
 * a chance of 1e-30 counts as much as one of 1.
 */
final class Outright {
    private final StateIndex index;
    private final Meaning meaning;
    private final Unrolled nodes;
    private final FlatRows rows;
    private final ChoiceGraph graph;
    /** By limit, the choices that add more than its share. */
    private final Map<Integer, BitSet> offending;

    private final Run run;
    /** The choices that do not offend, and lead only to nodes from which a policy can go on so. */
    private final BitSet safe;

    private final BitSet safeNodes;

    private Outright(Evaluator evaluator, Unrolled nodes, Map<Integer, BitSet> offending, Workspace workspace) {
        this.index = evaluator.index();
        this.meaning = Meaning.of(evaluator.problem().criterion());
        this.nodes = nodes;
        this.offending = offending;
        this.run = workspace.run();
        this.rows = FlatRows.of(workspace, nodes.nodes(), nodes);
        this.graph = new ChoiceGraph(rows);
        this.safe = graph.choicesOutside(nodes.ended);
        offending.values().forEach(safe::andNot);
        Reachability reachability = new Reachability(graph, run);
        this.safeNodes = meaning.untilTarget()
                ? reachability.surely(nodes.ended, safe, new int[rows.size()])
                : reachability.lasting(safe);
    }

    /** It is empty if no limit is of this kind, or if there is no memory for the graph. */
    static Optional<Outright> among(List<Limit> all, Evaluator evaluator, Workspace workspace) {
        try {
            Workspace side = workspace.aside();
            Unrolled nodes = new Unrolled(evaluator, side);
            Map<Integer, BitSet> offending = new TreeMap<>();
            IntStream.range(0, all.size())
                    .forEach(j -> offenders(all.get(j), evaluator, nodes, side.run())
                            .ifPresent(found -> offending.put(j, found)));
            if (offending.isEmpty()) {
                return Optional.empty();
            }
            Outright outright = new Outright(evaluator, nodes, offending, side);
            workspace
                    .memory()
                    .reserve(16L * (outright.rows.choices() + outright.rows.entries()), "the graph of its choices");
            return Optional.of(outright);
        } catch (MemoryExceeded tooLarge) {
            return Optional.empty();
        }
    }

    /** The choices that add more than the limit's share to its measure, unless some choice adds less. */
    private static Optional<BitSet> offenders(Limit limit, Evaluator evaluator, Unrolled nodes, Run run) {
        Problem problem = evaluator.problem();
        // Only where every policy has the same time to spend does a limit other than zero have a share for each moment.
        if (limit.bound() != 0
                && (problem.model().canEnd() || !Meaning.of(problem.criterion()).weighsByOccupancy())) {
            return Optional.empty();
        }
        double share = limit.bound()
                * (problem.scale().leak() == 0 ? 1 : problem.scale().leak());
        double rounding = 8 * Rounding.UNIT * Math.abs(share);
        int[] state = new int[problem.model().states().dimension()];
        DoubleArrayList excesses = new DoubleArrayList();
        BitSet offenders = new BitSet();
        for (int stage = 0, choice = 0; stage < nodes.stages; stage++) {
            DecisionProcess now = problem.process().atStage(stage);
            Payoff.Figure measure = Payoff.measure(limit.measure()).added(now);
            EnumerableModel.Lister lister = now.lister();
            for (int number = 0; number < nodes.states; number++) {
                run.abandonIfInterrupted();
                evaluator.index().read(number, state);
                excesses.clear();
                if (nodes.ended.get(number)) {
                    excesses.add(0);
                } else {
                    lister.list(state, action -> !excesses.add(limit.sign() * (measure.of(state, action, 0) - share)));
                }
                for (int k = 0; k < excesses.size(); k++) {
                    if (excesses.getDouble(k) < -rounding) {
                        return Optional.empty();
                    }
                    offenders.set(choice++, excesses.getDouble(k) > rounding);
                }
            }
        }
        return Optional.of(offenders);
    }

    boolean includes(int limit) {
        return offending.containsKey(limit);
    }

    /** For each stage, a figure that is the penalty on every choice that is not safe. */
    List<Payoff.Figure> penalty(double amount) {
        return IntStream.range(0, nodes.stages)
                .<Payoff.Figure>mapToObj(stage -> (state, action, position) ->
                        safe.get(rows.firstChoice(stage * nodes.states + index.indexOf(state)) + position) ? 0 : amount)
                .toList();
    }

    /** How far apart the model's own costs lie. */
    double costRange() {
        DoubleSummaryStatistics costs = Arrays.stream(rows.costs()).summaryStatistics();
        return costs.getMax() - costs.getMin();
    }

    /** In the long run a policy must be sure to become safe. Under any other criterion it must be so from the start. */
    boolean canBeKept() {
        BitSet able = meaning.averages()
                ? new Reachability(graph, run).surely(safeNodes, graph.choicesOutside(safeNodes), new int[rows.size()])
                : safeNodes;
        return nodes.starts.stream().allMatch(able::get);
    }

    /** The limits that a policy does not keep. */
    BitSet brokenBy(FixedPolicy policy) {
        BitSet taken = new BitSet();
        for (int node = 0; node < rows.size(); node++) {
            int first = rows.firstChoice(node);
            Lottery lottery =
                    policy.at(node / nodes.states).lottery(node % nodes.states, rows.firstChoice(node + 1) - first);
            for (int position : lottery.positions()) {
                taken.set(first + position);
            }
        }
        BitSet broken = new BitSet();
        offending.forEach((limit, choices) -> broken.set(limit, spendsTimeOn(choices, taken)));
        return broken;
    }

    private boolean spendsTimeOn(BitSet choices, BitSet taken) {
        BitSet offenders =
                taken.stream().filter(choices::get).map(graph::owner).collect(BitSet::new, BitSet::set, BitSet::or);
        int[] unused = new int[rows.size()];
        BitSet leading = graph.canReach(offenders, taken, unused);
        if (meaning.averages()) {
            // In the long run only those count from which there is no way to a state that is rid of them.
            BitSet trapped = graph.complement(graph.canReach(graph.complement(leading), taken, unused));
            leading = graph.canReach(trapped, taken, unused);
        }
        return leading.intersects(nodes.starts);
    }
}
