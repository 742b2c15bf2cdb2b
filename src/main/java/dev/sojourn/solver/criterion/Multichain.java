package dev.sojourn.solver.criterion;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Rounding;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.EndComponents;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.path.Ranges;
import dev.sojourn.solver.path.ShortestPath;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The average criterion with a gain per state. Every run ends in some end component, so each is solved by itself, and
 * the choice among them is a shortest path at no cost: each of its states gets an extra choice, to settle for
 * its gain. Among the ways to the best gain, {@link Transients} takes the cheapest.
 */
final class Multichain {
    private final NumberedProblem instance;
    private final Layout layout;
    private final int size;

    Multichain(NumberedProblem instance, Layout layout) {
        this.instance = instance;
        this.layout = layout;
        this.size = layout.size();
    }

    Answer solve(Strategy strategy) {
        FlatRows rows = FlatRows.of(layout);
        ChoiceGraph graph = new ChoiceGraph(rows);
        EndComponents components = new EndComponents(
                graph, graph.choicesOutside(new BitSet()), instance.workspace().run());
        instance.notes().detail("endComponents", components.count());
        ComponentGain.Finder finder = new ComponentGain.Finder(instance, rows, components, strategy::solve);
        Tolerance tolerance = instance.problem().tolerance().times(0.25);
        List<ComponentGain> gains = IntStream.range(0, components.count())
                .mapToObj(k -> finder.solve(k, tolerance))
                .toList();

        Ranges ranges = new Ranges(size + gains.size(), hull(rows));
        IntStream.range(0, gains.size())
                .forEach(k ->
                        ranges.set(size + k, gains.get(k).gain(), gains.get(k).bounds()));
        ChoiceGraph choosing = new ChoiceGraph(withSettling(components, gains));
        ShortestPath path = ShortestPath.free(choosing, choosing.choicesOutside(new BitSet()));
        StopReason stop = path.solve(instance, strategy.paths(), ranges);
        Transients transients = new Transients(layout, rows, choosing, components, gains, ranges);
        if (stop.isFinal()) {
            path.breakTies(instance, strategy.paths(), ranges, transients::costs, transients::meant);
        }
        int[] position = transients.positions();
        for (ComponentGain gain : gains) {
            if (stop == StopReason.PRECISION_LIMIT && gain.stopReason() != StopReason.CONVERGED) {
                stop = gain.stopReason();
            }
        }
        return Answer.stationary(
                stop,
                instance.start().bounds(ranges::bounds),
                instance.start().mean(ranges::estimate),
                new Answer.Stage(state -> position[state], ranges::estimate, null));
    }

    private FlatRows withSettling(EndComponents components, List<ComponentGain> gains) {
        return FlatRows.of(layout, size + gains.size(), (state, row) -> {
            if (state >= size) {
                row.clear(state);
                return;
            }
            layout.read(state, row);
            int component = components.of(state);
            if (component >= 0) {
                row.addChoice(0);
                row.addEntry(size + component, 1);
            }
        });
    }

    /** Any gain is a mean of costs. */
    private static Bounds hull(FlatRows rows) {
        DoubleSummaryStatistics costs = Arrays.stream(rows.costs()).summaryStatistics();
        return new Bounds(costs.getMin(), costs.getMax())
                .widen(Rounding.ofResidual(0) * Math.max(-costs.getMin(), costs.getMax()));
    }
}
