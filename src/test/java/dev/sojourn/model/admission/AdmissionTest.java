package dev.sojourn.model.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Limits;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.Greedy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.planner.Interval;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.Arrays;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionTest {
    @Test
    void theConvolvedCostIsTheMeanOverAllOutcomes() {
        EnumerableModel model = Requests.model(Models.HOSPITAL);
        int[] state = {1, 0, 0, 1};
        Simulator at = Requests.at(model, state);
        int[] action = new int[2];
        assertThat(at.actions()).isEqualTo(9);
        for (int position = 0; position < at.actions(); position++) {
            at.action(position, action);
            double[] mean = new double[1];
            model.lister().list(state, new ChoiceSink() {
                @Override
                public boolean choice(int[] offered) {
                    return Arrays.equals(offered, action);
                }

                @Override
                public void to(int[] next, double chance) {
                    int first = next[0] + next[2];
                    int second = next[1] + next[3];
                    mean[0] += chance
                            * (cost(1.85 * first + 2.25 * second, 4.5, 1.5) + cost(2.25 * first + 1.85 * second, 1, 1));
                }
            });
            assertThat(at.expectedPayoff(action)).isCloseTo(mean[0], within(1e-10));
        }
    }

    private static double cost(double use, double idle, double excess) {
        return idle * Math.max(0, 4 - use) + excess * Math.max(0, use - 4) + Math.max(0, use - 5);
    }

    @Test
    void takingOneSpecialtyAtATimeChangesNoAnswer() {
        EnumerableModel product = Requests.model(Models.HOSPITAL);
        Solution staged = Requests.solve(product, new Criterion.Average(), new Auto());
        Solution flat = Requests.solve(new ForwardingModel(product) {}, new Criterion.Average(), new Auto());
        assertThat(staged.states()).isEqualTo(flat.states());
        assertThat(staged.value()).isCloseTo(flat.value(), within(1e-6));
    }

    @Test
    void ehraCopesWithEightSpecialtiesAndIsNoWorseThanItsBase() {
        String hospital = IntStream.range(0, 8)
                .mapToObj(i ->
                        "{maxAdmissions: 20, entry: [0.7, 0.3], transitions: [[0.1, 0.%d, 0.%d], [0.05, 0.7, 0.25]], usage: [[1, 0.5], [0.2, %d]]}"
                                .formatted(1 + i, 8 - i, 1 + i % 3))
                .collect(Collectors.joining(", ", "{kind: admission, specialties: [", """
                    ], resources: [{capacity: 50, target: 45, idleCost: 2, excessCost: 1, overloadCost: 2},
                                   {capacity: 110, target: 100, idleCost: 1, excessCost: 1, overloadCost: 2}]}"""));
        assertThat(Requests.anyModel(hospital).simulator().actions()).isEqualTo(37_822_859_361L);
        Interval difference = Requests.run(hospital, """
                task: simulate, horizon: 10, replications: 8, policies: [{rule: incremental-greedy},
                  {planner: ehra, base: [{rule: incremental-greedy}], horizon: 3, samples: 20, repeats: 2}]""").policies().get(1).differenceFromFirst();
        assertThat(difference.mean()).isNegative();
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        assertThat(Requests.refusal(() -> Requests.run(Models.example("admission-decide.yaml"), "task: solve")))
                .contains("simulated", "ehra");
        assertThat(Requests.refusal(() -> Requests.run(
                        Models.HOSPITAL,
                        "task: decide, policy: {rule: greedy}, state: {x1_1: 0, x1_2: 0, x2_1: 0, x2_3: 0}")))
                .contains("x2_3", "x2_2");
    }

    /** Nunes's Table 4.3: the admissions under the optimal policy, and under his two greedy ones. */
    @ParameterizedTest
    @CsvSource({
        "0 1 0 0, 1 1, 0 2, 2 0",
        "0 0 0 2, 0 1, 1 1, 0 1",
        "0 1 1 1, 0 1, 0 1, 1 0",
        "1 0 1 1, 0 1, 0 1, 1 0",
        "1 2 1 0, 0 0, 0 1, 0 0"
    })
    void thePublishedDecisionsAreReproduced(String patients, String optimal, String greedy, String meanGreedy) {
        Function<String, int[]> numbers = text -> Pattern.compile(" ")
                .splitAsStream(text)
                .mapToInt(Integer::parseInt)
                .toArray();
        EnumerableModel model = Requests.model(Models.HOSPITAL);
        Simulator at = Requests.at(model, numbers.apply(patients));
        int[] action = new int[2];

        assertThat(Requests.solve(model, new Criterion.Average(), new Auto())
                        .policy()
                        .action(at.state()))
                .isEqualTo(numbers.apply(optimal));
        Greedy.immediate(model, Limits.DEFAULT).chooser().choose(at, 0, action);
        assertThat(action).isEqualTo(numbers.apply(greedy));
        model.rules().get("mean-greedy").chooser().choose(at, 0, action);
        assertThat(action).isEqualTo(numbers.apply(meanGreedy));
    }
}
