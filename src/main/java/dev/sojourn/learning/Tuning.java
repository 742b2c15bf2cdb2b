package dev.sojourn.learning;

import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.mdp.Chance;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.Problem;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches some constants of a rule. Every setting meets the same random numbers. A wide search on few runs leaves its best
 * points to narrower ones on more, and a model that can be listed has the last word by exact evaluation.
 *
 * @param own the rule's present values, where it has them
 * @param rule at some settings. It throws if they make no model.
 * @param listed the problem, if its states are few enough to evaluate many settings
 */
public record Tuning(
        List<Range> ranges,
        Map<String, Double> own,
        Function<Map<String, Number>, FunctionPolicy> rule,
        Optional<Problem> listed) {
    private static final int POINTS_PER_CONSTANT = 24;

    /** The values that a constant may take. */
    public record Range(String name, double min, double max, boolean whole) {
        double nearest(double value) {
            double rounded = whole
                    ? Math.rint(value)
                    : new BigDecimal(value)
                            .setScale(6 - (int) Math.log10(Math.max(max - min, 1e-30)), RoundingMode.HALF_EVEN)
                            .doubleValue();
            return Math.max(min, Math.min(max, rounded)) + 0;
        }

        double step(double share) {
            return whole ? Math.max(1, Math.floor(share * (max - min))) : share * (max - min);
        }

        double at(double share) {
            return nearest(whole ? min - 0.5 + share * (max - min + 1) : min + share * (max - min));
        }
    }

    Tuned run(Setting setting) {
        // The checkpoint is the number of the stage, and its best point.
        Optional<double[]> saved = setting.workspace.run().resume(1 + ranges.size());
        List<DoubleList> best = saved.map(vector -> List.<DoubleList>of(new DoubleArrayList(vector, 1, ranges.size())))
                .orElseGet(() -> firstPoints(setting.nextSeed()));
        for (int stage = saved.map(vector -> (int) vector[0]).orElse(0);
                stage < TuningStage.COUNT && !setting.budget.isStopped();
                stage++) {
            best = new TuningStage(this, setting, stage).search(best);
        }
        DoubleList found = best.get(0);
        return listed.map(problem -> new ExactTuning(this, setting, problem).from(found))
                .orElseGet(() -> at(found, Optional.empty()));
    }

    Tuned at(DoubleList point, Optional<Evidence> exact) {
        return new Tuned(Contender.of("tuned", rule.apply(constants(point))), constants(point), exact);
    }

    /** The rule's own settings, and then a Latin hypercube, which covers the range of each constant evenly. */
    private List<DoubleList> firstPoints(long seed) {
        int count = POINTS_PER_CONSTANT * Math.min(8, ranges.size());
        List<int[]> orders = IntStream.range(0, ranges.size())
                .mapToObj(
                        i -> IntArrays.shuffle(IntStream.range(0, count).toArray(), new Random(Chance.branch(seed, i))))
                .toList();
        double[] present = ranges.stream()
                .mapToDouble(range -> range.nearest(own.getOrDefault(range.name, range.at(0.5))))
                .toArray();
        Stream<double[]> spread = IntStream.range(0, count)
                .mapToObj(point -> IntStream.range(0, ranges.size())
                        .mapToDouble(i -> ranges.get(i).at((orders.get(i)[point] + 0.5) / count))
                        .toArray());
        return Stream.concat(Stream.of(present), spread)
                .map(DoubleList::of)
                .distinct()
                .toList();
    }

    Map<String, Number> constants(DoubleList point) {
        Map<String, Number> constants = new LinkedHashMap<>();
        for (int i = 0; i < ranges.size(); i++) {
            double value = point.getDouble(i);
            constants.put(ranges.get(i).name, ranges.get(i).whole ? (Number) (long) value : (Number) value);
        }
        return constants;
    }
}
