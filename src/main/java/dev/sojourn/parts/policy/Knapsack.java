package dev.sojourn.parts.policy;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Picks one choice for each part, so that the budgets are kept and the cost, with that of the joint terms, is least. It adds one
 * part after another, and keeps the best partial action in each cell of a grid of the totals. That is exact while the cells tell
 * all totals apart. A coarser cell keeps the action that is best at the bound's prices, with its true totals. For one thread.
 */
final class Knapsack {
    private static final int MOST_CELLS = Axis.MOST_CELLS;

    private final Total[] totals;
    private final Menu[] menus;
    private final Items items;
    private final JointCosts joints;
    private final WholeBudget usual;
    private final boolean fractions;
    private final Axis[] axes;
    private final double[] tried;
    private Layer now;
    private Layer next;

    /** For every partial action that was kept: the one that it extends, and by which item. */
    private final IntArrayList extended = new IntArrayList();

    private final IntArrayList added = new IntArrayList();

    /** The partial actions over the parts so far. */
    private static final class Layer {
        final int[] placeOf = new int[MOST_CELLS];
        final int[] cell = new int[MOST_CELLS];
        final double[] cost = new double[MOST_CELLS];
        final double[] priced = new double[MOST_CELLS];
        final double[] totals;
        int size;
        int firstKept;

        Layer(int count) {
            totals = new double[MOST_CELLS * count];
        }
    }

    Knapsack(List<Total> all, Menu[] menus) {
        this.totals = all.toArray(Total[]::new);
        this.menus = menus;
        this.items = new Items(totals, menus);
        this.joints = new JointCosts(totals, menus);
        this.usual = new WholeBudget(items, menus);
        this.fractions = all.stream().anyMatch(total -> total.isBudget() && !total.whole());
        this.axes = all.stream().map(Axis::new).toArray(Axis[]::new);
        this.tried = new double[totals.length];
        this.now = new Layer(totals.length);
        this.next = new Layer(totals.length);
    }

    boolean hasFractions() {
        return fractions;
    }

    /**
     * Leaves each menu's choice picked, and returns their cost. That includes the penalty if no action keeps the links.
     *
     * @param strictly whether a sum of fractions must keep clear of its limit
     */
    double solve(double penalty, boolean strictly) {
        double fixed = items.gather(penalty);
        if (totals.length == 0) {
            return fixed;
        }
        if (totals.length == 1
                && totals[0].isBudget()
                && totals[0].whole()
                && Math.min(-items.base[0], items.reach(0)) <= WholeBudget.LARGEST) {
            int room = (int) -items.base[0];
            int most = (int) Math.min(room, items.reach(0));
            return fixed
                    + (room < 0
                            ? penalty
                            : usual.solve(totals[0].kind() == Total.Kind.EXACT ? room : 0, most, penalty));
        }
        for (int k = 0; k < axes.length; k++) {
            axes[k].plan(items.base[k], items.reach(k), strictly);
        }
        Axis.coarsen(axes);
        now.size = 1;
        now.firstKept = 0;
        now.cost[0] = 0;
        Arrays.fill(now.totals, 0, totals.length, 0);
        extended.size(1);
        added.size(1);
        for (int part = 0; part < items.parts.size(); part++) {
            extend(part);
        }
        return fixed + finish(penalty);
    }

    private void extend(int part) {
        for (int k = 0; k < axes.length; k++) {
            axes[k].least += items.widths.getDouble(part * axes.length + k);
        }
        next.size = 0;
        next.firstKept = extended.size();
        Menu menu = menus[items.parts.getInt(part)];
        for (int item = items.first.getInt(part); item < items.first.getInt(part + 1); item++) {
            double cost = menu.cost(items.choice.getInt(item));
            for (int place = 0; place < now.size; place++) {
                offer(place, item, now.cost[place] + cost);
            }
        }
        Layer done = now;
        now = next;
        next = done;
    }

    private void offer(int from, int item, double cost) {
        double[] amounts = items.amounts.elements();
        double priced = cost;
        int cell = 0;
        for (int k = 0; k < axes.length; k++) {
            Axis axis = axes[k];
            double before = now.totals[from * axes.length + k];
            double amount = amounts[item * axes.length + k];
            double total = axis.greatest ? Math.max(before, amount) : before + amount;
            if (!axis.allows(total)) {
                return;
            }
            tried[k] = total;
            priced += axis.price * total;
            cell = cell * axis.cells + axis.cellOf(total);
        }
        int place = next.placeOf[cell];
        if (place >= next.size || next.cell[place] != cell) {
            place = next.size++;
            next.placeOf[cell] = place;
            next.cell[place] = cell;
            extended.add(0);
            added.add(0);
        } else if (priced >= next.priced[place]) {
            return;
        }
        next.cost[place] = cost;
        next.priced[place] = priced;
        for (int k = 0; k < axes.length; k++) {
            next.totals[place * axes.length + k] = tried[k];
        }
        extended.set(next.firstKept + place, now.firstKept + from);
        added.set(next.firstKept + place, item);
    }

    private double finish(double penalty) {
        joints.load(penalty);
        double least = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int place = 0; place < now.size; place++) {
            double cost = now.cost[place];
            for (int k = 0; k < axes.length; k++) {
                double total = now.totals[place * axes.length + k];
                cost += axes[k].allows(total) ? 0 : penalty;
                tried[k] = items.base[k] + total;
            }
            cost += joints.at(tried);
            best = cost < least ? place : best;
            least = Math.min(least, cost);
        }
        for (int part = items.parts.size() - 1, kept = now.firstKept + best; now.size > 0 && part >= 0; part--) {
            menus[items.parts.getInt(part)].picked = items.choice.getInt(added.getInt(kept));
            kept = extended.getInt(kept);
        }
        return now.size > 0 ? least : penalty;
    }
}
