package dev.sojourn.parts.policy;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The usual case of a {@link Knapsack}: one budget in whole units. The least cost of each total is a plain array, and an item
 * shifts all of it at once, which the compiler turns into vector instructions. For one thread.
 */
final class WholeBudget {
    static final int LARGEST = 4096;

    private final Items items;
    private final Menu[] menus;
    /** After so many parts, the least cost of each total. */
    private final List<double[]> layers = new ArrayList<>();

    private double[] shifted = DoubleArrays.EMPTY_ARRAY;

    WholeBudget(Items items, Menu[] menus) {
        this.items = items;
        this.menus = menus;
    }

    /** Picks the cheapest items whose total lies within a range, and returns their cost, or else the penalty. */
    double solve(int least, int most, double penalty) {
        shifted = DoubleArrays.grow(shifted, most + 1, 0);
        double[] costs = layer(0, most);
        costs[0] = 0;
        for (int part = 0; part < items.parts.size(); part++) {
            double[] next = layer(part + 1, most);
            for (int item = items.first.getInt(part); item < items.first.getInt(part + 1); item++) {
                if (amount(item) <= most) {
                    // The loop is vectorised only if its arrays share one index.
                    System.arraycopy(costs, 0, shifted, amount(item), most + 1 - amount(item));
                    lower(next, shifted, cost(part, item), amount(item), most + 1);
                }
            }
            costs = next;
        }
        int best = most;
        for (int total = most - 1; total >= least; total--) {
            best = costs[total] < costs[best] ? total : best;
        }
        return least <= most && costs[best] < Double.POSITIVE_INFINITY ? pick(best) : penalty;
    }

    private static void lower(double[] least, double[] before, double cost, int from, int to) {
        for (int total = from; total < to; total++) {
            least[total] = Math.min(least[total], before[total] + cost);
        }
    }

    private double[] layer(int parts, int most) {
        if (parts == layers.size()) {
            layers.add(DoubleArrays.EMPTY_ARRAY);
        }
        layers.set(parts, DoubleArrays.grow(layers.get(parts), most + 1, 0));
        Arrays.fill(layers.get(parts), 0, most + 1, Double.POSITIVE_INFINITY);
        return layers.get(parts);
    }

    private double pick(int total) {
        int left = total;
        for (int part = items.parts.size() - 1; part >= 0; part--) {
            int item = items.first.getInt(part);
            while (amount(item) > left
                    || layers.get(part)[left - amount(item)] + cost(part, item) != layers.get(part + 1)[left]) {
                item++;
            }
            menus[items.parts.getInt(part)].picked = items.choice.getInt(item);
            left -= amount(item);
        }
        return layers.get(items.parts.size())[total];
    }

    private int amount(int item) {
        return (int) items.amounts.getDouble(item);
    }

    private double cost(int part, int item) {
        return menus[items.parts.getInt(part)].cost(items.choice.getInt(item));
    }
}
