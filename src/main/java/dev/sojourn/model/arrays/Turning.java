package dev.sojourn.model.arrays;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Either;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.mdp.Probabilities;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Turns arrays whose last index is the action, as MATLAB's are, into those whose first is. */
final class Turning {
    private Turning() {}

    /** Any other definition is returned as it is. */
    static ArraysDefinition ofActionLast(ArraysDefinition given) {
        JsonNode dense =
                given.order() == null && hasActionLast(given.transitions()) ? JsonTrees.of(given.transitions()) : null;
        if (dense == null) {
            return given;
        }
        List<List<@Nullable List<Double>>> turned = lastFirst(dense)
                .valueStream()
                .map(matrix -> matrix.valueStream()
                        .<@Nullable List<Double>>map(row ->
                                row.valueStream().map(JsonNode::doubleValue).toList())
                        .toList())
                .toList();
        return new ArraysDefinition(
                given.name(),
                Either.<List<List<@Nullable List<Double>>>, List<ArraysDefinition.SparseMatrix>>ofFirst(turned),
                payoffs(given.rewards(), dense),
                payoffs(given.costs(), dense),
                given.labels(),
                ArraysDefinition.Order.ACTION_FIRST,
                given.start());
    }

    /** The shape tells, and in a cube the sums do. */
    private static boolean hasActionLast(List<List<@Nullable List<Double>>> array) {
        int states = array.size();
        List<Double> first =
                states == 0 || array.get(0).isEmpty() ? null : array.get(0).get(0);
        if (first == null
                || first.isEmpty()
                || !array.stream()
                        .allMatch(rows -> rows.size() == states
                                && rows.stream().allMatch(cell -> cell != null && cell.size() == first.size()))) {
            return false;
        }
        return first.size() != states
                || (!array.stream().flatMap(List::stream).allMatch(row -> isRow(requireNonNull(row).stream()))
                        && array.stream()
                                .allMatch(rows -> IntStream.range(0, states)
                                        .allMatch(action -> isRow(rows.stream()
                                                .map(cell ->
                                                        requireNonNull(cell).get(action))))));
    }

    private static boolean isRow(Stream<Double> chances) {
        double sum = chances.mapToDouble(Double::doubleValue).sum();
        return sum == 0 || Probabilities.sumToOne(sum);
    }

    private static @Nullable JsonNode payoffs(@Nullable JsonNode given, JsonNode transitions) {
        boolean alike = given != null
                && given.size() == transitions.size()
                && given.valueStream()
                        .allMatch(rows -> rows.isArray()
                                && rows.size() == transitions.size()
                                && rows.valueStream()
                                        .allMatch(cell -> cell.isArray()
                                                && cell.size()
                                                        == transitions
                                                                .get(0)
                                                                .get(0)
                                                                .size()));
        return alike ? lastFirst(requireNonNull(given)) : given;
    }

    private static JsonNode lastFirst(JsonNode array) {
        ArrayNode turned = JsonNodeFactory.instance.arrayNode();
        IntStream.range(0, array.get(0).get(0).size()).forEach(action -> {
            ArrayNode matrix = turned.addArray();
            array.forEach(rows -> matrix.addArray()
                    .addAll(rows.valueStream().map(cell -> cell.get(action)).toList()));
        });
        return turned;
    }
}
