package dev.sojourn.learning;

import dev.sojourn.learning.runs.Runs;
import java.util.BitSet;
import java.util.stream.IntStream;

/** What the runs of a policy show of its features: their means and spreads, and for how many steps they remember. */
final class Visited implements Runs.Observer {
    private static final int RUNS = 16;

    private final double[] sums;
    private final double[] squares;
    private final double[] jumps;
    private final float[][] last;
    private final BitSet begun = new BitSet();
    private long count;

    Visited(int features) {
        sums = new double[features];
        squares = new double[features];
        jumps = new double[features];
        last = new float[RUNS][features];
    }

    @Override
    public void see(int run, float[] features) {
        count++;
        for (int i = 0; i < features.length; i++) {
            double jump = begun.get(run) ? features[i] - last[run][i] : 0;
            sums[i] += features[i];
            squares[i] += (double) features[i] * features[i];
            jumps[i] += jump * jump;
            last[run][i] = features[i];
        }
        begun.set(run);
    }

    double mean(int feature) {
        return sums[feature] / Math.max(1, count);
    }

    double deviation(int feature) {
        return Math.sqrt(Math.max(0, squares[feature] / Math.max(1, count) - mean(feature) * mean(feature)));
    }

    /** A walk with these jumps needs about so many steps to cross its own spread, in the slowest feature. */
    double memory() {
        return IntStream.range(0, sums.length)
                .filter(i -> jumps[i] > 0)
                .mapToDouble(i -> 2 * deviation(i) * deviation(i) * count / jumps[i])
                .max()
                .orElse(1);
    }
}
