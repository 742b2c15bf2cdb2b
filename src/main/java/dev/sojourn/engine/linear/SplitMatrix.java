package dev.sojourn.engine.linear;

import java.util.Arrays;

/** A chain's matrix or its transpose, split at the diagonal, with its diagonal incomplete LU preconditioner. */
final class SplitMatrix {
    /** Longer rows are not searched for the entry that mirrors another, which only weakens the preconditioner. */
    private static final int LONGEST_SEARCH = 32;

    final int size;
    /** Part 2i holds the entries of row i that lie left of the diagonal, and part 2i + 1 those to its right. */
    private final int[] start;

    private final int[] column;
    private final double[] rate;
    private final double[] diagonal;
    private final double[] inversePivot;

    SplitMatrix(Chain chain, boolean transposed) {
        size = chain.size;
        start = new int[2 * size + 1];
        column = new int[chain.target.size()];
        rate = new double[column.length];
        diagonal = chain.leak.clone();
        for (int from = 0; from < size; from++) {
            for (int entry = chain.start[from]; entry < chain.start[from + 1]; entry++) {
                start[part(from, chain.target.getInt(entry), transposed)]++;
                diagonal[from] += chain.rate.getDouble(entry);
            }
        }
        Arrays.parallelPrefix(start, Integer::sum);
        for (int from = 0; from < size; from++) {
            for (int entry = chain.start[from]; entry < chain.start[from + 1]; entry++) {
                int place = --start[part(from, chain.target.getInt(entry), transposed)];
                column[place] = transposed ? from : chain.target.getInt(entry);
                rate[place] = chain.rate.getDouble(entry);
            }
        }
        inversePivot = new double[size];
        for (int i = 0; i < size; i++) {
            inversePivot[i] = 1 / pivot(i);
        }
    }

    private static int part(int from, int to, boolean transposed) {
        return 2 * (transposed ? to : from) + ((to > from) != transposed ? 1 : 0);
    }

    private double pivot(int i) {
        double pivot = diagonal[i];
        for (int entry = start[2 * i]; entry < start[2 * i + 1]; entry++) {
            int k = column[entry];
            int length = start[2 * k + 2] - start[2 * k + 1];
            for (int back = start[2 * k + 1]; length <= LONGEST_SEARCH && back < start[2 * k + 2]; back++) {
                pivot -= column[back] == i ? rate[entry] * rate[back] * inversePivot[k] : 0;
            }
        }
        return Math.max(pivot, 1e-12 * diagonal[i]);
    }

    /** Sets {@code y} to the preconditioned {@code b}, and {@code product} to {@code A·y}. */
    void apply(double[] b, double[] y, double[] product) {
        for (int i = 0; i < size; i++) {
            y[i] = (b[i] + sum(2 * i, 2 * i + 1, y)) * inversePivot[i];
        }
        for (int i = size - 1; i >= 0; i--) {
            y[i] += sum(2 * i + 1, 2 * i + 2, y) * inversePivot[i];
        }
        for (int i = 0; i < size; i++) {
            product[i] = diagonal[i] * y[i] - sum(2 * i, 2 * i + 2, y);
        }
    }

    private double sum(int firstPart, int endPart, double[] x) {
        double sum = 0;
        for (int entry = start[firstPart]; entry < start[endPart]; entry++) {
            sum += rate[entry] * x[column[entry]];
        }
        return sum;
    }
}
