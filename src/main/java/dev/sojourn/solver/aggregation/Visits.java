package dev.sojourn.solver.aggregation;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Share;
import dev.sojourn.solver.iteration.Equation;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The time that a seeded walk under a policy spends in each state. The policy's gain is the mean of the residuals of
 * any vector under its stationary distribution, so even rough weights give the gain far more accurately than the
 * residuals are known. Only the speed of the solver depends on them, never its bounds. Where peers hold other blocks, the walk keeps to that of the start.
 */
final class Visits {
    private static final int MOST_JUMPS = 4000;
    private static final int JUMPS_PER_STATE = 200;

    private final Layout layout;
    private final Share share;
    private final ToIntFunction<Row> policy;
    private final Int2DoubleMap time = new Int2DoubleOpenHashMap();
    private final Row row = new Row();

    Visits(Equation equation, ToIntFunction<Row> policy, UniformRandomProvider random) {
        this.policy = policy;
        layout = equation.layout();
        share = equation.held();
        long jumps = !equation.holdsStart() ? 0 : Math.min(MOST_JUMPS, (long) JUMPS_PER_STATE * layout.size());
        int state = equation.start();
        for (int jump = 0; jump < jumps; jump++) {
            layout.read(state, row);
            int choice = policy.applyAsInt(row);
            double exit = row.exitRate(choice);
            if (exit == 0) {
                time.clear();
                time.put(state, 1);
                return;
            }
            if (jump > jumps / 8) {
                time.put(state, time.get(state) + 1 / exit);
            }
            int entry = row.start(choice);
            for (double left = random.nextDouble() * exit - row.rate(entry);
                    left > 0 && entry + 1 < row.end(choice); ) {
                left -= row.rate(++entry);
            }
            state = row.target(entry) < layout.size() ? row.target(entry) : state;
        }
    }

    double gain(double[] values) {
        double sum = 0;
        double total = 0;
        for (Int2DoubleMap.Entry visit : Int2DoubleMaps.fastIterable(time)) {
            layout.read(visit.getIntKey(), row);
            sum += visit.getDoubleValue() * row.residual(policy.applyAsInt(row), values, layout.leak());
            total += visit.getDoubleValue();
        }
        return share.sum(time.isEmpty() ? 0 : sum / total);
    }

    List<Integer> mostVisitedFirst(Partition partition) {
        double[] share = new double[partition.blocks()];
        time.int2DoubleEntrySet()
                .forEach(visit -> share[partition.blockOf(visit.getIntKey())] += visit.getDoubleValue());
        return IntStream.range(0, share.length)
                .boxed()
                .sorted(Comparator.comparingDouble(block -> -share[block]))
                .toList();
    }
}
