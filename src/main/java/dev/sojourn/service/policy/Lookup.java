package dev.sojourn.service.policy;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.archive.FittedPolicy;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Range;
import dev.sojourn.input.Size;
import dev.sojourn.input.Text;
import dev.sojourn.input.Unbounded;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.task.AppliedFunction;
import dev.sojourn.task.Context;
import dev.sojourn.task.StoredActionValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Doc("States whose actions are wanted.")
public record Lookup(
        @Doc("Each is a name, or an object of variables.") @Size(max = 10_000)
        List<JsonNode> states,

        @Doc("With a finite horizon, the number of decisions already made; 0 by default.") @Range(min = 0) @Nullable
        Integer stage,

        @Doc("True adds what every action of each state is worth; false by default.") @Nullable
        Boolean actionValues) {
    @Doc("What an action is worth if it is taken once, and the policy is followed from then on.")
    record ActionValue(
            @Doc("The action.") Object action,

            @Doc(
                    "On the scale of the state's 'bias' if it has one, and otherwise of its 'value'. It is absent if the action can lead to a state without one.")
            @Unbounded
            @Nullable
            Double value) {}

    @Doc("The answers, in the order asked.")
    record Decisions(
            @Doc("One for each state.") List<Decision> decisions,

            @Doc("Why the job ended. Unless it converged, these actions may not be the best.")
            StopReason stopReason,

            @Doc("For a published policy: the version that answered.") @Nullable
            Integer version) {}

    @Doc("One of the actions that a policy draws among.")
    record Option(
            @Doc("The action.") Object action,

            @Doc("The chance of taking it, at each decision anew.")
            double probability) {

        /** The options in a row of a policy, or null if it does not randomise there. */
        static @Nullable List<Option> of(StoredPolicy policy, int stage, long row) {
            JsonNode distribution = policy.distribution(stage, row);
            return distribution == null
                    ? null
                    : distribution
                            .valueStream()
                            .map(option -> new Option(
                                    option.get("action"),
                                    option.get("probability").doubleValue()))
                            .toList();
        }
    }

    @Doc("What a policy does in a state.")
    record Decision(
            @Doc("The state.") Object state,

            @Doc("The action, or the likeliest one of 'distribution'; absent if all are equally likely.") @Nullable
            Object action,

            @Doc("Where the policy randomises: its actions, the likeliest first.") @Nullable
            List<Option> distribution,

            @Doc("The state's value, or its gain under the average criterion.") @Unbounded @Nullable
            Double value,

            @Doc("Under the average criterion with one gain: the state's value relative to the initial state.")
            @Nullable
            Double bias,

            @Doc("After 'evaluate': the long-run share of time in the state.") @Nullable
            Double probability,

            @Doc("True if the state lies outside a truncated solution, and follows its fallback rule.") @Nullable
            Boolean fallback,

            @Doc("After a truncation: whether the state's action was optimised. If not, the state has no value.")
            @Nullable
            Boolean optimised,

            @Doc("If they were asked for: the state's actions with their values, the best first.") @Nullable
            List<ActionValue> actionValues) {
        Decision with(List<StoredActionValues.Valued> valued) {
            return new Decision(
                    state,
                    action,
                    distribution,
                    value,
                    bias,
                    probability,
                    fallback,
                    optimised,
                    valued.stream()
                            .map(one -> new ActionValue(one.action(), Double.isNaN(one.value()) ? null : one.value()))
                            .toList());
        }
    }

    /** The job and its model are asked for only for a function, to value actions, or if a state lies outside a truncated solution. */
    List<Decision> answer(StoredPolicy policy, Supplier<Context> job) {
        Faults faults = new Faults();
        int at = stageOf(policy, stage, faults);
        if (policy.function().isPresent()) {
            return computed(policy.function().get(), at, job.get(), faults);
        }
        long[] rows = rows(policy, faults.at("states"));
        faults.throwIfAny();
        Decision[] decisions = new Decision[rows.length];
        boolean valued = Boolean.TRUE.equals(actionValues);
        Optional<Context> made =
                valued || Arrays.stream(rows).anyMatch(row -> row < 0) ? Optional.of(job.get()) : Optional.empty();
        Optional<Model> model = made.map(
                context -> Context.adjusted(context.model(), context.request().constants()));
        Optional<StoredActionValues> values = made.filter(any -> valued)
                .map(context -> new StoredActionValues(context, policy, faults.at("actionValues")));
        // In the order of the rows, each chunk is read once.
        IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingLong(i -> rows[i]))
                .forEach(i -> {
                    Decision plain = rows[i] < 0
                            ? fallback(states.get(i), policy, model.orElseThrow())
                            : listed(states.get(i), policy, at, rows[i]);
                    decisions[i] = values.map(all -> plain.with(all.of(at, states.get(i))))
                            .orElse(plain);
                });
        return List.of(decisions);
    }

    private List<Decision> computed(PolicyFunction function, int at, Context job, Faults faults) {
        if (Boolean.TRUE.equals(actionValues)) {
            faults.at("actionValues")
                    .add(
                            "This policy is a function of the state, and has no values. Evaluate it and look that job up, or use the task 'decide' with a planner.");
        }
        List<int[]> points = IntStream.range(0, states.size())
                .mapToObj(i -> function.states()
                        .read(states.get(i), faults.at("states").at(i)))
                .toList();
        faults.throwIfAny();
        AppliedFunction applied = new AppliedFunction(job, function);
        return IntStream.range(0, states.size())
                .mapToObj(i -> new Decision(
                        states.get(i), applied.action(points.get(i), at), null, null, null, null, null, null, null))
                .toList();
    }

    /** A policy without stages has the same rule at every one. */
    static int stageOf(StoredPolicy policy, @Nullable Integer stage, Faults faults) {
        int at = stage == null || !policy.header().staged() ? 0 : stage;
        if (at < 0 || at >= policy.header().stages()) {
            throw faults.at("stage")
                    .fatal("There is no stage " + at + ". This policy has the stages 0 to "
                            + (policy.header().stages() - 1) + ".");
        }
        return at;
    }

    /** Up to {@code count} rows, from a position in the policy's own order. */
    static List<Decision> rows(StoredPolicy policy, int stage, long first, int count) {
        Grid grid = policy.grid();
        return LongStream.range(first, first + Math.min(policy.header().rows() - first, count))
                .mapToObj(row -> {
                    if (grid == null) {
                        return listed(policy.name((int) row), policy, stage, row);
                    }
                    int[] state = new int[grid.dimension()];
                    policy.readState(row, state);
                    return listed(grid.describe(state), policy, stage, row);
                })
                .toList();
    }

    private long[] rows(StoredPolicy policy, Faults faults) {
        Grid grid = policy.grid();
        BitSet unread = new BitSet();
        List<String> names = new ArrayList<>();
        List<int[]> points = new ArrayList<>();
        for (int i = 0; i < states.size(); i++) {
            int before = faults.count();
            if (grid == null) {
                names.add(requireNonNullElse(Names.nameIn(states.get(i), faults.at(i)), ""));
            } else {
                points.add(grid.read(states.get(i), faults.at(i)));
            }
            unread.set(i, faults.count() > before);
        }
        long[] rows = grid == null ? policy.rowsOfNames(names) : policy.rowsOfPoints(points);
        IntStream.range(0, rows.length)
                .filter(i -> rows[i] < 0 && !unread.get(i) && !policy.header().fallback())
                .forEach(i -> faults.at(i).add(missing(states.get(i), policy)));
        return rows;
    }

    private static String missing(JsonNode state, StoredPolicy policy) {
        if (policy.grid() != null) {
            return "The state " + Text.shorten(state.toString())
                    + " cannot be reached from the initial one, so the policy omits it. The download lists those that it has.";
        }
        List<String> some = IntStream.range(0, Math.min(policy.header().states(), 8000))
                .mapToObj(policy::name)
                .toList();
        return "The policy has no state " + quote(state.asString()) + ". " + Text.suggest(state.asString(), some);
    }

    private static Decision listed(Object state, StoredPolicy policy, int stage, long row) {
        Function<String, @Nullable Double> number = name -> {
            int column = policy.header().columns().indexOf(name);
            double found = column < 0 ? Double.NaN : policy.number(stage, row, column);
            return Double.isNaN(found) ? null : found;
        };
        Double optimised = number.apply(PolicyTable.OPTIMISED);
        JsonNode action = policy.action(stage, row);
        return new Decision(
                state,
                action.isNull() ? null : action,
                Option.of(policy, stage, row),
                number.apply(PolicyTable.VALUE),
                number.apply(PolicyTable.BIAS),
                number.apply(PolicyTable.PROBABILITY),
                null,
                optimised == null ? null : optimised != 0,
                null);
    }

    private static Decision fallback(JsonNode state, StoredPolicy policy, Model model) {
        int[] action = new int[model.actions().dimension()];
        Simulator at = model.simulator();
        at.read(state, new Faults());
        new FittedPolicy(policy, model, new Faults()).choose(0, at, action);
        return new Decision(state, model.actions().describe(action), null, null, null, null, true, false, null);
    }
}
