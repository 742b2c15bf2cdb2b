package dev.sojourn.testing;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.Time;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** A small model, whose measure is a seeded figure for each choice. */
@SuppressWarnings("ArrayRecordComponent")
public record MeasuredModel(SmallModel small, double[][][] figures) {
    public static MeasuredModel of(long seed, int measures) {
        SmallModel small = SmallModel.of(seed, false);
        SplittableRandom random = new SplittableRandom(~seed);
        double[][][] figures = new double[measures][small.size()][];
        for (double[][] figure : figures) {
            Arrays.setAll(figure, state -> random.ints(3, 0, 4).asDoubleStream().toArray());
        }
        return new MeasuredModel(small, figures);
    }

    public EnumerableModel model() {
        return new ForwardingModel(small.build()) {
            @Override
            public Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
                Map<String, ToDoubleBiFunction<int[], int[]>> measures = new TreeMap<>();
                IntStream.range(0, figures.length)
                        .forEach(j -> measures.put("m" + j, (state, action) -> figures[j][state[0]][action[0]]));
                return measures;
            }
        };
    }

    /** The model that pays a measure over time, in place of its payoff. */
    public SmallModel paying(int measure, double rate) {
        return new SmallModel(
                small.time(),
                small.objective(),
                IntStream.range(0, small.size())
                        .mapToObj(state -> IntStream.range(
                                        0, small.states().get(state).size())
                                .mapToObj(k -> {
                                    SmallModel.Action action =
                                            small.states().get(state).get(k);
                                    double figure = figures[measure][state][k];
                                    double length = small.time() == Time.DISCRETE || rate == 0
                                            ? action.duration()
                                            : -Math.expm1(-rate * action.duration()) / rate;
                                    return small.time() == Time.CONTINUOUS
                                            ? new SmallModel.Action(0, figure, 1, action.weights())
                                            : new SmallModel.Action(
                                                    figure * length, 0, action.duration(), action.weights());
                                })
                                .toList())
                        .toList());
    }
}
