package dev.sojourn.model.arrays;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sojourn.input.Checked;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Range;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Size;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.process.DecisionProcess;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Tag("arrays")
@Doc("Dense arrays or sparse matrices, as in MDPtoolbox. States and actions are named \"0\", \"1\" and so on.")
public record ArraysDefinition(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @JsonProperty("transitions")
        @Doc(
                "Probabilities, as [action][state][successor], [state][action][successor] or [state][successor][action]; or a sparse matrix for each action.")
        @Size(min = 1)
        @Range(min = 0)
        Either<List<List<@Nullable List<Double>>>, List<SparseMatrix>> matrices,

        @Doc(
                "As [state], [state][action], [action][state], or in the shape of 'transitions'. A null or the worst infinity forbids an action.")
        @Nullable
        JsonNode rewards,

        @Doc("In place of 'rewards', in the same shapes.") @Nullable
        JsonNode costs,

        @Doc("Named sets of states.") @Range(min = 0) @Nullable
        Map<String, List<Integer>> labels,

        @Doc("Which index of 'transitions' comes first. By default the shape tells, and failing that it is the action.")
        @Nullable
        Order order,

        @JsonProperty("initial")
        @Doc("The state to start from, 0 by default; or the chance of starting in each.")
        @Range(min = 0)
        @Nullable
        Either<Integer, List<Double>> start)
        implements ModelDefinition, Checked {

    /** A definition that starts in one state. */
    public ArraysDefinition(
            @Nullable String name,
            Either<List<List<@Nullable List<Double>>>, List<SparseMatrix>> matrices,
            @Nullable JsonNode rewards,
            @Nullable JsonNode costs,
            @Nullable Integer initial,
            @Nullable Map<String, List<Integer>> labels,
            @Nullable Order order) {
        this(name, matrices, rewards, costs, labels, order, initial == null ? null : Either.ofFirst(initial));
    }

    /** The state to start from, if one is given. */
    public @Nullable Integer initial() {
        return start == null ? null : start.first();
    }

    /** The first index of a three-dimensional array. */
    public enum Order {
        ACTION_FIRST,
        STATE_FIRST
    }

    @Doc(
            "A square matrix by the parts that SciPy gives: 'data' with 'indices' and 'indptr' from tocsr(), or with 'row' and 'col' from tocoo().")
    public record SparseMatrix(
            @Doc("The entries that are not zero.") @Range(min = 0)
            List<Double> data,

            @Doc("The column of each.") @Range(min = 0) @Nullable
            List<Integer> indices,

            @Doc("Where each row begins among them, and last their number.") @Range(min = 0) @Nullable
            List<Integer> indptr,

            @Doc("In place of those two: the row of each entry.") @Range(min = 0) @Nullable
            List<Integer> row,

            @Doc("With 'row': the column of each entry.") @Range(min = 0) @Nullable
            List<Integer> col,

            @Doc("[states, states]. It may be left out.") @Size(min = 2, max = 2) @Range(min = 1) @Nullable
            List<Integer> shape)
            implements Checked {
        @Override
        public void check(Faults faults) {
            if ((indices == null) != (indptr == null)
                    || (row == null) != (col == null)
                    || (indices == null) == (row == null)) {
                faults.add("Give either 'indices' with 'indptr', or 'row' with 'col'.");
            }
        }
    }

    /** A definition with dense transitions. */
    public ArraysDefinition(
            @Nullable String name,
            List<List<@Nullable List<Double>>> transitions,
            @Nullable JsonNode rewards,
            @Nullable JsonNode costs,
            @Nullable Integer initial,
            @Nullable Map<String, List<Integer>> labels,
            @Nullable Order order) {
        this(
                name,
                Either.<List<List<@Nullable List<Double>>>, List<SparseMatrix>>ofFirst(transitions),
                rewards,
                costs,
                initial,
                labels,
                order);
    }

    /** The dense transitions; none if they are sparse. */
    public List<List<@Nullable List<Double>>> transitions() {
        return requireNonNullElse(matrices.first(), List.of());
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
        Table table =
                new ArraysReader(Turning.ofActionLast(this), faults).read().within(limits, faults);
        List<Double> chances = start == null ? null : start.second();
        if (chances == null) {
            return table;
        }
        double sum = chances.stream().mapToDouble(Double::doubleValue).sum();
        if (Scalars.hasLength(chances.size(), table.states().size().intValue(), "state", faults.at("initial"))
                && !Probabilities.sumToOne(sum)) {
            faults.at("initial").add(Probabilities.wrongSum("start", sum));
        }
        faults.throwIfAny();
        return DecisionProcess.of(table)
                .startingAtRandom(
                        chances.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
