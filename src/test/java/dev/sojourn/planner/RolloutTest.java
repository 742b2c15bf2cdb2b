package dev.sojourn.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.task.Result;
import dev.sojourn.testing.Requests;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How far rollout looks, and when it leaves its base rule. */
class RolloutTest {
    private static final String HIRE = """
            {kind: factored, variables: {hired: {min: 0, max: 1}}, decisions: {take: {min: hired, max: 1}},
             reward: "take == 1 ? 48 : 25", next: {hired: take}}""";
    private static final String DECIDE =
            "task: decide, state: {hired: 0}, policy: {planner: %s}, criterion: {type: %s}";

    @ParameterizedTest
    @ValueSource(strings = {"rollout", "ehra"})
    void itLooksToTheEndOfTheCriterion(String planner) {
        Result staged = Requests.run(HIRE, DECIDE.formatted(planner, "finite-horizon, horizon: 300"));
        Result discounted = Requests.run(HIRE, DECIDE.formatted(planner, "discounted, discount: 0.99"));

        assertThat(staged.value()).isEqualTo(300 * 48);
        assertThat(discounted.value()).isCloseTo(4800, within(48.0));
        assertThat(staged.warnings()).isEmpty();
        assertThat(discounted.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rollout | finite-horizon, horizon: 5000", "ehra | discounted, discount: 0.9999",
                "sparse-sampling | finite-horizon, horizon: 50", "hindsight | discounted, discount: 0.99"
            })
    void itWarnsWhereItsDefaultHorizonFallsShort(String planner, String criterion) {
        assertThat(Requests.run(HIRE, DECIDE.formatted(planner, criterion)).warnings())
                .singleElement()
                .asString()
                .contains("'horizon'");
        assertThat(Requests.run(HIRE, DECIDE.formatted(planner + ", horizon: 2", criterion))
                        .warnings())
                .isEmpty();
    }

    @Test
    void noiseDoesNotMakeAGoodRuleWorse() {
        String sourcing = """
                {kind: factored, constants: {y: x + fast - d}, variables: {x: {min: -8, max: 16, initial: 4}, due1: {min: 0, max: 4}, due2: {min: 0, max: 4}},
                 decisions: {fast: {min: 0, max: "max(0, min(8, 8 - x))"}, slow: {min: 0, max: 4}}, random: {d: {uniform: [0, 4]}},
                 cost: "20 * fast + 5 * max(y, 0) + 495 * max(-y, 0)", next: {x: "max(-8, min(16, y + due1))", due1: due2, due2: slow},
                 rules: {capped: {fast: "min(8, max(0, 4 - x))", slow: "max(0, min(2, 11 - x - due1 - due2 - max(0, 4 - x)))"}}}""";
        double rule =
                Requests.run(sourcing, "task: evaluate, policy: {rule: capped}").value();

        assertThat(Requests.run(sourcing, "task: evaluate, policy: {planner: rollout}")
                        .value())
                .isLessThan(1.001 * rule);
    }

    @Test
    void theBaseActionIsLeftOnlyOnEvidence() {
        String coin = """
                {kind: factored, variables: {x: {min: 0, max: 0}}, decisions: {a: {min: 0, max: 1}}, random: {u: {uniform: [0, 9]}, v: {uniform: [0, 9]}},
                 events: [{rate: 1}], cost: "a == 0 ? u : v", rules: {first: {a: 0}}}""";
        long left = IntStream.range(0, 100)
                .mapToObj(seed -> Requests.run(
                        coin, "task: decide, state: {x: 0}, policy: {planner: rollout, horizon: 1}, seed: " + seed))
                .filter(result -> result.action().equals(Map.of("a", 1)))
                .count();

        assertThat(left).isLessThan(25);
    }
}
