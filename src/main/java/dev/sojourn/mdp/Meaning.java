package dev.sojourn.mdp;

import static java.util.Objects.requireNonNullElse;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * What a criterion makes of a run. Code that is not one criterion's own asks this, and never tests for a type.
 *
 * @param discounting the criterion, if it discounts over time without end
 * @param finite the criterion, if it totals payoffs over a fixed number of decisions
 */
@ApiStatus.Internal
public record Meaning(
        Aggregate aggregate,
        Criterion.@Nullable Discounted discounting,
        Criterion.@Nullable FiniteHorizon finite,
        boolean untilTarget) {

    /** How a run becomes a number. */
    public enum Aggregate {
        MEAN,
        SUM,
        PROBABILITY
    }

    private static final CriterionCases<Meaning> CASES = new CriterionCases<>() {
        @Override
        public Meaning average() {
            return new Meaning(Aggregate.MEAN, null, null, false);
        }

        @Override
        public Meaning discounted(Criterion.Discounted criterion) {
            return new Meaning(Aggregate.SUM, criterion, null, false);
        }

        @Override
        public Meaning finiteHorizon(Criterion.FiniteHorizon criterion) {
            return new Meaning(Aggregate.SUM, null, criterion, false);
        }

        @Override
        public Meaning total(Criterion.Total criterion) {
            return new Meaning(Aggregate.SUM, null, null, true);
        }

        @Override
        public Meaning reach(Criterion.Reach criterion) {
            return new Meaning(Aggregate.PROBABILITY, null, null, !criterion.hasHorizon());
        }
    };

    public static Meaning of(Criterion criterion) {
        return CASES.apply(criterion);
    }

    /** Whether the value is a long-run mean, so that a state has a bias beside it. */
    public boolean averages() {
        return aggregate == Aggregate.MEAN;
    }

    /** Whether the value lies from 0 to 1, and payoffs play no part in it. */
    public boolean isProbability() {
        return aggregate == Aggregate.PROBABILITY;
    }

    public boolean discounts() {
        return discounting != null;
    }

    /** Whether a policy's value is a mean of its payoffs, weighted by the time that it spends in each state. */
    public boolean weighsByOccupancy() {
        return averages() || discounts();
    }

    /** The discount per unit of time, as a rate; zero if there is none. */
    public double discountRate() {
        return discounting == null ? 0 : discounting.continuousRate();
    }

    /** What a payoff is worth one decision later, within a horizon. */
    public double discountPerDecision() {
        return finite == null ? 1 : requireNonNullElse(finite.discount(), 1.0);
    }
}
