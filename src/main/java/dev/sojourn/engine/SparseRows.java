package dev.sojourn.engine;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Compressed sparse rows: the layout that fits any model. */
final class SparseRows implements Slab {
    final FlatRows rows;
    private final int[] states;
    private final int[] choiceStart;
    private final double[] cost;
    private final int[] entryStart;
    private final int[] target;
    private final double[] rate;

    /** The rows of consecutive states. */
    SparseRows(int first, FlatRows rows) {
        this(new int[rows.size()], rows);
        Arrays.setAll(states, i -> first + i);
    }

    /** Row i of {@code rows} belongs to {@code states[i]}. */
    private SparseRows(int[] states, FlatRows rows) {
        this.rows = rows;
        this.states = states;
        this.choiceStart = rows.choiceStart;
        this.cost = rows.cost;
        this.entryStart = rows.entryStart;
        this.target = rows.target;
        this.rate = rows.rate;
    }

    @Override
    public void sweep(Sweep sweep, Scratch scratch) {
        double[] from = sweep.from();
        double[] to = sweep.to();
        int[] chosen = sweep.choice();
        for (int i = 0; i < states.length; i++) {
            int state = states[i];
            double here = from[state];
            double least = Double.POSITIVE_INFINITY;
            int best = choiceStart[i];
            for (int choice = best; choice < choiceStart[i + 1]; choice++) {
                double residual = residual(choice, from, here);
                if (residual < least) {
                    least = residual;
                    best = choice;
                }
            }
            least -= sweep.leak() * here;
            to[state] = here + sweep.step() * (least - sweep.gain());
            scratch.include(least);
            if (chosen != null) {
                chosen[state] = best - choiceStart[i];
            }
        }
    }

    private double residual(int choice, double[] values, double here) {
        return Residual.of(cost[choice], target, rate, entryStart[choice], entryStart[choice + 1], values, here);
    }

    @Override
    public void relax(Sweep sweep, boolean backwards, Scratch scratch) {
        double[] values = sweep.from();
        for (int n = 0; n < states.length; n++) {
            int i = backwards ? states.length - 1 - n : n;
            double here = values[states[i]];
            double least = Double.POSITIVE_INFINITY;
            double fastest = 0;
            for (int choice = choiceStart[i]; choice < choiceStart[i + 1]; choice++) {
                if (sweep.damped()) {
                    fastest = Math.max(fastest, rows.exitRate(choice));
                }
                least = Math.min(least, residual(choice, values, here));
            }
            least -= sweep.leak() * here;
            values[states[i]] = here + sweep.safeStep(fastest) * (least - sweep.gain());
            scratch.include(least);
        }
    }

    @Override
    public Slab select(IntUnaryOperator selection) {
        int[] kept = new int[states.length];
        int[] firsts = new int[states.length];
        int[] ends = new int[states.length];
        int count = 0;
        int choices = 0;
        int entries = 0;
        for (int i = 0; i < states.length; i++) {
            int selected = selection.applyAsInt(states[i]);
            if (selected != Layout.NO_CHOICE) {
                kept[count] = states[i];
                firsts[count] = choiceStart[i] + Math.max(selected, 0);
                ends[count] = selected == Layout.EVERY_CHOICE ? choiceStart[i + 1] : firsts[count] + 1;
                choices += ends[count] - firsts[count];
                entries += entryStart[ends[count]] - entryStart[firsts[count]];
                count++;
            }
        }
        FlatRows.Builder builder = new FlatRows.Builder(count, choices, entries);
        for (int i = 0; i < count; i++) {
            builder.add(rows, firsts[i], ends[i]);
        }
        return new SparseRows(Arrays.copyOf(kept, count), builder.build());
    }

    /** Each row that is copied costs several cache misses, and a policy soon changes in few states. */
    @Override
    public Slab reselect(Slab earlier, int[] was, int[] now) {
        SparseRows policy = (SparseRows) earlier;
        for (int i = 0; i < states.length; i++) {
            if (now[states[i]] != was[states[i]] && !policy.overwrite(i, this, choiceStart[i] + now[states[i]])) {
                return select(state -> now[state]);
            }
        }
        return policy;
    }

    @Override
    public Slab paying(double[] costs) {
        return new SparseRows(states, rows.paying(Arrays.copyOfRange(costs, states[0], states[0] + states.length)));
    }

    /** Replaces a choice by one of other rows, if the two are equally long. */
    private boolean overwrite(int place, SparseRows source, int choice) {
        int length = entryStart[place + 1] - entryStart[place];
        if (length != source.entryStart[choice + 1] - source.entryStart[choice]) {
            return false;
        }
        cost[place] = source.cost[choice];
        System.arraycopy(source.target, source.entryStart[choice], target, entryStart[place], length);
        System.arraycopy(source.rate, source.entryStart[choice], rate, entryStart[place], length);
        return true;
    }

    @Override
    public void read(int state, Row row) {
        row.clear(state);
        int i = state - states[0];
        for (int choice = choiceStart[i]; choice < choiceStart[i + 1]; choice++) {
            append(choice, row);
        }
    }

    @Override
    public void read(int state, int position, Row row) {
        row.clear(state);
        append(choiceStart[state - states[0]] + position, row);
    }

    private void append(int choice, Row row) {
        row.addChoice(cost[choice]);
        for (int entry = entryStart[choice]; entry < entryStart[choice + 1]; entry++) {
            row.addEntry(target[entry], rate[entry]);
        }
    }

    @Override
    public int choices(int state) {
        return choiceStart[state - states[0] + 1] - choiceStart[state - states[0]];
    }

    @Override
    public int degree(int state) {
        int i = state - states[0];
        return entryStart[choiceStart[i + 1]] - entryStart[choiceStart[i]];
    }

    @Override
    public int successor(int state, int position) {
        return target[entryStart[choiceStart[state - states[0]]] + position];
    }

    @Override
    public long work() {
        return (long) rows.entries() + rows.choices();
    }

    @Override
    public long bytes() {
        return 8L * states.length + 12 * work();
    }
}
