package dev.sojourn.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Requests;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What sets each planner apart from the others, on models whose values are known by hand. */
class PlannerInvariantsTest {
    /** After the start, a coin is called. A wrong call costs 10, so it costs 5 to anyone who cannot see the future. */
    private static final String COIN = """
        {kind: factored, variables: {step: {min: 0, max: 2}}, decisions: {call: {min: 0, max: 1}}, random: {coin: {binomial: [1, 0.5]}},
         cost: "step == 1 && call != coin ? 10 : 0", next: {step: "min(2, step + 1)"},
         rules: {heads: {call: 1}, tails: {call: 0}}}""";

    private static Result decide(String planner) {
        return Requests.run(
                COIN,
                "task: decide, state: {step: 0}, criterion: {type: discounted, discount: 0.5}, policy: " + planner);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{planner: rollout, base: [{rule: heads}], horizon: 3, samples: 4000} | 2.5",
                "{planner: sparse-sampling, horizon: 2, samples: 200} | 2.5",
                "{planner: hindsight, horizon: 2} | 0"
            })
    void onlyHindsightCallsTheCoinAfterItHasFallen(String planner, double value) {
        assertThat(decide(planner).value()).isCloseTo(value, within(0.15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parallel-rollout", "ehra"})
    void severalBasePoliciesCountAtTheBestOfThem(String planner) {
        String model = COIN.replace("call != coin", "call == 1");

        assertThat(Requests.run(
                                model,
                                "task: decide, state: {step: 0}, policy: {planner: " + planner
                                        + ", base: [{rule: heads}, {rule: tails}], horizon: 3}")
                        .value())
                .isZero();
    }

    @Test
    void ehraClimbsToTheBestOfManyActionsInAFewGenerations() {
        Result result = Requests.run(
                """
            {kind: factored, variables: {x: {min: 0, max: 1}}, decisions: {a: {min: 0, max: 99}, b: {min: 0, max: 99}},
             cost: abs(a - 70) + abs(b - 20), next: {x: x}, rules: {idle: {a: 0, b: 0}}}""",
                "task: decide, state: {x: 0}, maxIterations: 100, policy: {planner: ehra, horizon: 1, samples: 1}");

        assertThat(result.action()).isEqualTo(Map.of("a", 70, "b", 20));
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
    }

    /** H = ⌈1 + log(0.5 · 0.5 / 10) / log 0.5⌉ = 7, and C = ⌈(10 · (1 − 0.5⁷) / 0.5)² / 0.1⌉ = 3938. */
    @ParameterizedTest
    @ValueSource(strings = {"rollout", "parallel-rollout", "ehra"})
    void theHorizonAndTheSamplesFollowFromAnErrorAndAConfidence(String planner) {
        Result result =
                decide("{planner: " + planner + ", accuracy: {error: 0.5, confidence: 0.9, largestPayoff: 10}}");

        assertThat(result.details()).containsEntry("horizon", 7.0).containsEntry("samples", 3938);
        assertThat(result.value()).isCloseTo(2.5, within(0.5));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{planner: rollout, accuracy: {error: 1e-6}} | Raise 'error'",
                        "{planner: hindsight, samples: 5, accuracy: {error: 1}} | one of the two",
                "{planner: sparse-sampling, accuracy: {error: 0.5}} | search tree",
                        "{planner: rollout, discount: 1, accuracy: {error: 1}} | Without a discount"
            })
    void anAccuracyThatCannotBeHadIsRefused(String planner, String expected) {
        assertThat(Requests.refusal(() -> decide(planner))).contains(expected);
    }
}
