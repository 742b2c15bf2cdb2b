package dev.sojourn.parts.policy;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the joint terms cost in the present context, by the cells that their totals lie in. For one thread. */
final class JointCosts {
    private final Total[] totals;
    private final Menu[] menus;
    /** Where each term's totals begin, and where the last one's end. */
    private final int[] first;

    private final Int2DoubleOpenHashMap[] costs;

    JointCosts(Total[] totals, Menu[] menus) {
        this.totals = totals;
        this.menus = menus;
        this.first = IntStream.rangeClosed(0, totals.length)
                .filter(k -> k == totals.length || k == 0 || totals[k].joint() != totals[k - 1].joint())
                .toArray();
        this.costs = Stream.generate(Int2DoubleOpenHashMap::new)
                .limit(first.length - 1)
                .toArray(Int2DoubleOpenHashMap[]::new);
    }

    /** @param penalty the cost of cells that a condition rules out */
    void load(double penalty) {
        for (int term = 0; term < costs.length; term++) {
            costs[term].clear();
            if (!totals[first[term]].isBudget()) {
                costs[term].defaultReturnValue(penalty);
                load(term, menus[totals[first[term]].joint()]);
            }
        }
    }

    private void load(int term, Menu menu) {
        for (int choice = menu.from; choice < menu.to; choice++) {
            int cell = 0;
            for (int k = first[term]; k < first[term + 1]; k++) {
                cell = cell * totals[k].ends().length + menu.decision(choice, k - first[term]);
            }
            costs[term].put(cell, Math.min(costs[term].get(cell), menu.cost(choice)));
        }
    }

    double at(double[] values) {
        double sum = 0;
        for (int term = 0; term < costs.length; term++) {
            int cell = 0;
            for (int k = first[term]; k < first[term + 1] && !totals[k].isBudget(); k++) {
                cell = cell * totals[k].ends().length + totals[k].cellOf(values[k]);
            }
            sum += costs[term].get(cell);
        }
        return sum;
    }
}
