package dev.sojourn.mdp;

/**
 * Random numbers that are a function of a seed and a name, not of how many were drawn before. Two runs that take
 * different actions then still meet the same events, and no result depends on the number of threads.
 */
public final class Chance {
    private Chance() {}

    /** A seed for the thing that has this number. It is SplitMix64's output at that position. */
    public static long branch(long seed, long name) {
        long z = seed + (name + 1) * 0x9E3779B97F4A7C15L;
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** Uniform on [0, 1). */
    public static double uniform(long seed, long name) {
        return (branch(seed, name) >>> 11) * 0x1p-53;
    }

    /** Uniform on the whole numbers below {@code bound}. */
    public static long below(long bound, long seed, long name) {
        return Math.multiplyHigh(branch(seed, name) >>> 1, 2 * Math.min(bound, Long.MAX_VALUE / 2));
    }

    public static double exponential(double rate, long seed, long name) {
        return rate == 0 ? Double.POSITIVE_INFINITY : -Math.log(1 - uniform(seed, name)) / rate;
    }

    /** The first of {@code count} rising sums that exceeds {@code point}, or else the last. */
    public static int locate(double[] sums, int count, double point) {
        int low = 0;
        for (int high = count - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sums[middle] > point) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The position at which the running sum of some weights first exceeds {@code point}, or else the last with weight. */
    public static int pick(double[] weights, double point) {
        int picked = 0;
        double left = point;
        for (int i = 0; i < weights.length && left >= 0; i++) {
            picked = weights[i] > 0 ? i : picked;
            left -= weights[i];
        }
        return picked;
    }
}
