package dev.sojourn.solver.evaluation;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.exact.Auto;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * The long-run means of a policy's measures. Each is the gain of the policy's chain with the measure as its cost, and
 * so has proven bounds. The shares of time give the estimate within them.
 */
final class LongRunMeans {
    private final Instance instance;
    private final EnumerableModel model;
    private final TimeSpent time;
    private final double[] share;

    LongRunMeans(Instance instance, TimeSpent time, double[] share) {
        this.instance = instance;
        this.model = instance.problem().model();
        this.time = time;
        this.share = share;
    }

    /** Adds the bounds to the instance's notes, and returns the estimates. */
    Map<String, Double> find() {
        Map<String, Double> means = new LinkedHashMap<>();
        Map<String, Bounds> proven = new LinkedHashMap<>();
        Measures.of(model).forEach((name, measure) -> {
            if (!instance.workspace().run().interrupted()) {
                double[] figure = byState(measure);
                double estimate = IntStream.range(0, share.length)
                        .filter(state -> share[state] > 0)
                        .mapToDouble(state -> share[state] * figure[state])
                        .sum();
                Bounds bounds = bounds(figure);
                if (Math.abs(bounds.clamp(estimate) - estimate)
                        > Math.max(bounds.width(), Tolerance.DEFAULT.at(estimate))) {
                    instance.notes()
                            .warn(
                                    "The share of time in each state disagrees with the proven measures, so do not rely on it.");
                }
                means.put(name, bounds.clamp(estimate));
                proven.put(name, bounds);
            }
        });
        if (!proven.isEmpty()) {
            instance.notes().detail("measureBounds", proven);
        }
        proven.forEach((name, bounds) -> {
            if (!instance.problem().tolerance().accepts(bounds)) {
                instance.notes()
                        .warn("The measure " + quote(name) + " is proven only to lie between "
                                + Text.number(bounds.lower()) + " and " + Text.number(bounds.upper())
                                + ", which is wider than the tolerance.");
            }
        });
        return means;
    }

    private Bounds bounds(double[] figure) {
        DoubleSummaryStatistics range = Arrays.stream(figure).summaryStatistics();
        Bounds hull = new Bounds(range.getMin(), range.getMax());
        return hull.width() == 0
                ? hull
                : new Auto().solve(instance.averaging(figure)).bounds().intersect(hull);
    }

    private double[] byState(ToDoubleBiFunction<int[], int[]> measure) {
        double[] figure = new double[share.length];
        time.forEachAction(
                (number, state, action, part) -> figure[number] += part * read(measure, number, state, action));
        return figure;
    }

    /** A measure need have no value in a state where the policy spends no time. */
    private double read(ToDoubleBiFunction<int[], int[]> measure, int number, int[] state, int[] action) {
        try {
            return measure.applyAsDouble(state, action);
        } catch (InvalidInputException undefined) {
            if (share[number] > 0) {
                throw undefined;
            }
            return 0;
        }
    }
}
