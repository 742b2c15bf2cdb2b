package dev.sojourn.solver.aggregation;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.solver.iteration.Equation;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** The order in which a round improves the blocks. */
final class BlockOrder {
    final UniformRandomProvider random;
    private final Partition partition;
    private final List<Integer> given;
    private final boolean byVisits;

    BlockOrder(Equation equation, Partition partition, TimeAggregation options) {
        this.partition = partition;
        this.random = RandomSource.XO_RO_SHI_RO_128_PP.create(
                equation.numbered().problem().seed());
        this.given = options.order() == null ? List.of() : options.order().fold(list -> list, auto -> List.of());
        this.byVisits = options.order() != null && options.order().second() != null;
        for (int block : given) {
            if (block >= partition.blocks() && equation.isWhole()) {
                throw new InvalidInputException(
                        "/solver/order",
                        "There is no block " + block + ". This partition has the blocks 0 to "
                                + (partition.blocks() - 1) + ".");
            }
        }
    }

    /** The blocks that the user names come first, each as often as it is named, and the rest follow. */
    List<Integer> next(Supplier<Visits> visits) {
        return byVisits
                ? visits.get().mostVisitedFirst(partition)
                : Stream.concat(
                                given.stream().filter(block -> block < partition.blocks()),
                                IntStream.range(0, partition.blocks()).boxed().filter(block -> !given.contains(block)))
                        .toList();
    }
}
