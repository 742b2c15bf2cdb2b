package dev.sojourn.engine;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** Adds up the entries of a choice that share a successor, keeping the order in which they first appear. */
public final class EntryMerger {
    /** Up to this many entries, comparing each pair is quicker than hashing. */
    private static final int FEW = 12;

    private int[] slots = new int[0];

    /** Merges the last choice of the row. */
    public void merge(Row row) {
        int first = row.start[row.choices - 1];
        int end = row.start[row.choices];
        int capacity = end - first <= FEW ? 0 : Integer.highestOneBit(end - first) * 4;
        if (slots.length < capacity) {
            slots = new int[capacity];
        }
        Arrays.fill(slots, 0, capacity, -1);
        int kept = first;
        for (int entry = first; entry < end; entry++) {
            int target = row.target[entry];
            int place = capacity == 0 ? scan(row, target, first, kept) : hash(row, target, capacity - 1, kept);
            if (place == kept) {
                row.target[kept] = target;
                row.rate[kept++] = row.rate[entry];
            } else {
                row.rate[place] += row.rate[entry];
            }
        }
        row.start[row.choices] = kept;
    }

    private static int scan(Row row, int target, int first, int kept) {
        int place = first;
        while (place < kept && row.target[place] != target) {
            place++;
        }
        return place;
    }

    private int hash(Row row, int target, int mask, int kept) {
        int slot = HashCommon.mix(target) & mask;
        while (slots[slot] >= 0 && row.target[slots[slot]] != target) {
            slot = (slot + 1) & mask;
        }
        if (slots[slot] < 0) {
            slots[slot] = kept;
        }
        return slots[slot];
    }
}
