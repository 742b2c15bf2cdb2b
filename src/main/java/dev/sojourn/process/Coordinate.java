package dev.sojourn.process;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number that can be read off a state: one of its variables, or whether that has a given value.
 *
 * @param equalTo that value, if the number is 1 or 0
 */
public record Coordinate(
        int variable, int min, int size, @Nullable Integer equalTo) {
    public static Coordinate whether(int variable, int value) {
        return new Coordinate(variable, 0, 2, value);
    }

    /** A state beyond the range counts as its nearest end. */
    public int position(int[] state) {
        long value = equalTo == null ? state[variable] : state[variable] == equalTo ? 1 : 0;
        return (int) Math.max(0, Math.min(size - 1, value - min));
    }

    /** The number of a state among all combinations of some coordinates. The last runs fastest. */
    public static int number(List<Coordinate> coordinates, int[] state) {
        int number = 0;
        for (int i = 0; i < coordinates.size(); i++) {
            number = number * coordinates.get(i).size + coordinates.get(i).position(state);
        }
        return number;
    }

    /** How many combinations there are, which may be beyond any integer. */
    public static double count(List<Coordinate> coordinates) {
        return coordinates.stream().mapToDouble(Coordinate::size).reduce(1, (a, b) -> a * b);
    }
}
