package dev.sojourn.mdp;

import org.jetbrains.annotations.ApiStatus;

/**
 * One answer for each kind of criterion. Whatever differs between them implements this, so a new kind does not compile
 * until it has been given every answer.
 */
@ApiStatus.Internal
public interface CriterionCases<T> {
    T average();

    T discounted(Criterion.Discounted criterion);

    T finiteHorizon(Criterion.FiniteHorizon criterion);

    T total(Criterion.Total criterion);

    T reach(Criterion.Reach criterion);

    default T apply(Criterion criterion) {
        if (criterion instanceof Criterion.Average) {
            return average();
        } else if (criterion instanceof Criterion.Discounted discounted) {
            return discounted(discounted);
        } else if (criterion instanceof Criterion.FiniteHorizon finite) {
            return finiteHorizon(finite);
        } else if (criterion instanceof Criterion.Total total) {
            return total(total);
        } else if (criterion instanceof Criterion.Reach reach) {
            return reach(reach);
        }
        throw new IllegalStateException("The criterion " + criterion.type() + " has no case here.");
    }
}
