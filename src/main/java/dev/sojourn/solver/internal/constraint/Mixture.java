package dev.sojourn.solver.internal.constraint;

import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.internal.Lottery;
import dev.sojourn.solver.internal.Figures;
import dev.sojourn.solver.internal.FixedPolicy;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Some policies with their weights, the heaviest first. */
@SuppressWarnings("ArrayRecordComponent")
record Mixture(List<Column> parts, double[] weights) {
    /** A choice with less than this share of its state's time is dropped. */
    private static final double NEGLIGIBLE = 1e-13;

    static Mixture of(List<Column> columns, double[] weights) {
        List<Integer> used = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -weights[i]))
                .toList();
        return used.isEmpty()
                ? of(columns.get(columns.size() - 1))
                : new Mixture(
                        used.stream().map(columns::get).toList(),
                        used.stream().mapToDouble(i -> weights[i]).toArray());
    }

    static Mixture of(Column column) {
        return new Mixture(List.of(column), new double[] {1});
    }

    double weightOf(Column column) {
        return parts.contains(column) ? weights[parts.indexOf(column)] : 0;
    }

    double mean(ToDoubleFunction<Column> figure) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * figure.applyAsDouble(parts.get(i)))
                .sum();
    }

    double cost() {
        return mean(Column::cost);
    }

    /**
     * One policy that randomises, and spends its time as the parts do together. Only the states in which they differ, and which
     * more than one of them visits, have a lottery.
     */
    FixedPolicy policy(Figures figures, Workspace workspace) {
        int[] positions = parts.get(0).policy().first().clone();
        if (parts.size() == 1) {
            return FixedPolicy.of(positions);
        }
        List<double[]> shares = parts.stream()
                .map(part -> figures.occupancy(part.policy(), workspace))
                .toList();
        List<int[]> choices = parts.stream().map(part -> part.policy().first()).toList();
        ModelRows rows = figures.index().rows(figures.problem().model(), figures.scale());
        Int2ObjectMap<Lottery> lotteries = new Int2ObjectOpenHashMap<>();
        Map<Integer, Double> time = new HashMap<>();
        for (int state = 0; state < positions.length; state++) {
            if (agree(choices, state)) {
                continue;
            }
            workspace.run().abandonIfInterrupted();
            time.clear();
            for (int k = 0; k < weights.length; k++) {
                time.merge(choices.get(k)[state], weights[k] * shares.get(k)[state], Double::sum);
            }
            double total =
                    time.values().stream().mapToDouble(Double::doubleValue).sum();
            time.values().removeIf(share -> share <= NEGLIGIBLE * total);
            if (time.size() > 1) {
                rows.read(state, new Row());
                time.replaceAll((position, share) -> share / total * Math.max(rows.pace(position), Double.MIN_NORMAL));
                lotteries.put(state, Lottery.of(time));
            }
            positions[state] =
                    time.isEmpty() ? positions[state] : Lottery.of(time).positions()[0];
        }
        return new FixedPolicy(List.of(positions), lotteries);
    }

    private static boolean agree(List<int[]> choices, int state) {
        for (int[] choice : choices) {
            if (choice[state] != choices.get(0)[state]) {
                return false;
            }
        }
        return true;
    }
}
