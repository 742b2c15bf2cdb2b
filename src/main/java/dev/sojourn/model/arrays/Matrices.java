package dev.sojourn.model.arrays;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Grouping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of the transitions, dense or sparse, each as its entries that are not zero. */
final class Matrices {
    final int states;
    final int actions;
    final boolean stateFirst;
    private final ArraysDefinition definition;
    private final Faults faults;
    private final List<ArraysDefinition.SparseMatrix> sparse;
    private final List<Grouping> byRow = new ArrayList<>();

    /** The successors of a choice, and their probabilities. */
    @SuppressWarnings("ArrayRecordComponent")
    record Outcomes(int[] successor, double[] chance) {}

    /** @param faults stands at the transitions */
    Matrices(ArraysDefinition definition, Faults faults) {
        this.definition = definition;
        this.faults = faults;
        this.sparse = requireNonNullElse(definition.matrices().second(), List.of());
        if (sparse.isEmpty()) {
            int outer = definition.transitions().size();
            int inner = definition.transitions().get(0).size();
            int successors = definition.transitions().get(0).stream()
                    .filter(Objects::nonNull)
                    .mapToInt(List::size)
                    .findFirst()
                    .orElse(inner);
            stateFirst = definition.order() == null
                    ? successors == outer && successors != inner
                    : definition.order() == ArraysDefinition.Order.STATE_FIRST;
            actions = stateFirst ? inner : outer;
            states = stateFirst ? outer : inner;
            checkDense();
        } else {
            stateFirst = false;
            actions = sparse.size();
            states = sparse.stream().mapToInt(Matrices::size).max().orElseThrow();
            if (definition.order() == ArraysDefinition.Order.STATE_FIRST
                    || states == 0
                    || states
                            > sparse.stream()
                                    .mapToLong(matrix -> matrix.data().size())
                                    .sum()) {
                throw faults.fatal("Give one sparse matrix for each action, with an entry for each of its "
                        + Text.count(states) + " states in at least one, and leave 'order' out.");
            }
            IntStream.range(0, actions).forEach(action -> byRow.add(rows(sparse.get(action), faults.at(action))));
        }
    }

    boolean isAmbiguous() {
        return sparse.isEmpty() && definition.order() == null && states == actions && states > 1;
    }

    private void checkDense() {
        if (states == 0 || actions == 0) {
            throw faults.at(0)
                    .fatal("The first entry has no rows. Give one for each " + (stateFirst ? "action." : "state."));
        }
        for (int i = 0; i < definition.transitions().size(); i++) {
            Scalars.hasLength(
                    definition.transitions().get(i).size(),
                    stateFirst ? actions : states,
                    stateFirst ? "action" : "state",
                    faults.at(i));
        }
    }

    private static int size(ArraysDefinition.SparseMatrix matrix) {
        return matrix.shape() != null
                ? matrix.shape().get(0)
                : matrix.indptr() != null
                        ? matrix.indptr().size() - 1
                        : requireNonNull(matrix.row()).stream()
                                .mapToInt(row -> Math.min(row, Integer.MAX_VALUE - 1) + 1)
                                .max()
                                .orElse(0);
    }

    private static List<Integer> columns(ArraysDefinition.SparseMatrix matrix) {
        return matrix.indices() != null ? matrix.indices() : requireNonNull(matrix.col());
    }

    private Grouping rows(ArraysDefinition.SparseMatrix matrix, Faults here) {
        int count = matrix.data().size();
        Scalars.hasLength(
                columns(matrix).size(),
                count,
                "entry of 'data'",
                here.at(matrix.indices() != null ? "indices" : "col"));
        Stream.concat(columns(matrix).stream(), requireNonNullElse(matrix.row(), List.<Integer>of()).stream())
                .filter(state -> state >= states)
                .findFirst()
                .ifPresent(
                        state -> here.add("There is no state " + state + ". They run from 0 to " + (states - 1) + "."));
        List<Integer> starts = matrix.indptr();
        if (starts == null) {
            Scalars.hasLength(requireNonNull(matrix.row()).size(), count, "entry of 'data'", here.at("row"));
            here.throwIfAny();
            return new Grouping(count, states, requireNonNull(matrix.row())::get);
        } else if (starts.size() != states + 1
                || starts.get(0) != 0
                || starts.get(states) != count
                || IntStream.range(0, states).anyMatch(i -> starts.get(i) > starts.get(i + 1))) {
            here.at("indptr")
                    .add("'indptr' must have " + (states + 1) + " numbers that rise from 0 to " + count
                            + ". Take it from tocsr().");
        }
        here.throwIfAny();
        int[] row = new int[count];
        IntStream.range(0, states).forEach(i -> Arrays.fill(row, starts.get(i), starts.get(i + 1), i));
        return new Grouping(count, states, entry -> row[entry]);
    }

    Faults at(int state, int action) {
        return !sparse.isEmpty()
                ? faults.at(action)
                : stateFirst ? faults.at(state).at(action) : faults.at(action).at(state);
    }

    /** Null if the row is null, or has the wrong length. */
    @Nullable
    Outcomes row(int state, int action) {
        if (!sparse.isEmpty()) {
            ArraysDefinition.SparseMatrix matrix = sparse.get(action);
            int[] entries = Arrays.stream(byRow.get(action).members(state))
                    .filter(entry -> matrix.data().get(entry) > 0)
                    .toArray();
            return new Outcomes(
                    Arrays.stream(entries).map(columns(matrix)::get).toArray(),
                    Arrays.stream(entries).mapToDouble(matrix.data()::get).toArray());
        }
        List<Double> row =
                definition.transitions().get(stateFirst ? state : action).get(stateFirst ? action : state);
        if (row == null || !Scalars.hasLength(row.size(), states, "state", at(state, action))) {
            return null;
        }
        int[] successors =
                IntStream.range(0, states).filter(next -> row.get(next) > 0).toArray();
        return new Outcomes(
                successors, Arrays.stream(successors).mapToDouble(row::get).toArray());
    }
}
