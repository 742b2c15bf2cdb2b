package dev.sojourn.engine;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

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
        return of(layout, layout.size(), layout);
    }

    /** The first {@code states} rows of a source that makes small changes to a layout's. */
    public static FlatRows of(Layout layout, int states, RowSource source) {
        Row row = new Row();
        long choices = 0;
        long entries = 0;
        for (int state = 0; state < states; state++) {
            layout.workspace().run().abandonIfInterrupted();
            source.read(state, row);
            choices += row.choices;
            entries += row.entries();
        }
        // Beside the rows themselves, this covers the graph of predecessors and one reduced copy.
        layout.workspace().memory().reserve(32 * (choices + entries) + 64L * states, "the analysis of its graph");
        Builder builder = new Builder(states, Math.toIntExact(choices), Math.toIntExact(entries));
        for (int state = 0; state < states; state++) {
            layout.workspace().run().abandonIfInterrupted();
            source.read(state, row);
            builder.add(row);
        }
        return builder.build();
    }

    public int size() {
        return choiceStart.length - 1;
    }

    public int choices() {
        return cost.length;
    }

    public int entries() {
        return target.length;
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
        private final IntArrayList choiceStart;
        private final DoubleArrayList cost;
        private final IntArrayList entryStart;
        private final IntArrayList target;
        private final DoubleArrayList rate;

        /** The sizes are a guess; a right one saves copying. */
        public Builder(int states, int choices, int entries) {
            choiceStart = new IntArrayList(states + 1);
            cost = new DoubleArrayList(choices);
            entryStart = new IntArrayList(choices + 1);
            target = new IntArrayList(entries);
            rate = new DoubleArrayList(entries);
        }

        public void add(Row row) {
            addState();
            for (int choice = 0; choice < row.choices; choice++) {
                addChoice(row.cost[choice], row.target, row.rate, row.start(choice), row.end(choice));
            }
        }

        void addState() {
            choiceStart.add(cost.size());
        }

        void addChoice(double choiceCost, int[] targets, double[] rates, int from, int to) {
            cost.add(choiceCost);
            entryStart.add(target.size());
            target.addElements(target.size(), targets, from, to - from);
            rate.addElements(rate.size(), rates, from, to - from);
        }

        /** Hands the lists over. The builder is not to be used afterwards. */
        public FlatRows build() {
            close();
            List.of(choiceStart, entryStart, target).forEach(IntArrayList::trim);
            List.of(cost, rate).forEach(DoubleArrayList::trim);
            return new FlatRows(
                    choiceStart.elements(), cost.elements(), entryStart.elements(), target.elements(), rate.elements());
        }

        /** Copies the rows out and starts afresh, with the room that it has grown. */
        FlatRows drain() {
            close();
            FlatRows rows = new FlatRows(
                    choiceStart.toIntArray(),
                    cost.toDoubleArray(),
                    entryStart.toIntArray(),
                    target.toIntArray(),
                    rate.toDoubleArray());
            List.of(choiceStart, cost, entryStart, target, rate).forEach(List::clear);
            return rows;
        }

        private void close() {
            choiceStart.add(cost.size());
            entryStart.add(target.size());
        }
    }
}
