package dev.sojourn.engine;

import dev.sojourn.mdp.Bounds;
import java.util.Arrays;
import java.util.List;

/** One thread's scratch space during a sweep, with the range of residuals that it has seen. */
final class Lane {
    /** Doubles in the widest vector that any CPU offers. */
    static final int WIDEST = 32;

    /** The range is kept per vector lane, so that no run has to reduce it. */
    final double[] lowest = new double[WIDEST];

    final double[] highest = new double[WIDEST];
    private double[] buffer = new double[0];

    Lane() {
        reset();
    }

    void reset() {
        Arrays.fill(lowest, Double.POSITIVE_INFINITY);
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    /** Uses the last slots, so that vector loads of the first need not wait for these scalar stores. */
    void include(double low, double high) {
        if (low < lowest[WIDEST - 1]) {
            lowest[WIDEST - 1] = low;
        }
        if (high > highest[WIDEST - 1]) {
            highest[WIDEST - 1] = high;
        }
    }

    double[] buffer(int length) {
        if (buffer.length < length) {
            buffer = new double[2 * length];
        }
        return buffer;
    }

    static Bounds range(List<Lane> lanes) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Lane lane : lanes) {
            for (int i = 0; i < WIDEST; i++) {
                low = Math.min(low, lane.lowest[i]);
                high = Math.max(high, lane.highest[i]);
            }
        }
        return new Bounds(low, high);
    }
}
