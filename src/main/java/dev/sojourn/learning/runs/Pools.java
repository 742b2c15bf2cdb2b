package dev.sojourn.learning.runs;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.expression.columns.Lanes;
import dev.sojourn.mdp.Chance;
import dev.sojourn.process.StepFormulas;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * Random numbers that are drawn once and used many times. A step takes a window of a pool at a random place, which costs next
 * to nothing. A pool has one number from each of its quantiles, so it is far closer to its distribution than a sample would be.
 */
public final class Pools {
    static final int SIZE = 1 << 16;
    private static final int WINDOW = Lanes.COUNT / 2;

    final float[] exponential;
    private final float[] uniform;
    private final List<StepFormulas.Draw> draws;
    /** The values of each distribution that reads nothing. Equal ones share theirs. */
    private final Map<Integer, float[]> fixed = new HashMap<>();

    public Pools(StepFormulas formulas, long seed, MemoryBudget memory) {
        draws = formulas.random();
        uniform = new float[SIZE + WINDOW];
        for (int i = 0; i < SIZE; i++) {
            int other = (int) Chance.below(i + 1, seed, i);
            uniform[i] = uniform[other];
            uniform[other] = (float) Math.min(1 - 1e-7, (i + Chance.uniform(seed, -1 - i)) / SIZE);
        }
        System.arraycopy(uniform, 0, uniform, SIZE, WINDOW);
        exponential = mapped(share -> -Math.log1p(-share));
        Map<List<DoubleList>, float[]> known = new HashMap<>();
        for (int random = 0; random < draws.size(); random++) {
            if (draws.get(random).inputs().isEmpty()) {
                StepFormulas.Distribution law =
                        draws.get(random).distribution().apply(new double[formulas.stageSlot() + 1]);
                fixed.put(
                        random,
                        known.computeIfAbsent(
                                List.of(DoubleList.of(law.values()), DoubleList.of(law.sums())), unseen -> {
                                    memory.reserve((long) Float.BYTES * SIZE, "its random numbers");
                                    return mapped(share -> quantile(law, share));
                                }));
            }
        }
    }

    private float[] mapped(DoubleUnaryOperator quantile) {
        float[] pool = new float[uniform.length];
        for (int i = 0; i < pool.length; i++) {
            pool[i] = (float) quantile.applyAsDouble(uniform[i]);
        }
        return pool;
    }

    static double quantile(StepFormulas.Distribution law, double share) {
        return law.values()[Chance.locate(law.sums(), law.sums().length, share)];
    }

    /** The values of a random variable if its distribution is fixed, and otherwise uniform ones. */
    float[] of(int random) {
        return fixed.getOrDefault(random, uniform);
    }

    /** Fills both halves of a column with the same window. */
    static void window(float[] pool, long seed, long name, float[] column) {
        int from = (int) Chance.branch(seed, name) & (SIZE - 1);
        System.arraycopy(pool, from, column, 0, WINDOW);
        System.arraycopy(pool, from, column, WINDOW, WINDOW);
    }
}
