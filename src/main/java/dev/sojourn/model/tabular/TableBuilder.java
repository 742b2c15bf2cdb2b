package dev.sojourn.model.tabular;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers choices and outcomes in any order, in primitive lists, and sorts them into a {@link Table}. */
public final class TableBuilder {
    final IntArrayList state = new IntArrayList();
    final IntArrayList action = new IntArrayList();
    final DoubleArrayList payoff = new DoubleArrayList();
    /** The duration or the payoff rate, whichever the model's time has. */
    final DoubleArrayList timing = new DoubleArrayList();

    final IntArrayList owner = new IntArrayList();
    final IntArrayList successor = new IntArrayList();
    final DoubleArrayList weight = new DoubleArrayList();

    final List<String> remarks = new ArrayList<>();

    final Map<String, DoubleArrayList> measures = new LinkedHashMap<>();

    /** Adds to a choice's measure, which is 0 wherever nothing is added. */
    public void addMeasure(String name, int choice, double amount) {
        DoubleArrayList values = measures.computeIfAbsent(name, unseen -> new DoubleArrayList());
        while (values.size() <= choice) {
            values.add(0);
        }
        values.set(choice, values.getDouble(choice) + amount);
    }

    /** Adds a warning about how the table was read. */
    public void warn(String warning) {
        remarks.add(warning);
    }

    /** Adds a choice and returns its number. A state's choices keep the order in which they were added. */
    public int addChoice(int ofState, int byAction) {
        state.add(ofState);
        action.add(byAction);
        payoff.add(0);
        timing.add(0);
        return state.size() - 1;
    }

    public void addPayoff(int choice, double amount) {
        payoff.set(choice, payoff.getDouble(choice) + amount);
    }

    public void setDuration(int choice, double duration) {
        timing.set(choice, duration);
    }

    public void setPayoffRate(int choice, double rate) {
        timing.set(choice, rate);
    }

    public void addOutcome(int choice, int toState, double probabilityOrRate) {
        owner.add(choice);
        successor.add(toState);
        weight.add(probabilityOrRate);
    }

    /** Hands the lists over to a table. The builder is not to be used afterwards. */
    public Table build(Table.Outline outline) {
        return new Table(outline, this);
    }
}
