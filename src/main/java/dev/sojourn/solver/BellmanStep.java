package dev.sojourn.solver;

import dev.sojourn.engine.TimeScale;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Time;
import java.util.BitSet;
import org.jetbrains.annotations.ApiStatus;

/**
 * Which operator of a problem is wanted.
 *
 * @param ended the states in which nothing more happens
 */
@ApiStatus.Internal
public record BellmanStep(TimeScale scale, int stage, BitSet ended) {
    public static BellmanStep of(TimeScale scale) {
        return new BellmanStep(scale, 0, new BitSet());
    }

    public BellmanStep at(int other) {
        return new BellmanStep(scale, other, ended);
    }

    /** The time scale of a criterion. A horizon counts decisions, and all others count time. */
    public static TimeScale scale(Criterion criterion, Time time) {
        Meaning meaning = Meaning.of(criterion);
        Criterion.Discounted discounted = meaning.discounting();
        if (criterion.hasHorizon()) {
            return meaning.isProbability() ? TimeScale.JUMPS : TimeScale.discounting(meaning.discountPerDecision());
        } else if (discounted == null) {
            return TimeScale.AVERAGE;
        } else if (time != Time.DISCRETE) {
            return new TimeScale(meaning.discountRate(), false);
        }
        return discounted.discount() != null
                ? TimeScale.discounting(discounted.discount())
                : new TimeScale(-Math.expm1(-meaning.discountRate()), true, true, Math.exp(-meaning.discountRate()));
    }
}
