package dev.sojourn.learning;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Walks downhill in a box by steps that halve (Hooke and Jeeves). When no single constant helps, pairs are tried, since two
 * levels of a rule often have to move together.
 *
 * @param cost must give the same for the same point
 * @param stopped is asked before each point
 */
record PatternSearch(List<Tuning.Range> ranges, ToDoubleFunction<DoubleList> cost, BooleanSupplier stopped) {
    /** With more constants than this, the pairs are too many to try. */
    private static final int MOST_PAIRED = 8;

    /** Both steps are shares of each range. A whole constant moves by at least 1, and is always tried at 1. */
    DoubleList from(DoubleList start, double firstStep, double lastStep) {
        DoubleList at = start;
        double step = firstStep;
        while (!stopped.getAsBoolean()) {
            DoubleList here = at;
            double size = step;
            Optional<DoubleList> better = moves().map(move -> moved(here, move, size))
                    .takeWhile(any -> !stopped.getAsBoolean())
                    .filter(point -> cost.applyAsDouble(point) < cost.applyAsDouble(here))
                    .findFirst();
            if (better.isEmpty()
                    && step <= lastStep
                    && ranges.stream().noneMatch(range -> range.whole() && range.step(size) > 1)) {
                break;
            }
            at = better.orElse(at);
            step /= better.isPresent() ? 1 : 2;
        }
        return at;
    }

    /** Each is a direction for every constant. */
    private Stream<int[]> moves() {
        int count = ranges.size();
        List<int[]> moves = new ArrayList<>();
        for (int one = 0; one < 2 * count; one++) {
            moves.add(new int[count]);
            moves.get(one)[one / 2] = 1 - one % 2 * 2;
        }
        for (int one = 0; one < 2 * count && count <= MOST_PAIRED; one++) {
            for (int other = one / 2 * 2 + 2; other < 2 * count; other++) {
                int[] both = moves.get(one).clone();
                both[other / 2] = 1 - other % 2 * 2;
                moves.add(both);
            }
        }
        return moves.stream();
    }

    private DoubleList moved(DoubleList point, int[] move, double share) {
        return DoubleList.of(IntStream.range(0, move.length)
                .mapToDouble(i -> ranges.get(i)
                        .nearest(point.getDouble(i) + move[i] * ranges.get(i).step(share)))
                .toArray());
    }
}
