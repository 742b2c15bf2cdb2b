package dev.sojourn.process;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Space;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The states of a process, and where it starts.
 *
 * @param isFull whether every point of the space is a state, or only those that the start can reach
 * @param chances of each named state, if the start is drawn at random
 * @param severalStarts all the initial states, if a file describes more than one
 */
@SuppressWarnings("ArrayRecordComponent")
public record Region(
        Space states, boolean isFull, int[] initial, Optional<double[]> chances, Optional<Query.States> severalStarts) {
    static Region of(EnumerableModel model) {
        return new Region(
                model.states(),
                model.fillsItsSpace(),
                model.initialState(),
                Optional.ofNullable(model.initialDistribution()),
                Optional.empty());
    }

    public static Region reachableFrom(int[] initial, Space states) {
        return new Region(states, false, initial, Optional.empty(), Optional.empty());
    }

    /** A start that is drawn by weights. Where one initial state is asked for, it is the likeliest. */
    public Region startingAtRandom(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        int likeliest = IntStream.range(0, weights.length)
                .reduce((a, b) -> weights[b] > weights[a] ? b : a)
                .orElseThrow();
        return starting(
                new int[] {likeliest},
                Optional.of(Arrays.stream(weights).map(weight -> weight / sum).toArray()));
    }

    public Region starting(int[] state, Optional<double[]> drawn) {
        return new Region(states, isFull, state, drawn, severalStarts);
    }

    public Region withSeveralStarts(Optional<Query.States> all) {
        return new Region(states, isFull, initial, chances, all);
    }

    Region within(Grid box) {
        return new Region(box, isFull, initial, chances, severalStarts);
    }
}
