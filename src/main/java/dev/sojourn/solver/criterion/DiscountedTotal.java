package dev.sojourn.solver.criterion;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Time;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.path.Ranges;
import dev.sojourn.solver.path.ShortestPath;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** The discounted criterion. */
public final class DiscountedTotal {
    private DiscountedTotal() {}

    /** The time scale on which a criterion discounts a model. */
    public static TimeScale scale(Criterion.Discounted criterion, Time time) {
        return BellmanStep.scale(criterion, time);
    }

    static Answer solve(NumberedProblem instance, Strategy strategy) {
        Equation equation = Equation.whole(instance, instance.operator(instance.step()));
        return strategy.solveUnlessBetterListed(equation)
                .map(result -> answer(instance, equation, result, strategy))
                .orElseGet(() -> solve(instance, strategy));
    }

    private static Answer answer(
            NumberedProblem instance, Equation equation, Convergence.Result result, Strategy strategy) {
        IntToDoubleFunction value = state -> equation.estimate(result.values()[state], result.gain());
        Answer answer = Answer.stationary(
                result.stopReason(),
                instance.start().bounds(state -> equation.bounds(result.values()[state], result.residuals())),
                instance.start().mean(value),
                new Answer.Stage(state -> result.choice()[state], value, null));
        if (result.stopReason() != StopReason.PRECISION_LIMIT
                || equation.closedRows().isEmpty()
                || 160 * equation.operator().work()
                        > instance.workspace().memory().available()) {
            return answer;
        }
        Run run = instance.workspace().run();
        Answer finer = run.unlessAbandoned(() -> stateByState(instance, equation.layout(), strategy))
                .orElse(answer);
        // If a limit ended the finer solve, it is that limit and not precision that kept the bounds wide.
        return finer.stopReason() == StopReason.CONVERGED
                ? finer
                : new Answer(
                        requireNonNullElse(run.interruption(), finer.stopReason()),
                        answer.bounds(),
                        answer.estimate(),
                        answer.stages(),
                        false);
    }

    /**
     * One range of residuals gives all states the same gap, which is too wide for a value far smaller than the rest.
     * Seen as a chance of stopping, the discount makes a shortest path, whose bounds scale with each state.
     */
    private static Answer stateByState(NumberedProblem instance, Layout layout, Strategy strategy) {
        int stopped = layout.size();
        Row plain = new Row();
        FlatRows rows = FlatRows.of(layout, stopped + 1, (state, row) -> {
            row.clear(state);
            if (state < stopped) {
                layout.read(state, plain);
                for (int choice = 0; choice < plain.choices(); choice++) {
                    row.addChoice(plain.cost(choice));
                    row.addEntry(stopped, layout.leak());
                    for (int entry = plain.start(choice); entry < plain.end(choice); entry++) {
                        row.addEntry(plain.target(entry), plain.rate(entry));
                    }
                }
            }
        });
        ChoiceGraph graph = new ChoiceGraph(rows);
        Ranges ranges = new Ranges(rows.size(), Bounds.UNKNOWN);
        StopReason stop = new ShortestPath(graph, rows.costs(), 0, graph.choicesOutside(new BitSet()))
                .solve(instance, strategy.paths(), ranges);
        return ranges.answer(stop, instance.start(), rows);
    }
}
