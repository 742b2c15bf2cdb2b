package dev.sojourn.engine.linear;

import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sparse Gaussian elimination without subtraction (Grassmann, Taksar and Heyman). Each pivot is found as the sum of
 * what leaves its row, so the factors keep their relative accuracy however rarely the chain leaks.
 */
final class Elimination implements Chain.Solver {
    /** Past this many operations, and so many per entry, an iterative method is likely to be quicker. */
    static final long PATIENT = 60_000_000;

    /** Past this many, nested dissection is. */
    static final long HASTY = 1_000_000;

    private static final long WORK_PER_ENTRY = 40;
    private static final long FREE_FILL = 2_000_000;
    private static final long FILL_PER_ENTRY = 3;
    private static final double HEAD_START = 0.05;

    private final int[] order;
    private final boolean transposed;
    private final double[] pivot;
    private final Chain lower;
    private final Chain upper;

    private Elimination(Chain chain, boolean transposed) {
        this.order = hubsLast(chain);
        this.transposed = transposed;
        this.pivot = new double[chain.size];
        this.lower = new Chain(chain.size);
        this.upper = new Chain(chain.size);
    }

    static @Nullable Elimination of(Chain chain, boolean transposed, long freeWork, Run run) {
        Elimination factors = new Elimination(chain, transposed);
        return factors.factor(chain, freeWork, run) ? factors : null;
    }

    /** Eliminating a state joins all its neighbours, so those with many wait until the end. */
    private static int[] hubsLast(Chain chain) {
        int[] degree = new int[chain.size];
        Arrays.setAll(degree, state -> chain.start[state + 1] - chain.start[state]);
        chain.target.forEach(successor -> degree[successor]++);
        long hub = 16 + 16L * chain.target.size() / chain.size;
        return new Grouping(chain.size, 2, state -> degree[state] > hub ? 1 : 0).all();
    }

    private boolean factor(Chain chain, long freeWork, Run run) {
        int[] rank = new int[chain.size];
        IntStream.range(0, chain.size).forEach(i -> rank[order[i]] = i);
        Accumulator row = new Accumulator(chain.size);
        long allowed = freeWork + WORK_PER_ENTRY * chain.target.size();
        long work = 0;
        long fill = FREE_FILL + FILL_PER_ENTRY * chain.target.size();
        for (int i = 0; i < chain.size; i++) {
            double leak = chain.leak[order[i]];
            for (int entry = chain.start[order[i]]; entry < chain.start[order[i] + 1]; entry++) {
                row.add(i, rank[chain.target.getInt(entry)], chain.rate.getDouble(entry));
            }
            while (!row.before.isEmpty()) {
                int k = row.before.dequeueInt();
                double share = row.weight[k] / pivot[k];
                lower.add(k, share);
                leak += share * upper.leak[k];
                for (int entry = upper.start[k]; entry < upper.start[k + 1]; entry++) {
                    row.add(i, upper.target.getInt(entry), share * upper.rate.getDouble(entry));
                }
                work += 8 + upper.start[k + 1] - upper.start[k];
            }
            pivot[i] = leak;
            while (!row.after.isEmpty()) {
                int j = row.after.popInt();
                upper.add(j, row.weight[j]);
                pivot[i] += row.weight[j];
            }
            lower.endRow(0);
            upper.endRow(leak);
            // Rows get dearer as the fill grows, so a start at twice the pace that is allowed will not end in time.
            double share = Math.min(1, HEAD_START + 2.0 * i / chain.size);
            if (!(pivot[i] > 0)
                    || work > share * allowed
                    || lower.target.size() + upper.target.size() > share * fill
                    || (i % 4096 == 4095 && run.interrupted())) {
                return false;
            }
        }
        return true;
    }

    @Override
    public double[] solve(double[] b, double accuracy) {
        int size = order.length;
        double[] x = new double[size];
        Arrays.setAll(x, i -> b[order[i]]);
        for (int i = 0; i < size; i++) {
            substitute(transposed ? upper : lower, i, x, transposed ? pivot[i] : 1);
        }
        for (int i = size - 1; i >= 0; i--) {
            substitute(transposed ? lower : upper, i, x, transposed ? 1 : pivot[i]);
        }
        double[] solution = new double[size];
        IntStream.range(0, size).forEach(i -> solution[order[i]] = x[i]);
        return solution;
    }

    private void substitute(Chain factor, int i, double[] x, double divisor) {
        int[] target = factor.target.elements();
        double[] rate = factor.rate.elements();
        for (int entry = factor.start[i]; !transposed && entry < factor.start[i + 1]; entry++) {
            x[i] += rate[entry] * x[target[entry]];
        }
        x[i] /= divisor;
        for (int entry = factor.start[i]; transposed && entry < factor.start[i + 1]; entry++) {
            x[target[entry]] += rate[entry] * x[i];
        }
    }

    @Override
    public boolean isDirect() {
        return true;
    }

    /** The row being eliminated, spread out, with its columns on either side of the diagonal. */
    private static final class Accumulator {
        final double[] weight;
        final int[] seenBy;
        final IntHeapPriorityQueue before = new IntHeapPriorityQueue();
        final IntArrayList after = new IntArrayList();

        Accumulator(int size) {
            weight = new double[size];
            seenBy = new int[size];
        }

        void add(int row, int column, double amount) {
            if (seenBy[column] != row + 1) {
                seenBy[column] = row + 1;
                weight[column] = 0;
                if (column < row) {
                    before.enqueue(column);
                } else if (column > row) {
                    after.add(column);
                }
            }
            weight[column] += amount;
        }
    }
}
