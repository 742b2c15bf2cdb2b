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

@Tag(field = "planner", value = "parallel-rollout")
@Doc("Rollout on several base policies: each sampled future counts at the cost of the one that does best in it.")
public record ParallelRollout(
        @Doc("The policies to follow. By default the model's first rule, or else 'greedy'.")
        @Size(min = 1, max = 20)
        @Nullable
        List<PolicyDefinition> base,

        @Doc(HORIZON) @Range(above = 0) @Nullable Double horizon,

        @Doc("Runs per action and base policy; 100 by default.") @Range(min = 1, max = MOST_SAMPLES) @Nullable
        Integer samples,

        @Doc(DISCOUNT) @Range(above = 0, max = 1) @Nullable Double discount,
        @Doc(FUTURE_ARRIVALS) @Nullable Boolean futureArrivals,
        @Doc(ACCURACY) @Nullable Accuracy accuracy)
        implements Planner {

    public ParallelRollout(
            @Nullable List<PolicyDefinition> base,
            @Nullable Double horizon,
            @Nullable Integer samples,
            @Nullable Double discount,
            @Nullable Boolean futureArrivals) {
        this(base, horizon, samples, discount, futureArrivals, null);
    }

    @Override
    public Policy plan(Setting setting, Faults faults) {
        Accuracy.Effort effort = Accuracy.effort(accuracy, setting, horizon, samples, discount, false, faults);
        return LookAhead.of(setting, effort.horizon(), discount, futureArrivals, faults)
                .overAllActions(effort.samples());
    }
}
