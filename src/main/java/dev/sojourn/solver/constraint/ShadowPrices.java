package dev.sojourn.solver.constraint;

import dev.sojourn.mdp.Run;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What loosening each limit gains, per unit. Many prices may prove the same optimum: at a corner, on an equality, or on a limit
 * that can only just be met. The gain is then the least of them.
 */
final class ShadowPrices {
    private static final int MOST_ROUNDS = 30;

    /** A price this near to the one that proved the optimum needs no proof of its own. */
    private static final double NEAR = 0.99;

    /** What the prices of the other limits count for, so that they are no higher than they need be. */
    private static final double OTHERS = 1e-10;

    /** An outright limit is taken to be loosened by at least this share of its measure's range. */
    private static final double LEAST_LOOSENING = 1e-9;

    private final Columns columns;
    private final Generation generation;
    private final double optimum;

    ShadowPrices(Columns columns, Generation generation, double optimum) {
        this.columns = columns;
        this.generation = generation;
        this.optimum = optimum;
    }

    /** The policies in hand give a price that is too low, if anything. A solve at that price confirms it, or finds another. */
    double of(int limit) {
        boolean outright = columns.isOutright(limit);
        double proven = generation.prices[limit];
        double price = proven;
        Run run = columns.workspace.run();
        for (int round = 0; (outright || proven > 0) && round < MOST_ROUNDS; round++) {
            Master master =
                    new Master(outright ? loosened() : columns.allowed(), new double[columns.limits.size()], run);
            double[] weights = columns.scales();
            Arrays.setAll(weights, j -> j == limit ? weights[j] : OTHERS * weights[j]);
            Optional<Master.Support> support =
                    master.support(generation.isOnEdge() ? 1 : 0, optimum, columns.tolerance, weights);
            if (support.isEmpty()) {
                break;
            }
            Columns.Accuracy accuracy = generation.isOnEdge() || outright ? generation.finest() : generation.accuracy();
            if (columns.refineAll(support.get().binding(), 2 * accuracy.measure(), accuracy)) {
                continue;
            }
            double[] least = support.get().prices();
            double others = Columns.sum(least, j -> j == limit ? 0 : weights[j]);
            price = least[limit] == 0 ? 0 : (support.get().gain() - others) / weights[limit];
            if ((!outright && price >= NEAR * proven) || run.limitReached() != null) {
                break;
            }
            Columns.Offer offer = columns.price(true, least, !outright, accuracy);
            if (offer.least() >= optimum - 2 * columns.tolerance
                    || (!offer.isNew()
                            && !columns.refineAll(List.of(offer.column()), 2 * accuracy.measure(), accuracy))) {
                break;
            }
        }
        return price;
    }

    /** A policy may break an outright limit by less than can be measured, which would make its gain per unit all rounding. */
    private List<Column> loosened() {
        double[] scales = columns.scales();
        return columns.all().stream()
                .map(column -> new Column(
                        column.policy(),
                        column.cycle(),
                        column.cost(),
                        column.highestCost(),
                        IntStream.range(0, scales.length)
                                .mapToDouble(j -> !column.broken().get(j)
                                        ? column.excess()[j]
                                        : Math.max(column.excess()[j], LEAST_LOOSENING * scales[j]))
                                .toArray(),
                        column.doubt(),
                        column.accuracy(),
                        column.broken()))
                .toList();
    }
}
