package dev.sojourn.parts.tables;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.process.Coordinate;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How the shared variables move in one step. Values with the same distribution of the next have one row, so a request that is
 * drawn anew each time has a single one.
 */
public record SharedMove(IntList rowOf, List<Distribution> rows) {

    /** For a part whose own choices say where the shared variables go. Each of their values is then a row. */
    static SharedMove left(int values) {
        return new SharedMove(
                IntList.of(new int[values]),
                IntStream.range(0, values).mapToObj(Distribution::sure).toList());
    }

    /** The move at the stage that the frame holds. A value whose formulas fail is never met, and stays as it is. */
    static SharedMove of(Decomposition parts, Jump jump, boolean readsItself, Outcomes outcomes) {
        List<Coordinate> coordinates = parts.coordinates(parts.sharedVariables());
        Map<Distribution, Integer> rows = new LinkedHashMap<>();
        Distribution.Builder next = new Distribution.Builder();
        int[] rowOf = new int[(int) Coordinate.count(coordinates)];
        for (int value = 0; value < (readsItself ? rowOf.length : 1); value++) {
            outcomes.write(parts.sharedVariables(), coordinates, value);
            try {
                jump.forEach(next.cleared());
            } catch (InvalidInputException unmet) {
                next.cleared().to(value, 1);
            }
            rowOf[value] = rows.computeIfAbsent(next.build(), unseen -> rows.size());
        }
        return new SharedMove(IntList.of(rowOf), List.copyOf(rows.keySet()));
    }
}
