package dev.sojourn.model.tabular;

import static dev.sojourn.input.Text.quote;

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

@Tag("tabular")
@Doc("Every state, action and transition, written out. Time is discrete, semi-Markov or continuous.")
public record TabularDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("The state to start from; the first by default.") @Nullable
        String initial,

        @Doc("Named sets of states.") @Nullable Map<String, List<String>> labels,

        @Doc("One entry for each action of each state.") @Size(min = 1)
        List<Choice> choices)
        implements ModelDefinition {

    @Doc("One action of one state. Use costs or rewards throughout the model, not both.")
    public record Choice(
            @Doc("The name of the state.") @Size(min = 1, max = 1000)
            String state,

            @Doc("The name of the action.") @Size(min = 1, max = 1000)
            String action,

            @Doc("Paid at the decision.") @Nullable Double cost,
            @Doc("Earned at the decision.") @Nullable Double reward,

            @Doc("The probability of each successor.") @Nullable
            Map<String, Double> to,

            @Doc("With 'to': the mean time until the next decision.") @Range(min = 1e-30) @Nullable
            Double duration,

            @Doc("In place of 'to': the rate to each successor, in continuous time.") @Nullable
            Map<String, Double> rates,

            @Doc("With 'rates': paid per unit of time.") @Nullable
            Double costRate,

            @Doc("With 'rates': earned per unit of time.") @Nullable
            Double rewardRate,

            @Doc("Named figures, which hold for as long as the choice lasts. One that is left out is 0.")
            @Size(max = 100)
            @Nullable
            Map<String, Double> measures) {

        /** A choice without measures. */
        public Choice(
                String state,
                String action,
                @Nullable Double cost,
                @Nullable Double reward,
                @Nullable Map<String, Double> to,
                @Nullable Double duration,
                @Nullable Map<String, Double> rates,
                @Nullable Double costRate,
                @Nullable Double rewardRate) {
            this(state, action, cost, reward, to, duration, rates, costRate, rewardRate, null);
        }

        boolean hasCost() {
            return cost != null || costRate != null;
        }

        boolean hasReward() {
            return reward != null || rewardRate != null;
        }

        String describe() {
            return "action " + quote(action) + " in state " + quote(state);
        }
    }

    @Override
    public EnumerableModel build(Faults faults, Limits limits) {
        return new TabularReader(this, faults).read().within(limits, faults);
    }
}
