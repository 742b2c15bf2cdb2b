package dev.sojourn.model.factored;

import dev.sojourn.input.Decimals;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * A distribution on the whole numbers from {@code least} to {@code most}.
 *
 * @param centre any value with a fair chance
 * @param atMost the chance of a value or less, and {@code above} that of more; each is accurate in its own tail
 */
record Law(
        int least,
        int most,
        double centre,
        IntToDoubleFunction mass,
        IntToDoubleFunction atMost,
        IntToDoubleFunction above) {
    private static final int FAR = Integer.MAX_VALUE - 1;

    static Law sure(int value) {
        return new Law(value, value, value, k -> k == value ? 1 : 0, k -> k >= value ? 1 : 0, k -> k < value ? 1 : 0);
    }

    static Law poisson(double mean) {
        return mean == 0 ? sure(0) : of(PoissonDistribution.of(mean));
    }

    /** Counts the rarer of successes and failures, whose chance is known to more digits. */
    static Law binomial(int trials, double chance) {
        if (chance <= 0.5) {
            return of(BinomialDistribution.of(trials, chance));
        }
        Law failures = of(BinomialDistribution.of(trials, Decimals.complement(chance)));
        return new Law(
                trials - failures.most,
                trials,
                trials - failures.centre,
                k -> failures.mass.applyAsDouble(trials - k),
                k -> failures.above.applyAsDouble(trials - k - 1),
                k -> failures.atMost.applyAsDouble(trials - k - 1));
    }

    /** The failures before so many successes, which need not be a whole number. */
    static Law negativeBinomial(double successes, double chance) {
        if (successes == 0 || chance == 1) {
            return sure(0);
        }
        return new Law(
                0,
                FAR,
                successes * (1 - chance) / chance,
                k -> chance / (successes + k) * RegularizedBeta.derivative(chance, successes, k + 1.0),
                k -> k < 0 ? 0 : RegularizedBeta.value(chance, successes, k + 1.0),
                k -> k < 0 ? 1 : RegularizedBeta.complement(chance, successes, k + 1.0));
    }

    /** A continuous distribution, rounded to the nearest whole number. */
    static Law rounded(ContinuousDistribution real) {
        return new Law(
                (int) Math.max(-FAR, real.getSupportLowerBound()),
                FAR,
                real.getMean(),
                k -> real.probability(k - 0.5, k + 0.5),
                k -> real.cumulativeProbability(k + 0.5),
                k -> real.survivalProbability(k + 0.5));
    }

    private static Law of(DiscreteDistribution whole) {
        return new Law(
                whole.getSupportLowerBound(),
                Math.min(FAR, whole.getSupportUpperBound()),
                whole.getMean(),
                whole::probability,
                whole::cumulativeProbability,
                whole::survivalProbability);
    }

    /** The lowest value to keep, if less than this chance may lie below it. */
    int lowest(double tail) {
        return first(k -> atMost.applyAsDouble(k) >= tail);
    }

    int highest(double tail) {
        return tail == 0 ? most : first(k -> above.applyAsDouble(k) <= tail);
    }

    /** The first value from which on a test holds, found by striding out from the centre and then by halving. */
    private int first(IntPredicate holds) {
        long low = (long) Math.max(least, Math.min(most, centre));
        long high = low;
        for (long stride = 4; low >= least && holds.test((int) low); stride *= 4) {
            high = low;
            low = Math.max(least - 1L, low - stride);
        }
        for (long stride = 4; high < most && !holds.test((int) high); stride *= 4) {
            low = high;
            high = Math.min(most, high + stride);
        }
        while (high - low > 1) {
            long middle = (low + high) >> 1;
            if (holds.test((int) middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return (int) high;
    }
}
