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

        @Doc("Probabilities, as [action][state][successor] or [state][action][successor].")
        @Size(min = 1)
        @Range(min = 0)
        List<List<@Nullable List<Double>>> transitions,

        @Doc(
                "As [state], [state][action], or in the shape of 'transitions'. A null or the worst infinity forbids an action.")
        @Nullable
        JsonNode rewards,

        @Doc("In place of 'rewards', in the same shapes.") @Nullable
        JsonNode costs,

        @Doc("The state to start from; 0 by default.") @Range(min = 0) @Nullable
        Integer initial,

        @Doc("Named sets of states.") @Range(min = 0) @Nullable
        Map<String, List<Integer>> labels,

        @Doc("Which index of 'transitions' comes first. By default the shape tells, and failing that it is the action.")
        @Nullable
        Order order)
        implements ModelDefinition, Checked {

    /** The first index of a three-dimensional array. */
    public enum Order {
        ACTION_FIRST,
        STATE_FIRST
    }

    public ArraysDefinition(
            @Nullable String name,
            List<List<@Nullable List<Double>>> transitions,
            @Nullable JsonNode rewards,
            @Nullable JsonNode costs,
            @Nullable Integer initial,
            @Nullable Map<String, List<Integer>> labels) {
        this(name, transitions, rewards, costs, initial, labels, null);
    }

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
