package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.Holdings;
import dev.sojourn.format.SourceFile;
import dev.sojourn.model.tabular.TableBuilder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;

/** The choices of a model that is being read from tables, in primitive lists, with the names that they use. */
final class Choices {
    final Holdings holdings;
    final Dictionary states;
    final Dictionary actions;
    final TableBuilder table = new TableBuilder();
    final IntArrayList firstLine = new IntArrayList();
    final Labels labels = new Labels();

    /** The states that have a choice. */
    final BitSet acting = new BitSet();

    /** The states in which something happens: a payoff, or a move to another. */
    final BitSet lively = new BitSet();

    /** The states that another leads to. */
    final BitSet entered = new BitSet();

    private final Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
    private final LongArrayList keys = new LongArrayList();

    /** By choice and successor, the probability or the rate, and by choice their sum. They are kept only on request. */
    private final Long2DoubleOpenHashMap weights = new Long2DoubleOpenHashMap();

    private final DoubleArrayList totals = new DoubleArrayList();

    Choices(SourceFile file) {
        holdings = file.holdings();
        states = new Dictionary(holdings);
        actions = new Dictionary(holdings);
    }

    int count() {
        return keys.size();
    }

    /** The number of a choice, which is added if it is new. */
    int number(int state, int action, int line) {
        long key = key(state, action);
        int newest = count() - 1;
        // The rows of a choice mostly stand together, which spares a lookup.
        int choice = newest >= 0 && keys.getLong(newest) == key ? newest : numbers.getOrDefault(key, count());
        if (choice == count()) {
            numbers.put(key, table.addChoice(state, action));
            holdings.add(Holdings.CHOICE);
            keys.add(key);
            firstLine.add(line);
            acting.set(state);
        }
        return choice;
    }

    /** The number of a choice, or -1. */
    int find(int state, int action) {
        return numbers.getOrDefault(key(state, action), -1);
    }

    static long key(int state, int action) {
        return ((long) state << 32) | action;
    }

    int state(int choice) {
        return (int) (keys.getLong(choice) >> 32);
    }

    int action(int choice) {
        return (int) keys.getLong(choice);
    }

    void pay(int choice, double amount) {
        table.addPayoff(choice, amount);
        if (amount != 0) {
            lively.set(state(choice));
        }
    }

    void weigh(int choice, int successor, double weight) {
        holdings.add(Holdings.OUTCOME);
        weights.addTo(key(choice, successor), weight);
        while (totals.size() < count()) {
            totals.add(0);
        }
        totals.set(choice, totals.getDouble(choice) + weight);
    }

    /** The chance that a choice leads to a successor, if its transitions were {@linkplain #weigh weighed}. */
    double chance(int choice, int successor) {
        return weights.get(key(choice, successor)) / totals.getDouble(choice);
    }

    /** Notes where a choice is written to lead. */
    void link(int choice, int successor) {
        if (successor != state(choice)) {
            lively.set(state(choice));
            entered.set(successor);
        }
    }

    String describe(int choice) {
        return "action " + quote(actions.names.get(action(choice))) + " in state "
                + quote(states.names.get(state(choice)));
    }
}
