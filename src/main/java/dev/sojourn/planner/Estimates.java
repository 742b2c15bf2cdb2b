package dev.sojourn.planner;

import dev.sojourn.mdp.Candidate;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Sampled costs of some actions.
 *
 * @param samples each holds the cost of every action under one seed
 * @param complete whether all the samples that were asked for are here
 */
record Estimates(List<int[]> actions, List<double[]> samples, boolean complete) {
    private static final int MOST_CANDIDATES = 100;

    /** NaN if there are no samples. */
    double mean(int action) {
        double sum = 0;
        for (double[] sample : samples) {
            sum += sample[action];
        }
        return sum / samples.size();
    }

    /** Of equals, the first: planners put their base rule's action there. */
    int best() {
        int best = 0;
        double least = mean(0);
        for (int action = 1; action < actions.size(); action++) {
            double mean = mean(action);
            if (mean < least - 1e-12 * Math.abs(least)) {
                least = mean;
                best = action;
            }
        }
        return best;
    }

    /** @param exact whether one sample tells all, as nothing was random */
    List<Candidate> candidates(int chosen, Scoring scoring, boolean exact) {
        double[] means = IntStream.range(0, samples.isEmpty() ? 0 : actions.size())
                .mapToDouble(this::mean)
                .toArray();
        ToDoubleFunction<ToDoubleFunction<double[]>> error = of -> exact
                ? 0
                : Interval.standardError(samples.stream().mapToDouble(of).toArray());
        return IntStream.range(0, means.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> k == chosen ? Double.NEGATIVE_INFINITY : means[k]))
                .limit(MOST_CANDIDATES)
                .map(k -> new Candidate(
                        scoring.model().actions().describe(actions.get(k)),
                        scoring.signed(means[k]),
                        error.applyAsDouble(sample -> sample[k]),
                        k == chosen ? 0 : error.applyAsDouble(sample -> sample[k] - sample[chosen])))
                .toList();
    }
}
