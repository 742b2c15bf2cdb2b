package dev.sojourn.engine.linear;

import dev.sojourn.engine.Share;
import dev.sojourn.engine.Team;
import java.util.Arrays;
import org.jetbrains.annotations.ApiStatus;

/**
 * Anderson's acceleration of an iteration's rounds. Of the last three results, it takes the affine combination whose
 * steps, combined alike, are least in the sum of squares. That cancels the slowest parts of the error. A round should
 * be many passes, so that this costs little beside it. A poor combination costs only time, since it proves nothing.
 */
public final class Anderson {
    public static final int BYTES_PER_VALUE = 4 * Double.BYTES;

    /** Sums are taken chunk by chunk in a fixed order, so that they do not depend on the threads. */
    private static final int CHUNK = 1 << 13;

    /** Two steps whose directions are closer than this say no more than one. */
    private static final double PARALLEL = 1e-8;

    /** The history is dropped when the error has grown this many times past its least. */
    private static final double SETBACK = 10;

    private final int size;
    private final Team team;
    private final Share share;
    private final Products[] products;
    private Round last;
    private Round older;
    private int known;
    private double leastError = Double.POSITIVE_INFINITY;

    /** What a round led to, and how far that was from where it began. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Round(double[] result, double[] step) {}

    /** Inner products of the new step s, and its differences a and b from the two before. */
    private record Products(double aa, double ab, double bb, double as, double bs) {
        Products plus(Products other) {
            return new Products(aa + other.aa, ab + other.ab, bb + other.bb, as + other.as, bs + other.bs);
        }

        Products overAll(Share share) {
            double[] sums = share.sums(new double[] {aa, ab, bb, as, bs});
            return new Products(sums[0], sums[1], sums[2], sums[3], sums[4]);
        }
    }

    public Anderson(int size, Team team) {
        this(size, team, Share.whole());
    }

    /** @deprecated Only the service shares a solve. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Anderson(int size, Team team, dev.sojourn.engine.internal.split.Share share) {
        this(size, team);
    }

    /** For the first {@code size} values of a vector, which may be one block of a longer one. */
    @ApiStatus.Internal
    public Anderson(int size, Team team, Share share) {
        this.size = size;
        this.share = share;
        this.team = team;
        this.products = new Products[(size - 1) / CHUNK + 1];
        this.last = new Round(new double[size], new double[size]);
        this.older = new Round(new double[size], new double[size]);
    }

    /**
     * Replaces the result of a round by a better guess.
     *
     * @param origin is taken off every entry of the result first
     * @param error any measure of how far the round was from the solution
     */
    public void extrapolate(double[] began, double[] result, double origin, double error) {
        if (error > SETBACK * leastError) {
            known = 0;
        }
        leastError = known == 0 ? error : Math.min(leastError, error);
        team.forEach(products.length, (chunk, member) -> products[chunk] = measure(chunk, began, result, origin));
        double[] weights = weights(
                Arrays.stream(products).reduce(Products::plus).orElseThrow().overAll(share));
        team.forEach(products.length, (chunk, member) -> combine(chunk, began, result, origin, weights));
        Round newest = older;
        older = last;
        last = newest;
        known++;
    }

    /** Drops the history, for an iteration that starts afresh. */
    public void forget() {
        known = 0;
    }

    private Products measure(int chunk, double[] began, double[] result, double origin) {
        double aa = 0;
        double ab = 0;
        double bb = 0;
        double as = 0;
        double bs = 0;
        for (int i = chunk * CHUNK, end = Math.min(size, i + CHUNK); i < end; i++) {
            double step = result[i] - origin - began[i];
            double a = step - last.step[i];
            double b = step - older.step[i];
            aa += a * a;
            ab += a * b;
            bb += b * b;
            as += a * step;
            bs += b * step;
        }
        return new Products(aa, ab, bb, as, bs);
    }

    /** Solves the normal equations for the weights of the last round and the older one. */
    private double[] weights(Products p) {
        double determinant = p.aa * p.bb - p.ab * p.ab;
        if (known >= 2 && determinant > PARALLEL * p.aa * p.bb) {
            return new double[] {(p.as * p.bb - p.bs * p.ab) / determinant, (p.bs * p.aa - p.as * p.ab) / determinant};
        }
        return new double[] {known >= 1 && p.aa > 0 ? p.as / p.aa : 0, 0};
    }

    /** The new round takes the older one's place in the same pass. */
    private void combine(int chunk, double[] began, double[] result, double origin, double[] weights) {
        double ofLast = weights[0];
        double ofOlder = weights[1];
        for (int i = chunk * CHUNK, end = Math.min(size, i + CHUNK); i < end; i++) {
            double plain = result[i] - origin;
            result[i] = plain + ofLast * (last.result[i] - plain) + ofOlder * (older.result[i] - plain);
            older.result[i] = plain;
            older.step[i] = plain - began[i];
        }
    }
}
