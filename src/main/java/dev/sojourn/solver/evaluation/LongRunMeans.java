package dev.sojourn.solver.evaluation;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.process.Payoff;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.Evidence;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The long-run means of a policy's measures. Each is the gain of the policy's chain with the measure as its cost, and so
 * has proven bounds. The shares of time give the estimate within them.
 */
@SuppressWarnings("ArrayRecordComponent")
record LongRunMeans(Evaluator evaluator, PolicyChain chain, double[] share, Workspace workspace) {
    Map<String, Evidence> find(Notes notes) {
        Map<String, Evidence> means = new LinkedHashMap<>();
        Measures.of(evaluator.problem().model()).forEach((name, measure) -> {
            if (!workspace.run().interrupted()) {
                means.put(name, mean(measure, notes));
            }
        });
        Evidence.noteBounds(means, notes);
        means.forEach((name, mean) -> {
            if (!evaluator.problem().tolerance().accepts(mean.proven())) {
                notes.warn("The measure " + quote(name) + " is proven only to lie between "
                        + Text.number(mean.proven().lower()) + " and "
                        + Text.number(mean.proven().upper())
                        + ", which is wider than the tolerance.");
            }
        });
        return means;
    }

    private Evidence mean(ToDoubleBiFunction<int[], int[]> measure, Notes notes) {
        double[] figure = chain.actions(workspace)
                .accruing(Payoff.of((state, action, position) -> read(measure, state, action)))
                .apply(BellmanStep.of(TimeScale.AVERAGE));
        double estimate = IntStream.range(0, share.length)
                .filter(state -> share[state] > 0)
                .mapToDouble(state -> share[state] * figure[state])
                .sum();
        Bounds bounds = bounds(figure);
        if (Math.abs(bounds.clamp(estimate) - estimate) > Math.max(bounds.width(), Tolerance.DEFAULT.at(estimate))) {
            notes.warn("The share of time in each state disagrees with the proven measures, so do not rely on it.");
        }
        return Evidence.proven(bounds.clamp(estimate), bounds);
    }

    private Bounds bounds(double[] figure) {
        DoubleSummaryStatistics range = Arrays.stream(figure).summaryStatistics();
        Bounds hull = new Bounds(range.getMin(), range.getMax());
        return hull.width() == 0
                ? hull
                : chain.total(
                                step -> figure,
                                evaluator
                                        .problem()
                                        .under(new Criterion.Average())
                                        .withoutPolicy(),
                                workspace.aside())
                        .bounds()
                        .intersect(hull);
    }

    /** A measure need have no value in a state where the policy spends no time. */
    private double read(ToDoubleBiFunction<int[], int[]> measure, int[] state, int[] action) {
        try {
            return measure.applyAsDouble(state, action);
        } catch (InvalidInputException undefined) {
            if (share[evaluator.index().indexOf(state)] > 0) {
                throw undefined;
            }
            return 0;
        }
    }
}
