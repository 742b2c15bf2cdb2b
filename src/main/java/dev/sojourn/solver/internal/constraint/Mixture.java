package dev.sojourn.solver.internal.constraint;

import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.internal.Lottery;
import dev.sojourn.solver.internal.Figures;
import dev.sojourn.solver.internal.FixedPolicy;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns a mixture of policies into one policy that randomises, and spends its time as they do together. */
final class Mixture {
    /** A choice with less than this share of its state's time is dropped. */
    private static final double NEGLIGIBLE = 1e-13;

    private Mixture() {}

    /** Only the states in which the policies differ, and which more than one of them visits, have a lottery. */
    static FixedPolicy of(List<Master.Column> columns, double[] weights, Figures figures, Workspace workspace) {
        int[] used = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -weights[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] positions = columns.get(used[0]).policy().first().clone();
        if (used.length == 1) {
            return FixedPolicy.of(positions);
        }
        List<double[]> shares = Arrays.stream(used)
                .mapToObj(i -> figures.occupancy(columns.get(i).policy(), workspace))
                .toList();
        List<int[]> choices = Arrays.stream(used)
                .mapToObj(i -> columns.get(i).policy().first())
                .toList();
        ModelRows rows = figures.index().rows(figures.problem().model(), figures.scale());
        Int2ObjectMap<Lottery> lotteries = new Int2ObjectOpenHashMap<>();
        Map<Integer, Double> time = new HashMap<>();
        for (int state = 0; state < positions.length; state++) {
            if (agree(choices, state)) {
                continue;
            }
            workspace.run().abandonIfInterrupted();
            time.clear();
            for (int k = 0; k < used.length; k++) {
                time.merge(choices.get(k)[state], weights[used[k]] * shares.get(k)[state], Double::sum);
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
