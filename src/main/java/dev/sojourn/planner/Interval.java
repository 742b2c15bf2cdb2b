package dev.sojourn.planner;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Unbounded;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;

@Doc("A mean over replications, with its 95% confidence interval.")
public record Interval(
        @Doc("The mean.") @Unbounded double mean,

        @Doc("Half the width of the interval, by Student's t.") @Unbounded
        double halfWidth) {
    static Interval of(double[] samples) {
        double quantile = TDistribution.of(Math.max(1, samples.length - 1)).inverseCumulativeProbability(0.975);
        return new Interval(Arrays.stream(samples).average().orElseThrow(), quantile * standardError(samples));
    }

    /** Infinite for a single sample, which says nothing of the spread. */
    static double standardError(double[] samples) {
        double mean = Arrays.stream(samples).average().orElseThrow();
        double squares = Arrays.stream(samples)
                .map(sample -> (sample - mean) * (sample - mean))
                .sum();
        return samples.length < 2 || Double.isNaN(squares)
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(squares / (samples.length - 1) / samples.length);
    }
}
