package dev.sojourn.planner;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jetbrains.annotations.ApiStatus;

/**
 * Tests whether runs were long enough for their means to be long-run ones. Each run is cut into slices. In a steady
 * run the early slices are like the late ones, and each slice has forgotten the one before (von Neumann's ratio).
 */
@ApiStatus.Internal
public final class Steadiness {
    public static final int SLICES = 8;

    /** The first runs stand for all. */
    public static final int MOST_RUNS = 100;

    /** The chance of a false alarm in each test. */
    private static final double SIGNIFICANCE = 5e-4;

    /** Differences below this share of a figure are of no practical account. */
    private static final double NEGLIGIBLE = 0.01;

    private Steadiness() {}

    /** Judges one figure, given its total in each slice of each run. */
    public static boolean holds(List<double[]> runs) {
        double size = runs.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .average()
                .orElse(0);
        return runs.size() < 2 || !Double.isFinite(size) || !(drifts(runs, size) || lingers(runs, size));
    }

    private static boolean drifts(List<double[]> runs, double size) {
        double[] rises = runs.stream()
                .mapToDouble(run -> mean(run, SLICES / 2, SLICES) - mean(run, 0, SLICES / 2))
                .toArray();
        double rise = Math.abs(mean(rises, 0, rises.length));
        double error = Math.sqrt(squares(rises) / (rises.length - 1) / rises.length);
        return rise > NEGLIGIBLE * size
                && rise > error * TDistribution.of(rises.length - 1).inverseSurvivalProbability(SIGNIFICANCE / 2);
    }

    /** The ratio is 1 for independent slices, with a deviation of about 0.35 in one run, and 1/3 for a random walk. */
    private static boolean lingers(List<double[]> runs, double size) {
        double spread = 0;
        double jumps = 0;
        for (double[] run : runs) {
            spread += squares(run);
            for (int i = 1; i < SLICES; i++) {
                jumps += (run[i] - run[i - 1]) * (run[i] - run[i - 1]);
            }
        }
        return Math.sqrt(spread / SLICES / runs.size()) > NEGLIGIBLE * size
                && jumps / (2 * spread) < 1 - Math.max(0.25, 4 * 0.35 / Math.sqrt(runs.size()));
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).sum() / (to - from);
    }

    private static double squares(double[] values) {
        double mean = mean(values, 0, values.length);
        return Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
    }
}
