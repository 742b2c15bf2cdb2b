package dev.sojourn.engine.linear;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.List;

/**
 * One step of a dissection: a dense chain on some pivots and on the later states that they touch, their boundary.
 * Eliminating the pivots leaves the chain embedded on the boundary, which is a Schur complement. States go by their rank in
 * the order of elimination.
 */
final class Front {
    final int first;
    final int pivots;
    final int[] boundary;
    final List<Front> children;

    /** Its place in the list of all fronts, and that of its first descendant. Descendants come before it. */
    final int number;

    final int firstDescendant;

    /** The pivots' rows in full, and then the boundary's rates into the pivots. */
    private double[] factors = DoubleArrays.EMPTY_ARRAY;

    /** The embedded chain, row by row, with each row's leak last. */
    double[] embedded = DoubleArrays.EMPTY_ARRAY;

    Front(int first, int pivots, int[] boundary, List<Front> children, int number) {
        this.first = first;
        this.pivots = pivots;
        this.boundary = boundary;
        this.children = children;
        this.number = number;
        this.firstDescendant = children.isEmpty() ? number : children.get(0).firstDescendant;
    }

    int size() {
        return pivots + boundary.length;
    }

    /** The multiplications that it takes to eliminate the pivots. */
    double work() {
        return (Math.pow(size(), 3) - Math.pow(boundary.length, 3)) / 3;
    }

    long entries() {
        return (long) pivots * (size() + boundary.length);
    }

    /** Adds the embedded chain to the rows of the parent. */
    void addTo(double[][] rows, int[] place, int leakColumn, int[] columns) {
        for (int j = 0; j < boundary.length; j++) {
            columns[j] = place[boundary[j]];
        }
        columns[boundary.length] = leakColumn;
        for (int i = 0, from = 0; i < boundary.length; i++) {
            double[] row = rows[columns[i]];
            for (int j = 0; j <= boundary.length; j++) {
                row[columns[j]] += embedded[from++];
            }
        }
    }

    /** Keeps what {@link DenseElimination} left in the rows. */
    void take(double[][] rows) {
        int size = size();
        int width = boundary.length + 1;
        factors = factors.length > 0 ? factors : new double[(int) entries()];
        embedded = embedded.length > 0 ? embedded : new double[boundary.length * width];
        for (int i = 0; i < pivots; i++) {
            System.arraycopy(rows[i], 0, factors, i * size, size);
        }
        for (int i = 0; i < boundary.length; i++) {
            System.arraycopy(rows[pivots + i], 0, factors, pivots * (size + i), pivots);
            System.arraycopy(rows[pivots + i], pivots, embedded, i * width, width);
        }
    }

    /** The first half of a solve: passes what the pivots collect on to the boundary. */
    void forward(double[] x, double[] local, boolean transposed) {
        gather(x, local);
        for (int i = 0; i < size(); i++) {
            if (!transposed) {
                local[i] = (local[i] + dot(i, 0, Math.min(i, pivots), local)) / diagonal(i);
            } else if (i < pivots) {
                spread(i, i + 1, size(), local);
            }
        }
        System.arraycopy(local, 0, x, first, pivots);
        for (int j = 0; j < boundary.length; j++) {
            x[boundary[j]] = local[pivots + j];
        }
    }

    /** The second half: finds the pivots' values from those of the boundary. */
    void backward(double[] x, double[] local, boolean transposed) {
        gather(x, local);
        for (int i = (transposed ? size() : pivots) - 1; i >= 0; i--) {
            if (transposed) {
                local[i] /= diagonal(i);
                spread(i, 0, Math.min(i, pivots), local);
            } else {
                local[i] += dot(i, i + 1, size(), local);
            }
        }
        System.arraycopy(local, 0, x, first, pivots);
    }

    private void gather(double[] x, double[] local) {
        System.arraycopy(x, first, local, 0, pivots);
        for (int j = 0; j < boundary.length; j++) {
            local[pivots + j] = x[boundary[j]];
        }
    }

    private int rowStart(int row) {
        return row < pivots ? row * size() : pivots * (size() + row - pivots);
    }

    private double diagonal(int row) {
        return row < pivots ? factors[rowStart(row) + row] : 1;
    }

    private double dot(int row, int from, int to, double[] local) {
        // Two sums do not wait for each other.
        double even = 0;
        double odd = 0;
        int start = rowStart(row);
        for (int j = from; j + 1 < to; j += 2) {
            even += factors[start + j] * local[j];
            odd += factors[start + j + 1] * local[j + 1];
        }
        return even + odd + ((to - from) % 2 == 0 ? 0 : factors[start + to - 1] * local[to - 1]);
    }

    private void spread(int row, int from, int to, double[] local) {
        for (int j = from, start = rowStart(row); j < to; j++) {
            local[j] += factors[start + j] * local[row];
        }
    }
}
