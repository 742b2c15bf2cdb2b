package dev.sojourn.model.factored;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Checked;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.input.Term;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ModelDefinition;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Tag("factored")
@Doc("A model written as equations over integer variables. Time is discrete, or continuous if there are 'events'.")
public record FactoredDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("Name to a number, a list or an expression.") @Size(max = 10_000) @Nullable
        Map<String, JsonNode> constants,

        @Doc("The variables of the state.") @Size(min = 1, max = 1000)
        Map<String, StateVariable> variables,

        @Doc("An action is one whole number for each of these.") @Size(max = 1000) @Nullable
        Map<String, DecisionVariable> decisions,

        @Doc("A condition on the state and the decisions.") @Nullable
        Term allowed,

        @Doc("Independent random values, drawn anew at each step or event.") @Size(max = 1000) @Nullable
        Map<String, Distribution> random,

        @Doc("Paid at the decision.") @Nullable Term cost,
        @Doc("Earned at the decision.") @Nullable Term reward,

        @Doc("Variable to its new value, all at once. The others keep theirs.") @Nullable
        Map<String, Term> next,

        @Doc("They race after each decision, from the state that 'next' leaves.") @Size(min = 1, max = 10_000) @Nullable
        List<EventDefinition> events,

        @Doc("With 'events': paid per unit of time.") @Nullable
        Term costRate,

        @Doc("With 'events': earned per unit of time.") @Nullable
        Term rewardRate,

        @Doc("Named conditions on the state.") @Size(max = 1000) @Nullable
        Map<String, Term> labels,

        @Doc("Named figures, whose long-run means 'evaluate' and 'simulate' report.") @Size(max = 1000) @Nullable
        Map<String, Term> measures,

        @Doc("Named policies: each gives every decision as an expression.") @Size(max = 1000) @Nullable
        Map<String, Map<String, Term>> rules,

        @Doc("List only the states that the initial one can reach; false by default.") @Nullable
        Boolean reachableOnly)
        implements ModelDefinition, Checked {

    @Doc("A whole number in a fixed range.")
    public record StateVariable(
            @Doc("The lowest value.") Term min,
            @Doc("The highest value.") Term max,

            @Doc("The value at the start; 'min' by default.") @Nullable
            Term initial) {}

    @Doc("A whole number in a range that may depend on the state.")
    public record DecisionVariable(
            @Doc("The lowest value.") Term min,
            @Doc("The highest value.") Term max) {}

    @Doc("Something that happens after an exponential time.")
    public record EventDefinition(
            @Doc("A name for your own use.") @Size(max = 200) @Nullable
            String name,

            @Doc("How often, per unit of time.") Term rate,

            @Doc("It can happen only while this holds.") @Nullable
            Term when,

            @Doc("Paid when it happens.") @Nullable Term cost,
            @Doc("Earned when it happens.") @Nullable Term reward,
            @Doc("Variable to its new value.") @Nullable Map<String, Term> next) {}

    @Doc(
            "Give one of 'poisson', 'binomial', 'uniform', and 'values' with 'probabilities'. Each may depend on state and decisions.")
    public record Distribution(
            @Doc("The mean.") @Nullable Term poisson,

            @Doc("[trials, probability].") @Size(min = 2, max = 2) @Nullable
            List<Term> binomial,

            @Doc("[lowest, highest], of whole numbers.") @Size(min = 2, max = 2) @Nullable
            List<Term> uniform,

            @Doc("The values, or an expression for a list of them.") @Size(min = 1, max = 100_000) @Nullable
            Either<List<Term>, String> values,

            @Doc("The chance of each value, likewise.") @Size(min = 1, max = 100_000) @Nullable
            Either<List<Term>, String> probabilities)
            implements Checked {
        @Override
        public void check(Faults faults) {
            if (Stream.of(poisson, binomial, uniform, values)
                                    .filter(Objects::nonNull)
                                    .count()
                            != 1
                    || (values == null) != (probabilities == null)) {
                faults.add("Give exactly one of 'poisson', 'binomial', 'uniform', and 'values' with 'probabilities'.");
            }
        }
    }

    @Override
    public void check(Faults faults) {
        if (hasRewards()
                && (cost != null || costRate != null || allEvents().stream().anyMatch(event -> event.cost() != null))) {
            faults.add(
                    "The model mixes costs and rewards. Use one of the two throughout; a reward is a negative cost.");
        }
        if (events == null && (costRate != null || rewardRate != null)) {
            faults.at(costRate != null ? "costRate" : "rewardRate")
                    .add("A payoff per unit of time needs 'events'. Use 'cost' or 'reward' for one per step.");
        }
    }

    boolean hasRewards() {
        return reward != null || rewardRate != null || allEvents().stream().anyMatch(event -> event.reward() != null);
    }

    List<EventDefinition> allEvents() {
        return requireNonNullElse(events, List.of());
    }

    static <T> Map<String, T> orNone(@Nullable Map<String, T> map) {
        return requireNonNullElse(map, Map.of());
    }

    @Override
    public EnumerableModel build(Faults faults, Limits limits) {
        return build(faults, limits, OptionalDouble.empty());
    }

    EnumerableModel build(Faults faults, Limits limits, OptionalDouble tail) {
        Vocabulary vocabulary = new Vocabulary(this, limits, tail, faults);
        return new Factored(this, new Equations(this, vocabulary, faults), vocabulary, faults);
    }
}
