package dev.sojourn.mdp;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** The numbers from 0, sorted into groups by counting. Each group keeps its members in rising order. */
public final class Grouping {
    private final int[] start;
    private final int[] members;

    /** Groups the items below {@code count}, leaving out those whose group is negative. */
    public Grouping(int count, int groups, IntUnaryOperator groupOf) {
        start = new int[groups + 2];
        for (int item = 0; item < count; item++) {
            int group = groupOf.applyAsInt(item);
            if (group >= 0) {
                start[group + 2]++;
            }
        }
        for (int i = 1; i < start.length; i++) {
            start[i] += start[i - 1];
        }
        members = new int[start[groups + 1]];
        for (int item = 0; item < count; item++) {
            int group = groupOf.applyAsInt(item);
            if (group >= 0) {
                members[start[group + 1]++] = item;
            }
        }
    }

    public int groups() {
        return start.length - 2;
    }

    /** The position of a group's first member. */
    public int start(int group) {
        return start[group];
    }

    public int end(int group) {
        return start[group + 1];
    }

    public int size(int group) {
        return end(group) - start(group);
    }

    public int member(int position) {
        return members[position];
    }

    public int[] members(int group) {
        return Arrays.copyOfRange(members, start(group), end(group));
    }

    /** Every member, group by group. */
    public int[] all() {
        return members.clone();
    }
}
