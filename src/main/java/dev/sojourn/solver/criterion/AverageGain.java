package dev.sojourn.solver.criterion;

import dev.sojourn.engine.Digraph;
import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.Components;
import dev.sojourn.engine.graph.Connectivity;
import dev.sojourn.engine.graph.EndComponents;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The average criterion. A model with one end component has one gain; any other goes to {@link Multichain}. */
final class AverageGain {
    /** What the analysis of the graph takes, for each term of a sweep. */
    private static final int BYTES_PER_TERM = 160;

    private enum Shape {
        COMMUNICATING,
        /** One end component, and states that every policy leaves for good. */
        WITH_TRANSIENTS,
        MULTICHAIN
    }

    private AverageGain() {}

    static Answer solve(NumberedProblem instance, Strategy strategy) {
        Equation equation = Equation.whole(instance, instance.operator(instance.step()));
        // The bounds hold for any model, and close only if it has one gain. So sweeps can try without the graph.
        return equation.closedRows()
                .map(rows -> byGraph(instance, rows, strategy))
                .or(() -> strategy.solveUnlessBetterListed(equation).map(result -> answer(instance, result)))
                .orElseGet(() -> solve(instance, strategy));
    }

    private static Answer byGraph(NumberedProblem instance, Layout layout, Strategy strategy) {
        Shape shape = shape(layout);
        if (shape == Shape.MULTICHAIN) {
            return new Multichain(instance, layout).solve(strategy);
        }
        Run run = instance.workspace().run();
        Answer answer = answer(instance, strategy.solve(Equation.whole(instance, layout), instance.guess()));
        if (shape == Shape.COMMUNICATING || answer.stopReason() == StopReason.CONVERGED || run.limitReached() != null) {
            return answer;
        }
        // Where a policy can linger in transient states for ages, their bias is too large for a double to resolve.
        // The end component is then solved by itself.
        return !instance.workspace().memory().spares(BYTES_PER_TERM * layout.work())
                ? answer
                : run.unlessAbandoned(() -> new Multichain(instance, layout).solve(strategy))
                        .filter(apart ->
                                apart.bounds().width() < answer.bounds().width() / 2)
                        .orElse(answer);
    }

    private static Answer answer(NumberedProblem instance, Convergence.Result result) {
        double origin = result.values()[instance.start().state()];
        return Answer.stationary(
                result.stopReason(),
                result.residuals(),
                result.gain(),
                new Answer.Stage(
                        state -> result.choice()[state],
                        state -> result.gain(),
                        state -> result.values()[state] - origin));
    }

    /** The first strongly connected component is closed, and so an end component. Only the rest need be unpacked. */
    private static Shape shape(Layout layout) {
        if (Connectivity.isPlainlyStrong(layout.graph())) {
            return Shape.COMMUNICATING;
        }
        Components parts = new Components(layout.graph());
        if (IntStream.range(0, layout.size()).allMatch(state -> parts.of(state) == 0)) {
            return Shape.COMMUNICATING;
        } else if (IntStream.range(0, layout.size()).allMatch(state -> layout.choices(state) == 1)) {
            // The end components of a chain are its closed classes, which the graph shows without unpacking any row.
            return closedParts(layout.graph(), parts) == 1 ? Shape.WITH_TRANSIENTS : Shape.MULTICHAIN;
        }
        ChoiceGraph rest = new ChoiceGraph(FlatRows.of(layout, layout.size(), (state, row) -> {
            if (parts.of(state) == 0) {
                row.clear(state);
            } else {
                layout.read(state, row);
            }
        }));
        EndComponents others = new EndComponents(
                rest, rest.choicesOutside(new BitSet()), layout.workspace().run());
        return others.count() == 0 ? Shape.WITH_TRANSIENTS : Shape.MULTICHAIN;
    }

    private static int closedParts(Digraph graph, Components parts) {
        BitSet left = new BitSet();
        for (int node = 0; node < graph.size(); node++) {
            for (int edge = graph.degree(node) - 1; edge >= 0 && !left.get(parts.of(node)); edge--) {
                int next = graph.successor(node, edge);
                left.set(parts.of(node), next >= 0 && parts.of(next) != parts.of(node));
            }
        }
        return parts.count() - left.cardinality();
    }
}
