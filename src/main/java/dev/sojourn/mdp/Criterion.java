package dev.sojourn.mdp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sojourn.input.Decimals;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Tag;
import dev.sojourn.input.Text;
import dev.sojourn.input.Union;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a policy is judged by. */
public sealed interface Criterion {
    Union<Criterion> TYPES = new Union<>(
            Criterion.class,
            "type",
            List.of(Average.class, Discounted.class, FiniteHorizon.class, Total.class, Reach.class));

    default String type() {
        return Union.tagOf(getClass());
    }

    /** Whether the number of decisions is limited. */
    default boolean hasHorizon() {
        return this instanceof FiniteHorizon || (this instanceof Reach reach && reach.horizon() != null);
    }

    /** The number of decisions, if that is limited, and otherwise zero. */
    default int stages() {
        return this instanceof FiniteHorizon finite
                ? finite.horizon()
                : this instanceof Reach reach ? requireNonNullElse(reach.horizon(), 0) : 0;
    }

    /** The sense in which the value is optimised. */
    default Objective objective(Model model) {
        return model.objective();
    }

    /** Checks that the criterion has a meaning for a model with this kind of time. */
    default void check(Time time, Faults faults) {}

    @Tag("average")
    @Doc("The long-run gain per step, or per unit of time.")
    record Average() implements Criterion {}

    @Tag("discounted")
    @Doc("The expected total, with later payoffs worth less. Give 'discount' or 'rate'.")
    record Discounted(
            @Doc("What a payoff is worth one step or unit of time later; below 1.") @Range(min = 0, max = 1) @Nullable
            Double discount,

            @Doc("A payoff at time t is worth exp(-rate × t).") @Range(min = 1e-30) @Nullable
            Double rate)
            implements Criterion {
        @Override
        public void check(Time time, Faults faults) {
            if ((discount == null) == (rate == null)) {
                faults.add("Give exactly one of 'discount' (per step) and 'rate' (per unit of time).");
            } else if (discount != null && discount == 1) {
                faults.at("discount")
                        .add(
                                "A discount of 1 leaves the sum without a limit. Give one below 1; or use the criterion 'average' for a process that goes on for ever, 'total' for one that ends, or 'finite-horizon'.");
            } else if (discount != null && (time == Time.CONTINUOUS || (time == Time.SEMI_MARKOV && discount == 0))) {
                faults.at("discount")
                        .add("This model has no steps of equal length to apply the discount " + Text.number(discount)
                                + " to. Give 'rate' instead: a factor f per unit of time is the rate -ln f.");
            }
        }

        /** The discount as a rate per unit of time. */
        public double continuousRate() {
            return rate != null ? rate : Decimals.rateOf(requireNonNull(discount));
        }
    }

    @Tag("finite-horizon")
    @Doc("The expected total over a fixed number of decisions. The policy has a rule for each.")
    record FiniteHorizon(
            @Doc("The number of decisions.") @Range(min = 1, max = MOST_STAGES)
            int horizon,

            @Doc("What a payoff is worth one decision later; 1 by default.") @Range(min = 0, max = 1) @Nullable
            Double discount,

            @Doc(
                    "The payoff for ending in each state, by name, as an expression, or as a list in the states' order; 0 by default.")
            @Nullable
            Either<Either<Map<String, Double>, String>, List<Double>> terminalValues)
            implements Criterion {}

    @Tag("total")
    @Doc("The expected total until a target is reached, among the policies that are sure to reach it.")
    record Total(
            @Doc("The target: a label, a state's name, a condition, or a list of states.") @JsonProperty("until")
            Either<String, List<JsonNode>> targets,

            @Doc(
                    "As in PRISM: a policy that may miss the target has an infinite total, which a reward model then seeks. False by default.")
            @Nullable
            Boolean missIsInfinite)
            implements Criterion {
        public Total(String until) {
            this(until, null);
        }

        public Total(String until, @Nullable Boolean missIsInfinite) {
            this(Either.ofFirst(until), missIsInfinite);
        }

        /** The target as text. */
        public String until() {
            return targets.fold(text -> text, List::toString);
        }
    }

    @Tag("reach")
    @Doc("The probability of reaching a target. Payoffs play no part.")
    record Reach(
            @Doc("A label, a state's name, a condition, or a list of states.") @JsonProperty("target")
            Either<String, List<JsonNode>> targets,

            @Doc("Likewise, the states that must not be entered on the way.") @JsonProperty("avoid") @Nullable
            Either<String, List<JsonNode>> avoided,

            @Doc("The most decisions allowed; no limit by default.") @Range(min = 0, max = MOST_STAGES) @Nullable
            Integer horizon,

            @Doc("Whether to make it as likely as possible, the default, or as unlikely.") @Nullable
            Direction direction,

            @Doc("If true, the value is the probability of not reaching the target, and 'direction' applies to that.")
            @Nullable
            Boolean complement)
            implements Criterion {
        public Reach(
                Either<String, List<JsonNode>> targets,
                @Nullable Either<String, List<JsonNode>> avoided,
                @Nullable Integer horizon,
                @Nullable Direction direction) {
            this(targets, avoided, horizon, direction, null);
        }

        /** What a run is worth that has reached the target, or has not. */
        public double worth(boolean reached) {
            return reached == Boolean.TRUE.equals(complement) ? 0 : 1;
        }

        public Reach(String target, @Nullable String avoid, @Nullable Integer horizon, @Nullable Direction direction) {
            this(Either.ofFirst(target), avoid == null ? null : Either.ofFirst(avoid), horizon, direction);
        }

        /** The target as text. */
        public String target() {
            return targets.fold(text -> text, List::toString);
        }

        /** The states to avoid, as text. */
        public @Nullable String avoid() {
            return avoided == null ? null : avoided.fold(text -> text, List::toString);
        }

        @Override
        public Objective objective(Model model) {
            return direction == Direction.MIN ? Objective.MINIMISE : Objective.MAXIMISE;
        }
    }

    /** The way in which a probability is pushed. */
    enum Direction {
        MAX,
        MIN
    }

    int MOST_STAGES = 1_000_000;
}
