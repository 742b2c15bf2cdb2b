package dev.sojourn.solver.constraint;

import dev.sojourn.engine.ModelRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.DecisionRule;
import dev.sojourn.mdp.Lottery;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.evaluation.Evaluator;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Some policies with their weights, the heaviest first, and then any cycles with the time that is spent in them. */
@SuppressWarnings("ArrayRecordComponent")
record Mixture(List<Column> parts, double[] weights) {
    /** A choice with less than this share of its state's time is dropped. */
    private static final double NEGLIGIBLE = 1e-13;

    static Mixture of(List<Column> columns, double[] weights) {
        List<Integer> used = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(i -> -columns.get(i).mass())
                        .thenComparingDouble(i -> -weights[i]))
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

    static double mass(List<Column> columns, double[] weights) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * columns.get(i).mass())
                .sum();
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
    FixedPolicy policy(Evaluator evaluator, Workspace workspace) {
        if (parts.size() == 1) {
            return parts.get(0).policy();
        }
        int stages = Math.max(1, evaluator.problem().criterion().stages());
        workspace
                .memory()
                .check(8L * parts.size() * stages * evaluator.index().size(), "where its policies spend their time");
        List<List<double[]>> occupancies = parts.stream()
                .map(part -> part.cycle()
                        .map(longRun -> List.of(longRun.chain(part.policy()).longRunShares()))
                        .orElseGet(() -> evaluator.chain(part.policy()).occupancy()))
                .toList();
        return new FixedPolicy(IntStream.range(0, stages)
                .mapToObj(stage -> rule(
                        stage,
                        occupancies.stream().map(byStage -> byStage.get(stage)).toList(),
                        evaluator,
                        workspace))
                .toList());
    }

    private DecisionRule rule(int stage, List<double[]> shares, Evaluator evaluator, Workspace workspace) {
        List<int[]> choices =
                parts.stream().map(part -> part.policy().at(stage).positions()).toList();
        int[] positions = choices.get(0).clone();
        Problem problem = evaluator.problem();
        ModelRows rows = evaluator.index().rows(problem.process().atStage(stage), problem.scale());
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
        return new DecisionRule(positions, lotteries);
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
