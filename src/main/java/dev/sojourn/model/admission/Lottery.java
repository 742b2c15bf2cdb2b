package dev.sojourn.model.admission;

import dev.sojourn.mdp.Chance;
import java.util.Arrays;

/**
 * Draws one of a few outcomes by inverting their distribution. A draw's leading bits nearly always settle it, by a
 * table, so that there is no branch on a random number for the processor to guess wrong.
 */
final class Lottery {

    private static final int DRAW_BITS = 53;
    private static final int LEADING_BITS = 9;

    /** An outcome takes the draws below its threshold that no earlier one took. */
    private final long[] thresholds;

    /** By a draw's leading bits, the first outcome that it may be. */
    private final int[] earliest = new int[1 << LEADING_BITS];

    Lottery(double[] chances) {
        double[] sums = chances.clone();
        Arrays.parallelPrefix(sums, Double::sum);
        double total = sums[sums.length - 1];
        // The total is 1 but for rounding, which must leave no draw to a last outcome that has no chance.
        thresholds = Arrays.stream(sums)
                .mapToLong(sum -> sum == total ? 1L << DRAW_BITS : Math.round(Math.scalb(sum / total, DRAW_BITS)))
                .toArray();
        Arrays.setAll(earliest, leading -> search(0, (long) leading << (DRAW_BITS - LEADING_BITS)));
    }

    /** The outcome of the draw that has this name; see {@link Chance}. */
    int draw(long seed, long name) {
        long draw = Chance.branch(seed, name) >>> (Long.SIZE - DRAW_BITS);
        return search(earliest[(int) (draw >>> (DRAW_BITS - LEADING_BITS))], draw);
    }

    private int search(int first, long draw) {
        int outcome = first;
        while (draw >= thresholds[outcome]) {
            outcome++;
        }
        return outcome;
    }
}
