package dev.sojourn.planner;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Policy;
import org.jspecify.annotations.Nullable;

@Tag(field = "planner", value = "sparse-sampling")
@Doc(
        "Grows a tree of every action with a few sampled outcomes each (Kearns, Mansour and Ng). It is exponential in the horizon.")
public record SparseSampling(
        @Doc(TreeSearch.DEPTH) @Range(min = 1, max = TreeSearch.DEEPEST) @Nullable
        Integer horizon,

        @Doc("Outcomes per action at every node; 20 by default.") @Range(min = 1, max = MOST_SAMPLES) @Nullable
        Integer samples,

        @Doc(DISCOUNT) @Range(above = 0, max = 1) @Nullable Double discount,
        @Doc(ACCURACY) @Nullable Accuracy accuracy)
        implements Planner {

    public SparseSampling(@Nullable Integer horizon, @Nullable Integer samples, @Nullable Double discount) {
        this(horizon, samples, discount, null);
    }

    @Override
    public Policy plan(Setting setting, Faults faults) {
        Accuracy.Effort effort = Accuracy.effort(accuracy, setting, horizon, samples, discount, true, faults);
        int width = requireNonNullElse(effort.samples(), 20);
        Scoring scoring = new Scoring(setting.model(), setting.criterion(), setting.limits(), discount);
        return Deliberation.policy(
                setting,
                effort.depth() == null ? scoring.watchingEnd() : scoring,
                () -> new TreeSearch(setting, scoring, effort.depth(), width, false));
    }
}
