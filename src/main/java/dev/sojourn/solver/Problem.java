package dev.sojourn.solver;

import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Tolerance;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a solver is asked.
 *
 * @param guess where to start from: a value or bias per state in the model's sign, NaN where there is none
 */
public record Problem(
        EnumerableModel model,
        Criterion criterion,
        Tolerance tolerance,
        long seed,
        Limits limits,
        @Nullable ToDoubleFunction<int[]> guess,
        boolean needsPolicy) {
    /** A problem whose policy is wanted in every state. */
    public Problem(
            EnumerableModel model,
            Criterion criterion,
            Tolerance tolerance,
            long seed,
            Limits limits,
            @Nullable ToDoubleFunction<int[]> guess) {
        this(model, criterion, tolerance, seed, limits, guess, true);
    }

    /** The problem of the value alone. No state beyond a target is listed, and no optimal policy is preferred to another. */
    public Problem withoutPolicy() {
        return new Problem(model, criterion, tolerance, seed, limits, guess, false);
    }

    public static Problem of(EnumerableModel model, Criterion criterion) {
        return new Problem(model, criterion, Tolerance.DEFAULT, 0, Limits.DEFAULT, null);
    }

    public Problem with(EnumerableModel other) {
        return new Problem(other, criterion, tolerance, seed, limits, guess, needsPolicy);
    }

    public Problem with(Tolerance other) {
        return new Problem(model, criterion, other, seed, limits, guess, needsPolicy);
    }

    public Problem startingFrom(@Nullable ToDoubleFunction<int[]> other) {
        return new Problem(model, criterion, tolerance, seed, limits, other, needsPolicy);
    }

    public Objective objective() {
        return criterion.objective(model);
    }

    public Conditions conditions() {
        return Conditions.of(model, criterion, limits);
    }
}
