package dev.sojourn.solver.constraint;

import dev.sojourn.mdp.Run;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;

/** The linear programs over the policies found so far: their best mixtures, and the prices that make them so. */
final class Master {
    /** Going round cycles may cost this many times as much as the dearest policy. */
    private static final double MOST_CYCLING = 1e9;

    private final List<Column> columns;
    private final double[] targets;
    private final Run run;

    /** A mixture that comes as near to the targets as some prices make it worth, and what an excess then costs. */
    @SuppressWarnings("ArrayRecordComponent")
    record Compromise(Mixture mixture, double[] prices) {}

    /**
     * Prices at which no policy is cheaper than some cost.
     *
     * @param gain how far that cost can be undercut by exceeding the limits as much as their weights
     * @param binding the policies that do so
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Support(double[] prices, double gain, List<Column> binding) {}

    /** @param targets the excess that each limit is allowed */
    Master(List<Column> columns, double[] targets, Run run) {
        this.columns = List.copyOf(columns);
        this.targets = targets;
        this.run = run;
    }

    /** The cheapest mixture that meets the targets, with each policy's doubt added so many times. */
    Optional<Mixture> cheapest(double doubts) {
        Simplex simplex = mixing(doubts, 1, new double[0]);
        return simplex.solve(run) && Mixture.mass(columns, simplex.values(columns.size())) > 0.5
                ? Optional.of(Mixture.of(columns, simplex.values(columns.size())))
                : Optional.empty();
    }

    /**
     * The cheapest mixture that cannot be told from one that meets the targets. The benefit of the doubt would also buy a sliver
     * of a policy that is plainly over a limit. Such a share grows with the doubt, and is taken out again.
     */
    Optional<Mixture> cheapestWithinDoubt() {
        return cheapest(-1).map(once -> {
            Mixture twice = cheapest(-2).orElse(once);
            List<Column> real = once.parts().stream()
                    .filter(column -> twice.weightOf(column) < 1.5 * once.weightOf(column))
                    .toList();
            Master pure = new Master(real.isEmpty() ? once.parts() : real, targets, run);
            return Stream.of(pure.cheapest(0), pure.cheapest(-1))
                    .flatMap(Optional::stream)
                    .filter(found ->
                            found.cost() - once.cost() <= 4 * (once.cost() - twice.cost()) + 4 * Math.ulp(once.cost()))
                    .findFirst()
                    .orElse(once);
        });
    }

    /** The best mixture when its cost counts {@code own} times, and each limit may be exceeded at a price. */
    Compromise compromise(double doubts, double own, double[] highestPrices) {
        Simplex simplex = mixing(doubts, own, highestPrices);
        simplex.solve(run);
        return new Compromise(Mixture.of(columns, simplex.values(columns.size())), simplex.prices(targets.length));
    }

    /**
     * The least prices, by some weights, at which no policy is cheaper than {@code cost − slack}. Where limits can only just
     * be met, all higher prices are as good, and would only add rounding.
     */
    Optional<Support> support(double doubts, double cost, double slack, double[] weights) {
        double[][] matrix = new double[targets.length][];
        Arrays.setAll(matrix, limit -> surpluses(limit, doubts));
        Simplex simplex = new Simplex(
                matrix,
                weights,
                columns.stream()
                        .map(column -> DD.ofDifference(column.mass() * cost, column.cost())
                                .subtract(column.mass() * slack))
                        .toArray(DD[]::new));
        if (!simplex.solve(run)) {
            return Optional.empty();
        }
        double[] amounts = simplex.values(columns.size());
        return Optional.of(new Support(
                simplex.prices(targets.length),
                IntStream.range(0, amounts.length)
                        .mapToDouble(i -> amounts[i]
                                * (columns.get(i).mass() * cost - columns.get(i).cost()))
                        .sum(),
                Mixture.of(columns, amounts).parts()));
    }

    private double[] surpluses(int limit, double doubts) {
        return columns.stream()
                .mapToDouble(column -> column.excess(limit, doubts) - column.mass() * targets[limit])
                .toArray();
    }

    /** Each weight earns a bounty that outweighs any cost, so they sum to 1 if the targets can be met, and to 0 if not. */
    private Simplex mixing(double doubts, double own, double[] highestPrices) {
        int count = columns.size();
        double[][] matrix = new double[targets.length + 1][count + highestPrices.length];
        DD[] gains = new DD[count + highestPrices.length];
        double bounty = 1
                + own
                        * columns.stream()
                                .mapToDouble(column -> Math.abs(column.cost()))
                                .max()
                                .orElse(0);
        for (int limit = 0; limit < targets.length; limit++) {
            double[] surpluses = surpluses(limit, doubts);
            System.arraycopy(surpluses, 0, matrix[limit], 0, count);
            if (limit < highestPrices.length) {
                matrix[limit][count + limit] = -1;
                gains[count + limit] = DD.of(-highestPrices[limit]);
                bounty += highestPrices[limit]
                        * Math.max(0, Arrays.stream(surpluses).max().orElse(0));
            }
        }
        bounty *= columns.stream().anyMatch(column -> column.mass() == 0) ? MOST_CYCLING : 1;
        for (int i = 0; i < count; i++) {
            matrix[targets.length][i] = columns.get(i).mass();
            gains[i] = DD.ofDifference(
                    2 * bounty * columns.get(i).mass(), own * columns.get(i).cost());
        }
        double[] bounds = new double[matrix.length];
        bounds[targets.length] = 1;
        return new Simplex(matrix, bounds, gains);
    }
}
