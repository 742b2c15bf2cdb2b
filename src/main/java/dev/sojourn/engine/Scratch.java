package dev.sojourn.engine;

import dev.sojourn.mdp.Bounds;
import java.util.Arrays;
import java.util.List;

/** One thread's scratch space during a sweep, with the range of residuals that it has seen. */
final class Scratch {
    /** Doubles in the widest vector that any CPU offers. */
    private static final int WIDEST = 32;

    /** Doubles in two cache lines. They are left unused at the ends of an array, beside which another thread's may lie. */
    static final int PADDING = 16;

    /** Where the least and the greatest residuals stand. Each place of a vector has its own, so that no run has to reduce them. */
    static final int LOWEST = PADDING;

    static final int HIGHEST = LOWEST + WIDEST;

    final double[] range = new double[HIGHEST + WIDEST + PADDING];
    private double[] buffer = new double[0];

    Scratch() {
        reset();
    }

    void reset() {
        Arrays.fill(range, LOWEST, LOWEST + WIDEST, Double.POSITIVE_INFINITY);
        Arrays.fill(range, HIGHEST, HIGHEST + WIDEST, Double.NEGATIVE_INFINITY);
    }

    /** Uses the last places, so that vector loads of the first need not wait for these scalar stores. */
    void include(double residual) {
        if (residual < range[LOWEST + WIDEST - 1]) {
            range[LOWEST + WIDEST - 1] = residual;
        }
        if (residual > range[HIGHEST + WIDEST - 1]) {
            range[HIGHEST + WIDEST - 1] = residual;
        }
    }

    /** Room for so many values, from {@link #PADDING} on. */
    double[] buffer(int length) {
        if (buffer.length < length + 2 * PADDING) {
            buffer = new double[2 * (length + PADDING)];
        }
        return buffer;
    }

    static Bounds range(List<Scratch> scratches) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Scratch scratch : scratches) {
            for (int i = 0; i < WIDEST; i++) {
                low = Math.min(low, scratch.range[LOWEST + i]);
                high = Math.max(high, scratch.range[HIGHEST + i]);
            }
        }
        return new Bounds(low, high);
    }
}
