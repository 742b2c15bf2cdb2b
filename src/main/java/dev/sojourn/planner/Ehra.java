package dev.sojourn.planner;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Tag(field = "planner", value = "ehra")
@Doc("Evolves a small population of actions, each valued by parallel rollout (Nunes, 3.6). It never lists the actions.")
public record Ehra(
        @Doc("The policies to follow. By default the model's first rule, or else 'greedy'.")
        @Size(min = 1, max = 20)
        @Nullable
        List<PolicyDefinition> base,

        @Doc(HORIZON) @Range(above = 0) @Nullable Double horizon,

        @Doc("Runs per action, base policy and generation; 50 by default.")
        @Range(min = 1, max = MOST_SAMPLES)
        @Nullable
        Integer samples,

        @Doc(DISCOUNT) @Range(above = 0, max = 1) @Nullable Double discount,
        @Doc(FUTURE_ARRIVALS) @Nullable Boolean futureArrivals,

        @Doc("Actions per generation; 8 by default. At least one is always new.")
        @Range(min = 2, max = 10_000)
        @Nullable
        Integer population,

        @Doc("How many past winners stay in the population; 2 by default.") @Range(min = 1, max = 1000) @Nullable
        Integer memory,

        @Doc("The wins that end the search; 8 by default.") @Range(min = 1, max = 10_000) @Nullable
        Integer repeats,

        @Doc("The chance that a new action is near the last winner, not anywhere; 0.9 by default.")
        @Range(min = 0, max = 1)
        @Nullable
        Double localSearchProbability,

        @Doc("How many unit steps away is near; 2 by default.") @Range(min = 1, max = 10_000) @Nullable
        Integer neighbourhood,

        @Doc(ACCURACY) @Nullable Accuracy accuracy)
        implements Planner {

    public Ehra(
            @Nullable List<PolicyDefinition> base,
            @Nullable Double horizon,
            @Nullable Integer samples,
            @Nullable Double discount,
            @Nullable Boolean futureArrivals,
            @Nullable Integer population,
            @Nullable Integer memory,
            @Nullable Integer repeats,
            @Nullable Double localSearchProbability,
            @Nullable Integer neighbourhood) {
        this(
                base,
                horizon,
                samples,
                discount,
                futureArrivals,
                population,
                memory,
                repeats,
                localSearchProbability,
                neighbourhood,
                null);
    }

    @Override
    public Policy plan(Setting setting, Faults faults) {
        Accuracy.Effort effort = Accuracy.effort(accuracy, setting, horizon, samples, discount, false, faults);
        Ehra derived = new Ehra(
                base,
                effort.horizon(),
                effort.samples(),
                discount,
                futureArrivals,
                population,
                memory,
                repeats,
                localSearchProbability,
                neighbourhood);
        LookAhead lookAhead = LookAhead.of(setting, effort.horizon(), discount, futureArrivals, faults);
        return Deliberation.policy(setting, lookAhead.scoring(), () -> new Evolution(derived, lookAhead));
    }
}
