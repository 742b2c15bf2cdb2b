package dev.sojourn.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * An order for Gauss-Seidel passes that threads can share. Slabs are grouped into bands, and bands are coloured so
 * that none reads another of its own colour. The bands of a colour can then be updated in place at once, and the
 * result does not depend on the number of threads.
 */
final class Bands {
    /** There are at most 2⁵ bands: enough to share out, and few enough that a change reaches them all in a few passes. */
    static final int COUNT_BITS = 5;

    static final Bands ONE = new Bands(1, 1, new long[1]);

    private final int slabs;
    private final int slabsPerBand;
    final List<int[]> colours = new ArrayList<>();

    /** Bit j of {@code reads[i]} says that band i reads a value of band j. */
    Bands(int slabs, int slabsPerBand, long[] reads) {
        this.slabs = slabs;
        this.slabsPerBand = slabsPerBand;
        long left = (1L << ((slabs - 1) / slabsPerBand + 1)) - 1;
        while (left != 0) {
            long colour = 0;
            long read = 0;
            for (int band : members(left)) {
                if ((reads[band] & colour) == 0 && (read & (1L << band)) == 0) {
                    colour |= 1L << band;
                    read |= reads[band];
                }
            }
            colours.add(members(colour));
            left &= ~colour;
        }
    }

    private static int[] members(long set) {
        return BitSet.valueOf(new long[] {set}).stream().toArray();
    }

    /** Visits every slab. Only the order within a band turns round: the same colour twice running would gain little. */
    void forEachSlab(Team team, boolean backwards, Team.Work work) {
        for (int[] colour : colours) {
            team.forEach(colour.length, (item, member) -> {
                int first = colour[item] * slabsPerBand;
                int count = Math.min(slabsPerBand, slabs - first);
                for (int n = 0; n < count; n++) {
                    work.run(first + (backwards ? count - 1 - n : n), member);
                }
            });
        }
    }
}
