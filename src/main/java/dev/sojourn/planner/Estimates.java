package dev.sojourn.planner;

import dev.sojourn.mdp.Candidate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sampled costs of some actions.
 *
 * @param costs by action, one for each seed; some actions may have been tried on further seeds than others
 * @param complete whether all the samples that were asked for are here
 */
record Estimates(List<int[]> actions, List<double[]> costs, boolean complete) {
    private static final int MOST_CANDIDATES = 100;

    static Estimates unsampled(List<int[]> actions) {
        return new Estimates(actions, Collections.nCopies(actions.size(), new double[0]), true);
    }

    int samples(int action) {
        return costs.get(action).length;
    }

    /** NaN if there are no samples. */
    double mean(int action) {
        return Arrays.stream(costs.get(action)).average().orElse(Double.NaN);
    }

    /** What one action cost more than another, on each seed that both were tried on. */
    double[] differences(int action, int other) {
        double[] differences = new double[Math.min(samples(action), samples(other))];
        Arrays.setAll(differences, seed -> costs.get(action)[seed] - costs.get(other)[seed]);
        return differences;
    }

    int best() {
        return best(IntStream.range(0, actions.size()).toArray());
    }

    /** The best of some actions that have the same seeds. Of equals, the first: planners put their base rule's action there. */
    int best(int[] among) {
        int best = among[0];
        double least = mean(best);
        for (int action : among) {
            double mean = mean(action);
            if (mean < least - 1e-12 * Math.abs(least)) {
                least = mean;
                best = action;
            }
        }
        return best;
    }

    /** These estimates with the further samples of some of their actions. */
    Estimates plus(int[] some, Estimates further) {
        List<double[]> all = new ArrayList<>(costs);
        for (int i = 0; i < some.length; i++) {
            all.set(
                    some[i],
                    DoubleStream.concat(Arrays.stream(all.get(some[i])), Arrays.stream(further.costs.get(i)))
                            .toArray());
        }
        return new Estimates(actions, all, further.complete);
    }

    /** @param exact whether one sample tells all, as nothing was random */
    List<Candidate> candidates(int chosen, Scoring scoring, boolean exact) {
        double[] means = IntStream.range(0, actions.isEmpty() || samples(chosen) == 0 ? 0 : actions.size())
                .mapToDouble(k -> samples(k) == samples(chosen)
                        ? mean(k)
                        : mean(chosen)
                                + Arrays.stream(differences(k, chosen))
                                        .average()
                                        .orElseThrow())
                .toArray();
        ToDoubleFunction<double[]> error = samples -> exact ? 0 : Interval.standardError(samples);
        return IntStream.range(0, means.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> k == chosen ? Double.NEGATIVE_INFINITY : means[k]))
                .limit(MOST_CANDIDATES)
                .map(k -> new Candidate(
                        scoring.model().actions().describe(actions.get(k)),
                        scoring.signed(means[k]),
                        error.applyAsDouble(costs.get(k)),
                        k == chosen ? 0 : error.applyAsDouble(differences(k, chosen))))
                .toList();
    }
}
