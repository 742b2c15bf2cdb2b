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

@Tag(field = "planner", value = "rollout")
@Doc("Tries each action, follows a base policy from there, and takes the best on average.")
public record Rollout(
        @Doc("The one policy to follow. By default the model's first rule, or else 'greedy'.")
        @Size(min = 1, max = 1)
        @Nullable
        List<PolicyDefinition> base,

        @Doc(HORIZON) @Range(above = 0) @Nullable Double horizon,

        @Doc("Runs per action; 100 by default.") @Range(min = 1, max = MOST_SAMPLES) @Nullable
        Integer samples,

        @Doc(DISCOUNT) @Range(above = 0, max = 1) @Nullable Double discount,
        @Doc(FUTURE_ARRIVALS) @Nullable Boolean futureArrivals,
        @Doc(ACCURACY) @Nullable Accuracy accuracy)
        implements Planner {

    public Rollout(
            @Nullable List<PolicyDefinition> base,
            @Nullable Double horizon,
            @Nullable Integer samples,
            @Nullable Double discount,
            @Nullable Boolean futureArrivals) {
        this(base, horizon, samples, discount, futureArrivals, null);
    }

    @Override
    public Policy plan(Setting setting, Faults faults) {
        return new ParallelRollout(base, horizon, samples, discount, futureArrivals, accuracy).plan(setting, faults);
    }
}
