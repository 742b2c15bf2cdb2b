package dev.sojourn.solver.partial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.Variable;
import dev.sojourn.solver.Solution;
import dev.sojourn.testing.BruteForce;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.SmallModel;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class HordijkLoeveTest {
    private static final int SEEN = 3;
    private static final int HIDDEN = 2;
    private static final int ACTIONS = 2;

    @Property(tries = 60, seed = "5", shrinking = ShrinkingMode.OFF)
    void thePolicyIsAdmissibleItsCostExactAndTheBoundBelowAllOthers(@ForAll long seed) {
        SmallModel small = dense(new SplittableRandom(seed));
        Solution solution = Requests.solve(
                withVariables(small.build()), new Criterion.Average(), new HordijkLoeve(List.of("seen"), null));
        assertThat(solution.policy().states().dimension()).isEqualTo(1);
        BruteForce truth = new BruteForce(small, new Criterion.Average());
        int[] found = IntStream.range(0, small.size())
                .map(state -> solution.policy().action(new int[] {state / HIDDEN})[0])
                .toArray();
        assertThat(solution.value()).isCloseTo(truth.value(found)[0], within(1e-6));
        assertThat(solution.bounds().upper()).isCloseTo(solution.value(), within(1e-6));
        double best = small.policies().stream()
                .filter(policy -> IntStream.range(0, policy.length)
                        .allMatch(state -> policy[state] == policy[state / HIDDEN * HIDDEN]))
                .mapToDouble(policy -> truth.value(policy)[0])
                .min()
                .orElseThrow();
        assertThat(best).isBetween(solution.bounds().lower(), solution.bounds().upper());
        assertThat(solution.bounds().lower()).isCloseTo(truth.optimum()[0], within(1e-6));
    }

    private static SmallModel dense(SplittableRandom random) {
        Supplier<SmallModel.Action> action = () -> {
            double[] weights = random.doubles(SEEN * HIDDEN).map(u -> u * u * u).toArray();
            double total = Arrays.stream(weights).sum();
            return new SmallModel.Action(
                    random.nextInt(10),
                    0,
                    1,
                    Arrays.stream(weights).mapToObj(weight -> weight / total).toList());
        };
        return new SmallModel(
                Time.DISCRETE,
                Objective.MINIMISE,
                Stream.generate(() -> Stream.generate(action).limit(ACTIONS).toList())
                        .limit(SEEN * HIDDEN)
                        .toList());
    }

    private static EnumerableModel withVariables(EnumerableModel numbered) {
        return new ForwardingModel(numbered) {
            @Override
            public Space states() {
                return new Grid(List.of(Variable.of("seen", 0, SEEN - 1), Variable.of("hidden", 0, HIDDEN - 1)));
            }

            @Override
            public int[] initialState() {
                return new int[2];
            }

            @Override
            public Lister lister() {
                Lister inner = numbered.lister();
                return (state, sink) -> inner.list(new int[] {state[0] * HIDDEN + state[1]}, new ForwardingSink(sink) {
                    @Override
                    public void to(int[] successor, double weight) {
                        super.to(new int[] {successor[0] / HIDDEN, successor[0] % HIDDEN}, weight);
                    }
                });
            }
        };
    }
}
