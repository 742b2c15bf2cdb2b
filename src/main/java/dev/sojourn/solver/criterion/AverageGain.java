package dev.sojourn.solver.criterion;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.Components;
import dev.sojourn.engine.graph.Connectivity;
import dev.sojourn.engine.graph.EndComponents;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The average criterion. A model with one end component has one gain; any other goes to {@link Multichain}. */
final class AverageGain {
    private AverageGain() {}

    static Answer solve(Instance instance, Strategy strategy) {
        Layout layout = instance.operator(TimeScale.AVERAGE);
        if (layout.isStaged()) {
            // The bounds hold for any model, and close only if it has one gain. So the graph is needed only if they do
            // not.
            return Swept.solve(Equation.whole(instance, layout), strategy)
                    .map(result -> answer(instance, result))
                    .orElseGet(() -> solve(instance, strategy));
        } else if (instance.index().share().isWhole() && !hasOneEndComponent(layout)) {
            return new Multichain(instance, layout).solve(strategy);
        }
        return answer(instance, strategy.solve(Equation.whole(instance, layout), instance.guess()));
    }

    private static Answer answer(Instance instance, Convergence.Result result) {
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
    private static boolean hasOneEndComponent(Layout layout) {
        if (Connectivity.isPlainlyStrong(layout.graph())) {
            return true;
        }
        Components parts = new Components(layout.graph());
        if (IntStream.range(0, layout.size()).allMatch(state -> parts.of(state) == 0)) {
            return true;
        }
        ChoiceGraph rest = new ChoiceGraph(FlatRows.of(layout, layout.size(), (state, row) -> {
            if (parts.of(state) == 0) {
                row.clear(state);
            } else {
                layout.read(state, row);
            }
        }));
        return new EndComponents(
                                rest,
                                rest.choicesOutside(new BitSet()),
                                layout.workspace().run())
                        .count()
                == 0;
    }
}
