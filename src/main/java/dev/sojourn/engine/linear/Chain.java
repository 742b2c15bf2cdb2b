package dev.sojourn.engine.linear;

import dev.sojourn.engine.Digraph;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.mdp.Run;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The matrix {@code A = leak − Q} of a Markov chain with generator Q, where each state also loses mass at its own
 * {@code leak}. The leak is kept apart from the rates: adding it to the diagonal would round a small one away.
 */
public final class Chain {
    private static final int SAMPLED_ROWS = 31;
    private static final int ROWS_BETWEEN_CHECKS = 256;

    final int size;
    final int[] start;
    final double[] leak;
    final IntArrayList target = new IntArrayList();
    final DoubleArrayList rate = new DoubleArrayList();
    private int filled;

    /** Solves {@code A·x = b}, or its transpose. */
    public interface Solver {
        /** An iterative method may leave the share {@code accuracy} of {@code b} as residual. */
        double[] solve(double[] b, double accuracy);

        /** Whether solutions are exact but for rounding. */
        boolean isDirect();
    }

    public Chain(int size) {
        this.size = size;
        this.start = new int[size + 1];
        this.leak = new double[size];
    }

    /** The chain of one choice per state, with the same leak everywhere. A rate to an exit is a leak too. */
    public static Chain of(Layout layout, IntUnaryOperator choiceOf, double leak) {
        Chain chain = new Chain(layout.size());
        int exit = layout.exit().orElse(-1);
        Row row = new Row();
        for (int state = 0; state < layout.size(); state++) {
            if (state % ROWS_BETWEEN_CHECKS == 0) {
                layout.workspace().run().abandonIfInterrupted();
            }
            layout.read(state, choiceOf.applyAsInt(state), row);
            double lost = state == exit ? 1 : leak;
            for (int entry = 0; entry < row.entries(); entry++) {
                if (row.target(entry) == exit) {
                    lost += row.rate(entry);
                } else {
                    chain.add(row.target(entry), row.rate(entry));
                }
            }
            chain.endRow(lost);
        }
        return chain;
    }

    /** The memory that a chain of this layout and its solver take, judged by a few of its rows. */
    public static long bytes(Layout layout) {
        Row row = new Row();
        double entries = IntStream.range(0, SAMPLED_ROWS)
                .mapToDouble(i -> {
                    int state = (int) ((long) i * layout.size() / SAMPLED_ROWS);
                    layout.read(state, i % layout.choices(state), row);
                    return row.entries();
                })
                .average()
                .orElseThrow();
        return (long) ((140 + 32 * entries) * layout.size());
    }

    /** Adds a rate to another state, in the current row. */
    public void add(int successor, double successorRate) {
        target.add(successor);
        rate.add(successorRate);
    }

    public void endRow(double rowLeak) {
        leak[filled] = rowLeak;
        start[++filled] = target.size();
    }

    /** The state that each entry leaves. */
    int[] sources() {
        int[] source = new int[target.size()];
        for (int state = 0; state < size; state++) {
            Arrays.fill(source, start[state], start[state + 1], state);
        }
        return source;
    }

    boolean hasSameRow(int state, Chain other) {
        return leak[state] == other.leak[state]
                && Arrays.equals(
                        target.elements(),
                        start[state],
                        start[state + 1],
                        other.target.elements(),
                        other.start[state],
                        other.start[state + 1])
                && Arrays.equals(
                        rate.elements(),
                        start[state],
                        start[state + 1],
                        other.rate.elements(),
                        other.start[state],
                        other.start[state + 1]);
    }

    /** The transitions whose rate is at least this. */
    public Digraph graph(double leastRate) {
        return new Digraph() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public int degree(int node) {
                return start[node + 1] - start[node];
            }

            @Override
            public int successor(int node, int position) {
                return rate.getDouble(start[node] + position) >= leastRate ? target.getInt(start[node] + position) : -1;
            }
        };
    }

    /** A direct solver, or null if it would take too much work or some states lose no mass. */
    public @Nullable Solver eliminate(boolean transposed) {
        return Elimination.of(this, transposed, Elimination.PATIENT, Run.unlimited());
    }

    public Solver iterate(boolean transposed, Run run) {
        return new StabilisedGradients(new SplitMatrix(this, transposed), run);
    }
}
