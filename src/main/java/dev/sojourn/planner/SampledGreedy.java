package dev.sojourn.planner;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import org.jspecify.annotations.Nullable;

@Tag("sampled-greedy")
@Doc("As 'greedy', with each action's payoff until the next decision estimated by sampling.")
public record SampledGreedy(
        @Doc("Draws per action; 1,000 by default.") @Range(min = 1, max = MOST_SAMPLES) @Nullable
        Integer samples) implements Planner {
    @Override
    public Policy plan(Setting setting, Faults faults) {
        Scoring scoring = new Scoring(setting.model(), new Criterion.Average(), setting.limits(), null).sampled();
        return Deliberation.policy(setting, scoring, () -> new Deliberation(setting, scoring, () -> (from, seed) -> 0) {
            @Override
            public double choose(Simulator at, long seed, int[] action) {
                return weighAll(at, requireNonNullElse(samples, 1000), Double.POSITIVE_INFINITY, seed, action);
            }
        });
    }
}
