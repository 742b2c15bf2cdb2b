package dev.sojourn.engine;

/**
 * The residual of one choice, {@code cost + Σ rate·(v[successor] − here)}, over a range of entries. Every row that is
 * listed is summed here; the kernels do the same for a run of states at once.
 */
final class Residual {
    private Residual() {}

    static double of(double cost, int[] target, double[] rate, int from, int to, double[] values, double here) {
        double sum = cost;
        for (int entry = from; entry < to; entry++) {
            sum += rate[entry] * (values[target[entry]] - here);
        }
        return sum;
    }

    /** The sum of the terms' magnitudes, to which the rounding error is proportional. */
    static double magnitude(double cost, int[] target, double[] rate, int from, int to, double[] values, double here) {
        double sum = Math.abs(cost);
        for (int entry = from; entry < to; entry++) {
            sum += rate[entry] * Math.abs(values[target[entry]] - here);
        }
        return sum;
    }

    static double exitRate(double[] rate, int from, int to) {
        double sum = 0;
        for (int entry = from; entry < to; entry++) {
            sum += rate[entry];
        }
        return sum;
    }
}
