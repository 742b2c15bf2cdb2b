package dev.sojourn.learning;

import dev.sojourn.learning.policy.Weights;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.List;
import java.util.stream.IntStream;

/** Compares weights on runs that nothing is trained on, and that are the same for all. */
final class Referee {
    private static final double SHARE_OF_BUDGET = 0.004;
    private static final double MOST_STEPS = 40_000;

    private final Budget budget;
    private final long seed;

    /** Some weights, with the learner whose form they are for. */
    record Entry(Learner learner, Weights weights) {
        static Entry of(Learner learner) {
            return new Entry(learner, learner.weights());
        }
    }

    /** The cost of an entry in each pair of runs. */
    record Mark(Entry entry, DoubleList costs) {
        double mean() {
            return costs.doubleStream().average().orElse(0);
        }

        /** The standard error of the difference from another mark. */
        double errorAgainst(Mark other) {
            double gap = mean() - other.mean();
            return Math.sqrt(IntStream.range(0, costs.size())
                            .mapToDouble(i -> Math.pow(costs.getDouble(i) - other.costs.getDouble(i) - gap, 2))
                            .sum())
                    / costs.size();
        }
    }

    Referee(Setting setting) {
        this.budget = setting.budget;
        this.seed = setting.nextSeed();
    }

    List<Mark> marks(List<Entry> entries) {
        int steps =
                entries.stream().mapToInt(entry -> entry.learner.steps()).max().orElseThrow();
        double work = entries.stream()
                .mapToDouble(entry -> entry.learner.batches.work(steps))
                .max()
                .orElseThrow();
        int repeats = (int) Math.max(1, Math.min(MOST_STEPS / Math.max(1, steps), budget.work(SHARE_OF_BUDGET) / work));
        return entries.stream()
                .map(entry -> new Mark(
                        entry, DoubleList.of(entry.learner.batches.costs(entry.weights, seed, steps, repeats))))
                .toList();
    }
}
