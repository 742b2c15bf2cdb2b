package dev.sojourn.model.admission;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.Arrays;

/** The distribution of one resource's use, on its grid, built up a patient at a time. */
final class UseDistribution {
    /** Tails of less mass than this are dropped: all of them together stay far below rounding. */
    private static final double NEGLIGIBLE = 1e-24;

    private double[] mass = {1};
    private double[] spare = new double[1];
    private double[] shifted = new double[1];
    /** {@code mass[0]} is the chance of this many units. */
    private long lowest;

    private int length = 1;

    void clear() {
        mass[0] = 1;
        lowest = 0;
        length = 1;
    }

    void copy(UseDistribution from) {
        mass = DoubleArrays.grow(mass, from.length, 0);
        System.arraycopy(from.mass, 0, mass, 0, from.length);
        lowest = from.lowest;
        length = from.length;
    }

    /** Adds a patient who uses {@code units[i]} with the chance {@code chances[i]}. */
    void add(int[] units, double[] chances) {
        int reach = 0;
        for (int unit : units) {
            reach = Math.max(reach, unit);
        }
        int end = length + reach;
        double[] sum = DoubleArrays.grow(spare, end, 0);
        Arrays.fill(sum, 0, end, 0);
        for (int i = 0; i < units.length; i++) {
            addShifted(chances[i], units[i], sum);
        }
        int start = 0;
        while (sum[start] < NEGLIGIBLE) {
            start++;
        }
        while (sum[end - 1] < NEGLIGIBLE) {
            end--;
        }
        lowest += start;
        length = end - start;
        spare = sum;
        mass = DoubleArrays.grow(mass, length, 0);
        System.arraycopy(sum, start, mass, 0, length);
    }

    /** The compiler turns a loop into vector instructions only if all its arrays have the same index, hence the copy. */
    private void addShifted(double chance, int shift, double[] sum) {
        if (chance > 0) {
            int end = shift + length;
            shifted = DoubleArrays.grow(shifted, end, 0);
            double[] moved = shifted;
            System.arraycopy(mass, 0, moved, shift, length);
            for (int k = shift; k < end; k++) {
                sum[k] += chance * moved[k];
            }
        }
    }

    double meanCost(AdmissionDefinition.Resource resource, double unit) {
        double mean = 0;
        for (int k = 0; k < length; k++) {
            mean += mass[k] * resource.cost((lowest + k) * unit);
        }
        return mean;
    }
}
