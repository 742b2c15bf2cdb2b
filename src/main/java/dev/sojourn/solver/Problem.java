package dev.sojourn.solver;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Payoff;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * What a solver is asked.
 *
 * @param guess where to start from: a value or bias per state in the model's sign, NaN where there is none
 * @param numbering of the states, if it is not left to the solver
 */
public record Problem(
        EnumerableModel model,
        Criterion criterion,
        Tolerance tolerance,
        long seed,
        Limits limits,
        @Nullable ToDoubleFunction<int[]> guess,
        boolean needsPolicy,
        Optional<StateIndex> numbering) {
    /** A problem whose states the solver numbers. */
    public Problem(
            EnumerableModel model,
            Criterion criterion,
            Tolerance tolerance,
            long seed,
            Limits limits,
            @Nullable ToDoubleFunction<int[]> guess,
            boolean needsPolicy) {
        this(model, criterion, tolerance, seed, limits, guess, needsPolicy, Optional.empty());
    }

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
        return new Problem(model, criterion, tolerance, seed, limits, guess, false, numbering);
    }

    public static Problem of(EnumerableModel model, Criterion criterion) {
        return new Problem(model, criterion, Tolerance.DEFAULT, 0, Limits.DEFAULT, null);
    }

    /** The problem of another model, whose states are numbered anew. */
    public Problem with(EnumerableModel other) {
        return new Problem(other, criterion, tolerance, seed, limits, guess, needsPolicy);
    }

    public Problem with(Tolerance other) {
        return new Problem(model, criterion, other, seed, limits, guess, needsPolicy, numbering);
    }

    public Problem startingFrom(@Nullable ToDoubleFunction<int[]> other) {
        return new Problem(model, criterion, tolerance, seed, limits, other, needsPolicy, numbering);
    }

    /** The problem that starts from the values of an earlier solution over the same states. */
    @ApiStatus.Internal
    public Problem near(Solution earlier) {
        PolicyTable table = earlier.policy();
        IntToDoubleFunction values = table.relativeValues();
        return startingFrom(state -> values.applyAsDouble(table.index().indexOf(state)));
    }

    @ApiStatus.Internal
    public Problem numberedBy(StateIndex index) {
        return new Problem(model, criterion, tolerance, seed, limits, guess, needsPolicy, Optional.of(index));
    }

    @ApiStatus.Internal
    public Problem under(Criterion other) {
        return new Problem(model, other, tolerance, seed, limits, null, needsPolicy, numbering);
    }

    /** The problem with another payoff, over the same states. */
    @ApiStatus.Internal
    public Problem paying(Payoff payoff) {
        Criterion.FiniteHorizon finite = Meaning.of(criterion).finite();
        Criterion paid = finite == null || payoff.own()
                ? criterion
                : new Criterion.FiniteHorizon(finite.horizon(), finite.discount(), null);
        return new Problem(process().paying(payoff), paid, tolerance, seed, limits, guess, needsPolicy, numbering);
    }

    @ApiStatus.Internal
    public DecisionProcess process() {
        return DecisionProcess.of(model);
    }

    @ApiStatus.Internal
    public TimeScale scale() {
        return BellmanStep.scale(criterion, model.time());
    }

    public Objective objective() {
        return criterion.objective(model);
    }

    public Conditions conditions() {
        return Conditions.of(model, criterion, limits);
    }
}
