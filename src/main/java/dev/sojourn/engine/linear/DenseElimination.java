package dev.sojourn.engine.linear;

import dev.sojourn.engine.Team;
import dev.sojourn.mdp.Run;

/**
 * Eliminates the first states of a dense chain without subtraction, as {@link Elimination} does for a sparse one. Libraries
 * for dense algebra find each pivot by subtracting, which loses a small leak.
 *
 * <p>Row i holds the rates from state i, and its leak in the column after the last. Afterwards a pivot's row has its total
 * rate on the diagonal, and to the right the chances of its jumps. Other diagonal entries mean nothing.
 */
final class DenseElimination {
    /** So many pivots' rows stay in the cache while all later rows pass them. */
    private static final int BLOCK = 32;

    private static final int ROWS_PER_ITEM = 16;
    private static final int WORTH_SHARING = 128;

    private DenseElimination() {}

    /** Returns false if some states lose no mass. */
    static boolean eliminate(double[][] rows, int size, int pivots, Team team, Run run) {
        for (int block = 0; block < pivots; block += BLOCK) {
            int from = block;
            int to = Math.min(pivots, block + BLOCK);
            for (int i = from; i < to; i++) {
                redirect(rows[i], rows, from, i, size + 1);
                if (!normalise(rows[i], i, size + 1)) {
                    return false;
                }
            }
            if (size - to < WORTH_SHARING) {
                redirectAll(rows, to, size, from, to, size + 1);
            } else {
                run.abandonIfInterrupted();
                team.forEach(
                        (size - to - 1) / ROWS_PER_ITEM + 1,
                        (item, member) -> redirectAll(
                                rows,
                                to + item * ROWS_PER_ITEM,
                                Math.min(size, to + (item + 1) * ROWS_PER_ITEM),
                                from,
                                to,
                                size + 1));
            }
        }
        return true;
    }

    private static void redirectAll(double[][] rows, int first, int last, int from, int to, int end) {
        for (int i = first; i < last; i++) {
            redirect(rows[i], rows, from, to, end);
        }
    }

    /** Sends a row's rates into some pivots on to where those jump, four pivots at a time. */
    private static void redirect(double[] row, double[][] rows, int from, int to, int end) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            double[] first = rows[k];
            double[] second = rows[k + 1];
            double[] third = rows[k + 2];
            double a = row[k];
            double b = row[k + 1] += a * first[k + 1];
            double c = row[k + 2] += a * first[k + 2] + b * second[k + 2];
            double d = row[k + 3] += a * first[k + 3] + b * second[k + 3] + c * third[k + 3];
            if (a + b + c + d != 0) {
                add(row, a, first, b, second, c, third, d, rows[k + 3], k + 4, end);
            }
        }
        for (; k < to; k++) {
            if (row[k] != 0) {
                add(row, row[k], rows[k], k + 1, end);
            }
        }
    }

    /** The compiler turns these two loops into vector instructions, because all the arrays share one index. */
    private static void add(
            double[] row,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s,
            int from,
            int end) {
        for (int j = from; j < end; j++) {
            row[j] += a * p[j] + b * q[j] + (c * r[j] + d * s[j]);
        }
    }

    private static void add(double[] row, double a, double[] p, int from, int end) {
        for (int j = from; j < end; j++) {
            row[j] += a * p[j];
        }
    }

    private static boolean normalise(double[] row, int diagonal, int end) {
        double total = 0;
        for (int j = diagonal + 1; j < end; j++) {
            total += row[j];
        }
        row[diagonal] = total;
        for (int j = diagonal + 1; j < end; j++) {
            row[j] /= total;
        }
        return total > 0;
    }
}
