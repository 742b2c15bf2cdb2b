package dev.sojourn.solver.internal.constraint;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.Reachability;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.internal.Lottery;
import dev.sojourn.mdp.internal.MemoryExceeded;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.internal.Figures;
import dev.sojourn.solver.internal.FixedPolicy;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The limits that lie at the least that any choice adds to their measure, as a limit of zero on a count of failures does. A
 * policy keeps them only if it spends no time at all on a choice that adds more. The graph decides that, without rounding, so a
 * chance of 1e-30 counts as much as one of 1.
 */
final class Outright {

    private final Figures figures;

    private final ChoiceGraph graph;
    private final FlatRows rows;
    private final BitSet starts = new BitSet();
    /** By limit, the choices that add more than its share. */
    private final Map<Integer, BitSet> offending;

    private final Run run;

    /** The choices that do not offend, and lead only to states that have such a choice. */
    private final BitSet safe;

    private final BitSet safeStates;

    private Outright(Figures figures, Instance instance, Layout layout, Map<Integer, BitSet> offending) {
        this.figures = figures;

        this.offending = offending;
        this.run = instance.workspace().run();
        this.rows = FlatRows.of(layout, layout.size(), (state, row) -> {
            layout.read(state, row);
            if (figures.scale().kept() == 0 && figures.scale().perDecision()) {
                // Under a discount of zero, what follows the first decision does not count.
                int choices = row.choices();
                row.clear(state);
                IntStream.range(0, choices).forEach(choice -> row.addChoice(0));
            }
        });
        this.graph = new ChoiceGraph(rows);
        double[] chances = new double[rows.size()];
        instance.start().addTo(chances, 1);
        IntStream.range(0, chances.length).filter(state -> chances[state] > 0).forEach(starts::set);
        this.safe = graph.choicesOutside(new BitSet());
        offending.values().forEach(safe::andNot);
        this.safeStates = new Reachability(graph, run).lasting(safe);
    }

    /** It is empty if no limit is of this kind, or if there is no memory for the graph. */
    static Optional<Outright> among(List<Limit> all, Figures figures, Workspace workspace) {
        Map<Integer, BitSet> offending = new TreeMap<>();
        IntStream.range(0, all.size())
                .forEach(j ->
                        offenders(all.get(j), figures, workspace.run()).ifPresent(found -> offending.put(j, found)));
        if (offending.isEmpty()) {
            return Optional.empty();
        }
        try {
            Instance instance = new Instance(figures.problem(), workspace.aside(), figures.index());
            Layout layout = instance.compile(figures.scale());
            Outright outright = new Outright(figures, instance, layout, offending);
            workspace
                    .memory()
                    .reserve(16L * (outright.rows.choices() + outright.rows.entries()), "the graph of its choices");
            return Optional.of(outright);
        } catch (MemoryExceeded tooLarge) {
            return Optional.empty();
        }
    }

    /** The choices that add more than the limit's share to its measure, unless some choice adds less. */
    private static Optional<BitSet> offenders(Limit limit, Figures figures, Run run) {
        EnumerableModel model = figures.problem().model();
        if (model.canEnd() && limit.bound() != 0) {
            return Optional.empty();
        }
        TimeScale scale = figures.scale();
        double share = limit.bound()
                * (scale.leak() == 0
                        ? 1
                        : model.time() == Time.DISCRETE && !scale.perDecision()
                                ? -Math.expm1(-scale.leak())
                                : scale.leak());
        double rounding = 8 * Rounding.UNIT * Math.abs(share);
        ToDoubleBiFunction<int[], int[]> measure =
                requireNonNull(Measures.of(model).get(limit.measure()));
        EnumerableModel.Lister lister = model.lister();
        int[] state = new int[model.states().dimension()];
        DoubleArrayList excesses = new DoubleArrayList();
        BitSet offenders = new BitSet();
        for (int number = 0, choice = 0; number < figures.index().size(); number++) {
            run.abandonIfInterrupted();
            figures.index().read(number, state);
            excesses.clear();
            lister.list(state, action -> !excesses.add(limit.sign() * (measure.applyAsDouble(state, action) - share)));
            for (int k = 0; k < excesses.size(); k++) {
                if (excesses.getDouble(k) < -rounding) {
                    return Optional.empty();
                }
                offenders.set(choice++, excesses.getDouble(k) > rounding);
            }
        }
        return Optional.of(offenders);
    }

    boolean includes(int limit) {
        return offending.containsKey(limit);
    }

    /** A figure that is the penalty on each choice that is not safe. */
    Figures.Figure penalty(double amount) {
        return (state, action, position) ->
                safe.get(rows.firstChoice(figures.index().indexOf(state)) + position) ? 0 : amount;
    }

    /** How far apart the model's own costs lie. */
    double costRange() {
        DoubleSummaryStatistics costs = Arrays.stream(rows.costs()).summaryStatistics();
        return costs.getMax() - costs.getMin();
    }

    /** Under a discount a policy must be safe from the start, and in the long run it must be sure to become so. */
    boolean canBeKept() {
        BitSet able = figures.scale().leak() > 0
                ? safeStates
                : new Reachability(graph, run)
                        .surely(safeStates, graph.choicesOutside(safeStates), new int[rows.size()]);
        return starts.stream().allMatch(able::get);
    }

    /** The limits that a policy does not keep. */
    BitSet brokenBy(FixedPolicy policy) {
        BitSet taken = new BitSet();
        for (int state = 0; state < rows.size(); state++) {
            int first = rows.firstChoice(state);
            taken.set(first + policy.first()[state]);
            Lottery lottery = policy.lotteries().get(state);
            if (lottery != null) {
                Arrays.stream(lottery.positions()).forEach(position -> taken.set(first + position));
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
        if (figures.scale().leak() == 0) {
            // In the long run only those count from which there is no way to a state that is rid of them.
            BitSet trapped = graph.complement(graph.canReach(graph.complement(leading), taken, unused));
            leading = graph.canReach(trapped, taken, unused);
        }
        return leading.intersects(starts);
    }
}
