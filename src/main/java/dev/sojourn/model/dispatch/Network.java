package dev.sojourn.model.dispatch;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import java.util.List;
import java.util.stream.IntStream;

/** The places, numbered from 0, and the time that it takes from one to another. */
final class Network {
    /** Enough for the most calls that may wait, and leaves 11 bits for the blocks across the largest grid. */
    private static final int POSITION_BITS = 20;

    private final int width;
    private final double perBlock;
    private final int[] x;
    private final int[] y;
    private final double[][] matrix;

    private Network(int width, int height, double speed, double[][] matrix) {
        this.width = width;
        this.perBlock = 1 / speed;
        this.x = IntStream.range(0, width * height).map(place -> place % width).toArray();
        this.y = IntStream.range(0, width * height).map(place -> place / width).toArray();
        this.matrix = matrix;
    }

    static Network of(DispatchDefinition.Roads roads, Faults faults) {
        DispatchDefinition.Streets grid = roads.grid();
        List<List<Double>> times = roads.travelTimes();
        if (grid != null && times == null) {
            if (grid.width() * grid.height() < 2) {
                throw faults.at("grid").fatal("A grid of one place has no journeys. Make it wider or higher.");
            } else if (grid.speed() != null && roads.speed() != null) {
                throw faults.at("speed").fatal("The speed is given twice. Remove one.");
            }
            return new Network(
                    grid.width(),
                    grid.height(),
                    requireNonNullElse(grid.speed(), requireNonNullElse(roads.speed(), 1.0)),
                    new double[0][]);
        } else if (times == null || grid != null || roads.speed() != null) {
            throw faults.fatal("Give either 'grid', perhaps with 'speed', or 'travelTimes' alone.");
        }
        IntStream.range(0, times.size())
                .forEach(i -> Scalars.hasLength(
                        times.get(i).size(),
                        times.size(),
                        "place",
                        faults.at("travelTimes").at(i)));
        faults.throwIfAny();
        return new Network(
                0,
                0,
                1,
                times.stream()
                        .map(row ->
                                row.stream().mapToDouble(Double::doubleValue).toArray())
                        .toArray(double[][]::new));
    }

    int places() {
        return x.length + matrix.length;
    }

    double travel(int from, int to) {
        return width == 0 ? matrix[from][to] : blocks(from, to) * perBlock;
    }

    /** The position of the first of the nearest among {@code places[first]} to {@code places[end - 1]}. */
    int nearest(int from, int[] places, int first, int end) {
        if (width == 0) {
            int nearest = first;
            for (int i = first + 1; i < end; i++) {
                nearest = matrix[from][places[i]] < matrix[from][places[nearest]] ? i : nearest;
            }
            return nearest;
        }
        // With the position below the distance, the least of some integers settles both without a branch.
        int least = Integer.MAX_VALUE;
        for (int i = first; i < end; i++) {
            least = Math.min(least, (blocks(from, places[i]) << POSITION_BITS) | i);
        }
        return least & ((1 << POSITION_BITS) - 1);
    }

    private int blocks(int from, int to) {
        return Math.abs(x[from] - x[to]) + Math.abs(y[from] - y[to]);
    }

    /** The number of a place as a user writes it. The result means nothing if a fault was reported. */
    int place(Either<List<Integer>, Integer> given, Faults faults) {
        List<Integer> point = given.first();
        Integer number = given.second();
        if (width == 0 && number != null && number >= 0 && number < places()) {
            return number;
        } else if (width > 0
                && point != null
                && point.size() == 2
                && point.get(0) >= 0
                && point.get(0) < width
                && point.get(1) >= 0
                && point.get(1) < places() / width) {
            return point.get(0) + point.get(1) * width;
        }
        faults.add("The place " + Text.shorten(given.fold(Object::toString, Object::toString))
                + (width == 0
                        ? " is not in the network. Give a number from 0 to " + (places() - 1) + "."
                        : " is off the grid. Give [x, y], from [0, 0] to [" + (width - 1) + ", "
                                + (places() / width - 1) + "]."));
        return 0;
    }
}
