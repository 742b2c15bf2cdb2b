package dev.sojourn.model.arrays;

import dev.sojourn.input.Checked;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ModelDefinition;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Tag("arrays")
@Doc("Dense arrays, as in MDPtoolbox. States and actions are named \"0\", \"1\" and so on.")
public record ArraysDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("Probabilities, as [action][state][successor].") @Size(min = 1) @Range(min = 0)
        List<List<@Nullable List<Double>>> transitions,

        @Doc("As [state], [state][action] or [action][state][successor]. A null marks an action as unavailable.")
        @Nullable
        JsonNode rewards,

        @Doc("In place of 'rewards', in the same shapes.") @Nullable
        JsonNode costs,

        @Doc("The state to start from; 0 by default.") @Range(min = 0) @Nullable
        Integer initial,

        @Doc("Named sets of states.") @Range(min = 0) @Nullable
        Map<String, List<Integer>> labels)
        implements ModelDefinition, Checked {
    @Override
    public void check(Faults faults) {
        if ((rewards == null) == (costs == null)) {
            faults.add("Give exactly one of 'rewards' and 'costs'.");
        }
    }

    @Override
    public EnumerableModel build(Faults faults, Limits limits) {
        return new ArraysReader(this, faults).read().within(limits, faults);
    }
}
