package dev.sojourn.solver.constraint;

import dev.sojourn.mdp.Run;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * The simplex method on a small dense table, in 32 digits. A limit of 0.5 must tell a measure of 0.50000001 from one of 0.5,
 * beside others of 1000, and solvers that work in doubles take those two for equal.
 */
final class Simplex {
    /** A difference this much smaller than its terms is what rounding left of zero. */
    private static final double CANCELLED = 1e-26;

    private final int rows;
    private final int variables;

    /** The constraints and then the objective; in each, the variables, the slacks and the right-hand side. */
    private final DD[][] table;

    private final int[] basis;

    /** The problem of the greatest {@code gains · x}, where x ≥ 0 and {@code matrix · x ≤ bounds}. No bound may be negative. */
    Simplex(double[][] matrix, double[] bounds, DD[] gains) {
        rows = bounds.length;
        variables = gains.length;
        table = new DD[rows + 1][variables + rows + 1];
        basis = IntStream.range(variables, variables + rows).toArray();
        Arrays.stream(table).forEach(row -> Arrays.fill(row, DD.ZERO));
        for (int row = 0; row < rows; row++) {
            for (int variable = 0; variable < variables; variable++) {
                table[row][variable] = DD.of(matrix[row][variable]);
            }
            table[row][basis[row]] = DD.ONE;
            table[row][variables + rows] = DD.of(bounds[row]);
        }
        System.arraycopy(gains, 0, table[rows], 0, variables);
    }

    /** Returns false if there is no greatest. The steepest variable enters at first, and later the first, which cannot cycle (Bland). */
    boolean solve(Run run) {
        int size = variables + rows;
        for (int pivots = 0; pivots < 1000 * size; pivots++) {
            run.abandonIfInterrupted();
            int entering = entering(pivots < 2 * size);
            int leaving = entering < 0 ? -1 : leaving(entering);
            if (leaving < 0) {
                return entering < 0;
            }
            pivot(leaving, entering);
        }
        return false;
    }

    /** The first so many variables. */
    double[] values(int count) {
        double[] values = new double[variables + rows];
        IntStream.range(0, rows)
                .forEach(row -> values[basis[row]] = Math.max(0, table[row][variables + rows].doubleValue()));
        return Arrays.copyOf(values, count);
    }

    /** What a unit more of each of the first so many bounds is worth. */
    double[] prices(int count) {
        return IntStream.range(0, count)
                .mapToDouble(row -> Math.max(0, -table[rows][variables + row].doubleValue()))
                .toArray();
    }

    private int entering(boolean steepest) {
        int best = -1;
        for (int column = 0; column < variables + rows && (steepest || best < 0); column++) {
            best = table[rows][column].hi() > (best < 0 ? 0 : table[rows][best].hi()) ? column : best;
        }
        return best;
    }

    private int leaving(int column) {
        int best = -1;
        DD least = DD.ZERO;
        for (int row = 0; row < rows; row++) {
            if (table[row][column].hi() > 0) {
                DD ratio = table[row][variables + rows].divide(table[row][column]);
                double above = difference(ratio, least).hi();
                if (best < 0 || above < 0 || (above == 0 && basis[row] < basis[best])) {
                    best = row;
                    least = ratio;
                }
            }
        }
        return best;
    }

    private void pivot(int leaving, int entering) {
        DD[] pivot = table[leaving];
        DD divisor = pivot[entering];
        Arrays.setAll(pivot, column -> pivot[column].divide(divisor));
        for (int other = 0; other <= rows; other++) {
            DD[] row = table[other];
            DD factor = row[entering];
            if (other != leaving && !factor.isZero()) {
                Arrays.setAll(row, column -> difference(row[column], factor.multiply(pivot[column])));
            }
        }
        basis[leaving] = entering;
    }

    private static DD difference(DD first, DD second) {
        DD difference = first.subtract(second);
        return Math.abs(difference.hi()) <= CANCELLED * Math.abs(first.hi()) ? DD.ZERO : difference;
    }
}
