package dev.sojourn.parts.policy;

import java.util.Arrays;

/**
 * A sum, or the greatest, of some of the parts' uses. Either a budget limits it, or a joint term is a function of it.
 *
 * @param price of one unit, which tells apart partial actions whose totals are nearly the same
 * @param joint the part that stands for the joint term, or −1. Its totals follow each other in the order of its decisions.
 * @param ends the highest value in each of that part's cells
 */
@SuppressWarnings("ArrayRecordComponent")
public record Total(Kind kind, boolean whole, int[] part, int[] use, double price, int joint, double[] ends) {

    /** The first two are budgets, which keep a sum at most at zero, or exactly there. */
    public enum Kind {
        AT_MOST,
        EXACT,
        SUM,
        GREATEST
    }

    boolean isBudget() {
        return kind == Kind.AT_MOST || kind == Kind.EXACT;
    }

    /** About the nanoseconds that weighing one choice takes, if this is the only total. */
    double work() {
        return !isBudget() ? 10.0 * Math.min(40, ends.length) : whole ? 50 : 600;
    }

    int cellOf(double value) {
        int found = Arrays.binarySearch(ends, value + 0.0);
        return Math.min(ends.length - 1, found >= 0 ? found : -found - 1);
    }
}
