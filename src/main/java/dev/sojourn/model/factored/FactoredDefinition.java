package dev.sojourn.model.factored;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sojourn.input.Checked;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.input.Term;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.process.DecisionProcess;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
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

        @Doc("Random values, drawn anew at each step or event. One may depend on those before it.")
        @Size(max = 1000)
        @Nullable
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

    @Doc("A whole number in a fixed range, or one of some named values.")
    public record StateVariable(
            @Doc("The lowest value.") @Nullable Term min,
            @Doc("The highest value.") @Nullable Term max,

            @Doc("The value at the start; the lowest or the first by default.") @Nullable
            Term initial,

            @Doc("In place of 'min' and 'max': the names of its values.") @Size(min = 1, max = 1000) @Nullable
            List<String> values)
            implements Checked {
        public StateVariable(Term min, Term max, @Nullable Term initial) {
            this(min, max, initial, null);
        }

        @Override
        public void check(Faults faults) {
            checkRange(min, max, values, faults);
        }
    }

    @Doc("A whole number in a range that may depend on the state, or one of some named values.")
    public record DecisionVariable(
            @Doc("The lowest value.") @Nullable Term min,
            @Doc("The highest value.") @Nullable Term max,

            @Doc("In place of 'min' and 'max': the names of its values.") @Size(min = 1, max = 1000) @Nullable
            List<String> values)
            implements Checked {
        public DecisionVariable(Term min, Term max) {
            this(min, max, null);
        }

        @Override
        public void check(Faults faults) {
            checkRange(min, max, values, faults);
        }
    }

    private static void checkRange(
            @Nullable Term min, @Nullable Term max, @Nullable List<String> values, Faults faults) {
        if ((min == null) == (values == null) || (max == null) == (values == null)) {
            faults.at(values != null ? "values" : min == null ? "min" : "max")
                    .add("Give either both 'min' and 'max', or 'values'.");
        }
    }

    @Doc("Something that happens after an exponential time.")
    public record EventDefinition(
            @Doc("A name for your own use.") @Size(max = 200) @Nullable
            String name,

            @Doc("How often, per unit of time.") Term rate,

            @Doc("It can happen only while this holds.") @Nullable
            Term when,

            @Doc("Paid when it happens.") @Nullable Term cost,
            @Doc("Earned when it happens.") @Nullable Term reward,
            @Doc("Variable to its new value.") @Nullable Map<String, Term> next,

            @Doc("A range, such as 'i in 1..n', to make one event for each value.") @JsonProperty("for") @Nullable
            String each) {
        public EventDefinition(
                @Nullable String name,
                Term rate,
                @Nullable Term when,
                @Nullable Term cost,
                @Nullable Term reward,
                @Nullable Map<String, Term> next) {
            this(name, rate, when, cost, reward, next, null);
        }
    }

    @Doc(
            "Give one family, or 'values' with 'probabilities'. Each may depend on the state, the decisions and earlier random values.")
    public record Distribution(
            @Doc("The mean.") @Nullable Term poisson,

            @Doc("[trials, probability].") @Size(min = 2, max = 2) @Nullable
            List<Term> binomial,

            @Doc("[lowest, highest], of whole numbers.") @Size(min = 2, max = 2) @Nullable
            List<Term> uniform,

            @Doc("The values, or an expression for a list of them.") @Size(min = 1, max = 100_000) @Nullable
            Either<List<Term>, String> values,

            @Doc("The chance of each value, likewise.") @Size(min = 1, max = 100_000) @Nullable
            Either<List<Term>, String> probabilities,

            @Doc("[successes, probability]: the failures before that many successes, which may be fractional.")
            @Size(min = 2, max = 2)
            @Nullable
            List<Term> negativeBinomial,

            @Doc("The mean. Values start at 0.") @Nullable Term geometric,

            @Doc("[mean, standard deviation], rounded to whole numbers.") @Size(min = 2, max = 2) @Nullable
            List<Term> normal,

            @Doc("[shape, scale], rounded to whole numbers. Their product is the mean.")
            @Size(min = 2, max = 2)
            @Nullable
            List<Term> gamma,

            @Doc("Lower values count as this one.") @Nullable
            Term min,

            @Doc("Higher values count as this one.") @Nullable
            Term max)
            implements Checked {
        public Distribution(
                @Nullable Term poisson,
                @Nullable List<Term> binomial,
                @Nullable List<Term> uniform,
                @Nullable Either<List<Term>, String> values,
                @Nullable Either<List<Term>, String> probabilities) {
            this(poisson, binomial, uniform, values, probabilities, null, null, null, null, null, null);
        }

        @Override
        public void check(Faults faults) {
            if (Arrays.stream(Family.values())
                                    .filter(family -> family.parameters(this) != null)
                                    .count()
                            != 1
                    || (values == null) != (probabilities == null)) {
                faults.add(
                        "Give exactly one of 'poisson', 'binomial', 'negativeBinomial', 'geometric', 'normal', 'gamma', 'uniform', and 'values' with 'probabilities'.");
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

    DecisionProcess build(Faults faults, Limits limits, OptionalDouble tail) {
        Indexes indexes = new Indexes(this, limits, faults);
        Vocabulary vocabulary = new Vocabulary(indexes.expanded, indexes.families, limits, tail, faults);
        return new Factored(this, indexes.expanded, new Equations(indexes.expanded, vocabulary, faults), faults)
                .process();
    }

    /** The same definition with other values for some of its constants. */
    FactoredDefinition with(Map<String, JsonNode> changed, Faults faults) {
        Map<String, JsonNode> all = new LinkedHashMap<>(orNone(constants));
        changed.keySet().stream()
                .filter(key -> !all.containsKey(key))
                .forEach(key -> faults.at(key)
                        .add("The model has no constant " + quote(key) + ". " + Text.suggest(key, all.keySet())));
        faults.throwIfAny();
        all.putAll(changed);
        return new FactoredDefinition(
                name,
                all,
                variables,
                decisions,
                allowed,
                random,
                cost,
                reward,
                next,
                events,
                costRate,
                rewardRate,
                labels,
                measures,
                rules,
                reachableOnly);
    }
}
