package dev.sojourn.parts.policy;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The choices that are worth weighing in a knapsack, part by part, with what each adds to every total beyond the least that its
 * part must. A part with one such choice is only added to the base. For one thread.
 */
final class Items {
    /** The parts that have several, and where each one's begin. */
    final IntArrayList parts = new IntArrayList();

    final IntArrayList first = new IntArrayList();
    final IntArrayList choice = new IntArrayList();
    /** One for each item and total. */
    final DoubleArrayList amounts = new DoubleArrayList();
    /** For each of those parts and each total, the most that an item adds. */
    final DoubleArrayList widths = new DoubleArrayList();
    /** The least that each total can be. */
    final double[] base;

    private final Total[] totals;
    private final Menu[] menus;
    private final BitSet joints = new BitSet();
    /** By part: pairs of a total and the use that goes into it. */
    private final List<IntList> members;

    private final double[] ofBest;
    private final double[] ofOther;

    Items(Total[] totals, Menu[] menus) {
        this.totals = totals;
        this.menus = menus;
        this.base = new double[totals.length];
        this.ofBest = new double[totals.length];
        this.ofOther = new double[totals.length];
        this.members =
                Stream.<IntList>generate(IntArrayList::new).limit(menus.length).toList();
        for (int k = 0; k < totals.length; k++) {
            for (int i = 0; i < totals[k].part().length; i++) {
                members.get(totals[k].part()[i]).addAll(IntList.of(k, totals[k].use()[i]));
            }
            if (!totals[k].isBudget()) {
                joints.set(totals[k].joint());
            }
        }
    }

    /** Lets each part pick by itself, and returns what those that have no other item cost. */
    double gather(double penalty) {
        parts.clear();
        first.clear();
        choice.clear();
        amounts.clear();
        widths.clear();
        clear(base);
        double cost = 0;
        for (int part = joints.nextClearBit(0); part < menus.length; part = joints.nextClearBit(part + 1)) {
            double least = menus[part].pickBest(penalty);
            cost += members.get(part).isEmpty() || menus[part].picked < 0 || !add(part) ? least : 0;
        }
        first.add(choice.size());
        for (int i = 0; i < parts.size(); i++) {
            rebase(i);
        }
        return cost;
    }

    /** The most that the items can add to a total. */
    double reach(int k) {
        double reach = 0;
        for (int at = k; at < widths.size(); at += totals.length) {
            reach = totals[k].kind() == Total.Kind.GREATEST
                    ? Math.max(reach, widths.getDouble(at))
                    : reach + widths.getDouble(at);
        }
        return reach;
    }

    /** Returns whether the part has several items. */
    private boolean add(int part) {
        Menu menu = menus[part];
        int start = choice.size();
        measure(part, menu.picked, ofBest);
        for (int one = menu.from; one < menu.to; one++) {
            if (menu.fits(one) && (measure(part, one, ofOther) || one == menu.picked)) {
                choice.add(one);
                amounts.addElements(amounts.size(), ofOther);
            }
        }
        for (int k = 0; k < totals.length; k++) {
            double least = least(k, start, choice.size());
            base[k] = totals[k].kind() == Total.Kind.GREATEST ? Math.max(base[k], least) : base[k] + least;
        }
        if (choice.size() - start == 1) {
            choice.size(start);
            amounts.size(start * totals.length);
            return false;
        }
        parts.add(part);
        first.add(start);
        return true;
    }

    /** Writes a choice's amounts, and returns whether they could make up for its costing more than the best choice. */
    private boolean measure(int part, int one, double[] into) {
        Choices choices = menus[part].choices;
        IntList own = members.get(part);
        clear(into);
        for (int i = 0; i < own.size(); i += 2) {
            int k = own.getInt(i);
            double amount = choices.uses()[one * choices.useCount() + own.getInt(i + 1)];
            into[k] = totals[k].kind() == Total.Kind.GREATEST ? Math.max(into[k], amount) : into[k] + amount;
        }
        for (int k = 0; k < totals.length; k++) {
            if (totals[k].kind() == Total.Kind.AT_MOST ? into[k] < ofBest[k] : into[k] != ofBest[k]) {
                return true;
            }
        }
        return false;
    }

    private void clear(double[] sums) {
        for (int k = 0; k < totals.length; k++) {
            sums[k] = totals[k].kind() == Total.Kind.GREATEST ? -Double.MAX_VALUE : 0;
        }
    }

    private double least(int k, int from, int to) {
        double least = Double.MAX_VALUE;
        for (int item = from; item < to; item++) {
            least = Math.min(least, amounts.getDouble(item * totals.length + k));
        }
        return least;
    }

    private void rebase(int i) {
        double[] all = amounts.elements();
        for (int k = 0; k < totals.length; k++) {
            double floor =
                    totals[k].kind() == Total.Kind.GREATEST ? base[k] : least(k, first.getInt(i), first.getInt(i + 1));
            double width = 0;
            for (int item = first.getInt(i); item < first.getInt(i + 1); item++) {
                all[item * totals.length + k] = Math.max(0, all[item * totals.length + k] - floor);
                width = Math.max(width, all[item * totals.length + k]);
            }
            widths.add(width);
        }
    }
}
