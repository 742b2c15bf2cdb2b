package dev.sojourn.testing;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.model.tabular.TableBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded model of up to five states, built to be awkward: periodic, multichain or absorbing, with ties, zero and
 * negative payoffs, and perhaps probabilities of 1e-9. The last state has the label {@code goal}, and the one before
 * it the label {@code bad}.
 */
public record SmallModel(Time time, Objective objective, List<List<Action>> states) {
    /** {@code weights} are probabilities, or rates in continuous time. */
    public record Action(double payoff, double payoffRate, double duration, List<Double> weights) {}

    public static SmallModel of(long seed, boolean rareEvents) {
        SplittableRandom random = new SplittableRandom(seed);
        Time time = List.of(Time.values()).get(random.nextInt(3));
        int size = random.nextInt(1, 6);
        int lowest = random.nextBoolean() ? 0 : -2;
        Objective objective = List.of(Objective.values()).get(random.nextInt(2));
        Supplier<Double> payoff = () -> objective.signed(random.nextInt(3) == 0 ? 0 : random.nextInt(lowest, 5));
        Supplier<Action> action = () -> new Action(
                payoff.get(),
                time == Time.CONTINUOUS ? payoff.get() : 0,
                time == Time.SEMI_MARKOV ? random.nextInt(1, 9) / 4.0 : 1,
                weights(size, time, rareEvents, random));
        return new SmallModel(
                time,
                objective,
                Stream.generate(() -> Stream.generate(action)
                                .limit(random.nextInt(1, 4))
                                .toList())
                        .limit(size)
                        .toList());
    }

    private static List<Double> weights(int size, Time time, boolean rareEvents, SplittableRandom random) {
        double[] weights = new double[size];
        for (int i = random.nextInt(3); i >= 0; i--) {
            weights[random.nextInt(size)] += random.nextInt(1, 4);
        }
        if (rareEvents && random.nextInt(3) == 0) {
            weights[random.nextInt(size)] += Math.pow(10, -random.nextInt(3, 10));
        }
        double total = time == Time.CONTINUOUS ? 1 : Arrays.stream(weights).sum();
        return Arrays.stream(weights).mapToObj(weight -> weight / total).toList();
    }

    public int size() {
        return states.size();
    }

    public boolean isGoal(int state) {
        return state == size() - 1;
    }

    public boolean isBad(int state) {
        return state == size() - 2;
    }

    /** State i and action k are numbered i and k. */
    public EnumerableModel build() {
        TableBuilder table = new TableBuilder();
        for (int state = 0; state < size(); state++) {
            for (int k = 0; k < states.get(state).size(); k++) {
                Action action = states.get(state).get(k);
                int choice = table.addChoice(state, k);
                table.addPayoff(choice, action.payoff());
                if (time == Time.CONTINUOUS) {
                    table.setPayoffRate(choice, action.payoffRate());
                } else {
                    table.setDuration(choice, action.duration());
                }
                IntStream.range(0, size())
                        .forEach(next ->
                                table.addOutcome(choice, next, action.weights().get(next)));
            }
        }
        return table.build(new Table.Outline(
                Names.numbered(size()),
                Names.numbered(3),
                objective,
                time,
                0,
                Map.of("goal", where(this::isGoal), "bad", where(this::isBad))));
    }

    private BitSet where(IntPredicate test) {
        return IntStream.range(0, size()).filter(test).collect(BitSet::new, BitSet::set, BitSet::or);
    }

    /** Every deterministic stationary policy. */
    public List<int[]> policies() {
        List<int[]> policies = List.of(new int[0]);
        for (List<Action> actions : states) {
            policies = policies.stream()
                    .flatMap(start -> IntStream.range(0, actions.size())
                            .mapToObj(k -> IntStream.concat(Arrays.stream(start), IntStream.of(k))
                                    .toArray()))
                    .toList();
        }
        return policies;
    }
}
