package dev.sojourn.engine;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;

/** Rows in flat arrays, with choices and entries numbered across all states. */
public final class FlatRows {
    final int[] choiceStart;
    final double[] cost;
    final int[] entryStart;
    final int[] target;
    final double[] rate;

    private FlatRows(int[] choiceStart, double[] cost, int[] entryStart, int[] target, double[] rate) {
        this.choiceStart = choiceStart;
        this.cost = cost;
        this.entryStart = entryStart;
        this.target = target;
        this.rate = rate;
    }

    /** Unpacks a layout, for the algorithms that follow single choices. */
    public static FlatRows of(Layout layout) {
        return layout.flat();
    }

    /** Copies a layout's slabs whole if all are sparse rows, and otherwise reads it row by row. */
    static FlatRows joining(Layout layout) {
        List<FlatRows> parts = Arrays.stream(layout.slabs)
                .flatMap(slab -> slab instanceof SparseRows sparse ? Stream.of(sparse.rows) : Stream.empty())
                .toList();
        if (parts.size() < layout.slabs.length) {
            return of(layout, layout.size(), layout);
        }
        Builder builder = reserved(
                layout.workspace(),
                layout.size(),
                parts.stream().mapToLong(FlatRows::choices).sum(),
                parts.stream().mapToLong(FlatRows::entries).sum());
        parts.forEach(builder::addAll);
        return builder.build();
    }

    /** The first {@code states} rows of a source that makes small changes to a layout's. */
    public static FlatRows of(Layout layout, int states, RowSource source) {
        return of(layout.workspace(), states, source);
    }

    @ApiStatus.Internal
    public static FlatRows of(Workspace workspace, int states, RowSource source) {
        Row row = new Row();
        long choices = 0;
        long entries = 0;
        for (int state = 0; state < states; state++) {
            workspace.run().abandonIfInterrupted();
            source.read(state, row);
            choices += row.choices;
            entries += row.entries();
        }
        Builder builder = reserved(workspace, states, choices, entries);
        for (int state = 0; state < states; state++) {
            workspace.run().abandonIfInterrupted();
            source.read(state, row);
            builder.add(row);
        }
        return builder.build();
    }

    /** Beside the rows themselves, the memory covers the graph of predecessors and one reduced copy. */
    private static Builder reserved(Workspace workspace, int states, long choices, long entries) {
        workspace.memory().reserve(32 * (choices + entries) + 64L * states, "the analysis of its graph");
        return new Builder(states, Math.toIntExact(choices), Math.toIntExact(entries));
    }

    /** The rows of some consecutive states, counted from 0. They share these arrays, and keep the numbers of the choices. */
    FlatRows slice(int first, int end) {
        return end - first == size()
                ? this
                : new FlatRows(Arrays.copyOfRange(choiceStart, first, end + 1), cost, entryStart, target, rate);
    }

    FlatRows paying(double[] costs) {
        return new FlatRows(choiceStart, costs, entryStart, target, rate);
    }

    public int size() {
        return choiceStart.length - 1;
    }

    public int choices() {
        return choiceStart[size()] - choiceStart[0];
    }

    public int entries() {
        return entryStart[choiceStart[size()]] - entryStart[choiceStart[0]];
    }

    /** The choices of a state run from here to the first choice of the next. */
    public int firstChoice(int state) {
        return choiceStart[state];
    }

    /** The entries of a choice run from here to the first entry of the next. */
    public int firstEntry(int choice) {
        return entryStart[choice];
    }

    /** Whether a choice can leave its state. */
    public boolean moves(int choice) {
        return entryStart[choice + 1] > entryStart[choice];
    }

    public double cost(int choice) {
        return cost[choice];
    }

    public double[] costs() {
        return cost.clone();
    }

    public int target(int entry) {
        return target[entry];
    }

    public double rate(int entry) {
        return rate[entry];
    }

    /** The rate at which a choice leaves its state. */
    public double exitRate(int choice) {
        return Residual.exitRate(rate, entryStart[choice], entryStart[choice + 1]);
    }

    /** The residual of a choice with the given cost, in a state whose value is {@code here}; see {@link Row}. */
    public double residual(int choice, double choiceCost, double[] values, double here) {
        return Residual.of(choiceCost, target, rate, entryStart[choice], entryStart[choice + 1], values, here);
    }

    /** A bound on how far {@link #residual} can be from its exact value, underflow aside. */
    public double roundingError(int choice, double choiceCost, double[] values, double here) {
        int from = entryStart[choice];
        int to = entryStart[choice + 1];
        return Rounding.ofResidual(to - from) * Residual.magnitude(choiceCost, target, rate, from, to, values, here);
    }

    /** Reads a state's choices, those that pass the test, with its own number and its successors' mapped. */
    public void read(int state, IntPredicate keep, IntUnaryOperator renumber, Row row) {
        row.clear(renumber.applyAsInt(state));
        for (int choice = choiceStart[state]; choice < choiceStart[state + 1]; choice++) {
            if (keep.test(choice)) {
                row.addChoice(cost[choice]);
                for (int entry = entryStart[choice]; entry < entryStart[choice + 1]; entry++) {
                    row.addEntry(renumber.applyAsInt(target[entry]), rate[entry]);
                }
            }
        }
    }

    /** Gathers rows in the order of their states. */
    public static final class Builder {
        private int[] choiceStart;
        private double[] cost;
        private int[] entryStart;
        private int[] target;
        private double[] rate;
        private int states;
        private int choices;
        private int entries;

        /** The sizes are a guess; a right one saves copying. */
        public Builder(int states, int choices, int entries) {
            choiceStart = new int[states + 1];
            cost = new double[choices];
            entryStart = new int[choices + 1];
            target = new int[entries];
            rate = new double[entries];
        }

        public void add(Row row) {
            add(row, 0, row.choices);
        }

        /** Adds a state whose choices are a range of the row's. */
        void add(Row row, int firstChoice, int endChoice) {
            addState();
            addChoices(row.cost, row.start, row.target, row.rate, firstChoice, endChoice);
        }

        /** Adds a state whose choices are a range of those of other rows. */
        void add(FlatRows rows, int firstChoice, int endChoice) {
            addState();
            addChoices(rows.cost, rows.entryStart, rows.target, rows.rate, firstChoice, endChoice);
        }

        private void addAll(FlatRows rows) {
            choiceStart = IntArrays.grow(choiceStart, states + rows.size() + 1);
            for (int state = 0; state < rows.size(); state++) {
                choiceStart[states++] = choices + rows.choiceStart[state];
            }
            addChoices(rows.cost, rows.entryStart, rows.target, rows.rate, 0, rows.choices());
        }

        private void addState() {
            if (states + 1 == choiceStart.length) {
                choiceStart = IntArrays.grow(choiceStart, states + 2);
            }
            choiceStart[states++] = choices;
        }

        private void addChoices(double[] costs, int[] starts, int[] targets, double[] rates, int first, int end) {
            int from = starts[first];
            int count = starts[end] - from;
            if (choices + end - first > cost.length) {
                cost = DoubleArrays.grow(cost, choices + end - first);
                entryStart = Arrays.copyOf(entryStart, cost.length + 1);
            }
            if (entries + count > target.length) {
                target = IntArrays.grow(target, entries + count);
                rate = Arrays.copyOf(rate, target.length);
            }
            for (int choice = first; choice < end; choice++) {
                cost[choices] = costs[choice];
                entryStart[choices++] = entries + starts[choice] - from;
            }
            System.arraycopy(targets, from, target, entries, count);
            System.arraycopy(rates, from, rate, entries, count);
            entries += count;
        }

        /** Hands the arrays over, with the room that is left in them if it is little. The builder is not to be used afterwards. */
        public FlatRows build() {
            if (choiceStart.length != states + 1 || cost.length != choices || target.length > entries + entries / 4) {
                return drain();
            }
            close();
            return new FlatRows(choiceStart, cost, entryStart, target, rate);
        }

        /** Copies the rows out and starts afresh, with the room that it has grown. */
        FlatRows drain() {
            close();
            FlatRows rows = new FlatRows(
                    Arrays.copyOf(choiceStart, states + 1),
                    Arrays.copyOf(cost, choices),
                    Arrays.copyOf(entryStart, choices + 1),
                    Arrays.copyOf(target, entries),
                    Arrays.copyOf(rate, entries));
            states = 0;
            choices = 0;
            entries = 0;
            return rows;
        }

        private void close() {
            choiceStart[states] = choices;
            entryStart[choices] = entries;
        }
    }
}
