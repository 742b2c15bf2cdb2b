package dev.sojourn.engine;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** Gathers rows into {@link SparseRows}. */
final class SparseRowsBuilder {
    private final IntArrayList states;
    private final IntArrayList choiceStart;
    private final DoubleArrayList cost;
    private final IntArrayList entryStart;
    private final IntArrayList target;
    private final DoubleArrayList rate;

    SparseRowsBuilder(int expectedStates, int entriesPerState) {
        states = new IntArrayList(expectedStates);
        choiceStart = new IntArrayList(expectedStates + 1);
        cost = new DoubleArrayList(expectedStates);
        entryStart = new IntArrayList(expectedStates + 1);
        target = new IntArrayList(expectedStates * entriesPerState);
        rate = new DoubleArrayList(expectedStates * entriesPerState);
    }

    void add(Row row) {
        addState(row.state);
        for (int choice = 0; choice < row.choices; choice++) {
            addChoice(row.cost[choice], row.target, row.rate, row.start(choice), row.end(choice));
        }
    }

    void addState(int state) {
        states.add(state);
        choiceStart.add(cost.size());
    }

    void addChoice(double choiceCost, int[] targets, double[] rates, int from, int to) {
        cost.add(choiceCost);
        entryStart.add(target.size());
        target.addElements(target.size(), targets, from, to - from);
        rate.addElements(rate.size(), rates, from, to - from);
    }

    SparseRows build() {
        choiceStart.add(cost.size());
        entryStart.add(target.size());
        List.of(states, choiceStart, entryStart, target).forEach(IntArrayList::trim);
        List.of(cost, rate).forEach(DoubleArrayList::trim);
        return new SparseRows(
                states.elements(),
                choiceStart.elements(),
                cost.elements(),
                entryStart.elements(),
                target.elements(),
                rate.elements());
    }
}
