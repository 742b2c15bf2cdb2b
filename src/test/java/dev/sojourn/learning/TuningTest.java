package dev.sojourn.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.task.Result;
import dev.sojourn.testing.LargeModels;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@org.junit.jupiter.api.Tag("slow")
class TuningTest {
    private static final String RULE = "policy: {rule: reorder}, ";

    private static double exactly(String model, String criterion, Object low, Object high) {
        return Requests.run(
                        model,
                        "task: evaluate, criterion: %s, policy: {rule: reorder, constants: {low: %s, high: %s}}"
                                .formatted(criterion, low, high))
                .value();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"{type: average}|1", "{type: discounted, discount: 0.8}|1", "{type: finite-horizon, horizon: 5}|-1"
            })
    void aListedModelEndsOnTheBestOfAllSettingsWithItsExactValue(String criterion, int sign) {
        String model = sign > 0 ? Learned.SHOP : Learned.SHOP.replaceAll("cost: \"(.*?)\"", "reward: \"-($1)\"");
        Result tuned = Learned.of(model, criterion, RULE + "maxIterations: 150, tune: {low: [0, 6], high: [4, 15]}")
                .result();
        double best = sign
                * IntStream.range(0, 7 * 12)
                        .mapToDouble(i -> sign * exactly(model, criterion, i % 7, 4 + i / 7))
                        .min()
                        .orElseThrow();
        Map<?, ?> constants = (Map<?, ?>) tuned.details().get("constants");

        assertThat(tuned.value()).isCloseTo(best, within(2e-6));
        assertThat(constants.values()).hasOnlyElementsOfType(Long.class);
        assertThat(exactly(model, criterion, constants.get("low"), constants.get("high")))
                .isCloseTo(best, within(2e-6));
        assertThat(sign > 0 ? tuned.upper() : tuned.lower()).isCloseTo(best, within(2e-6));
        assertThat(sign > 0 ? tuned.lower() : tuned.upper()).isInfinite();
    }

    @Test
    void aRealConstantIsFoundBetweenWholeNumbers() {
        String model = """
                {kind: factored, constants: {share: 0}, variables: {x: {min: 0, max: 1000000}}, decisions: {y: {min: 0, max: 1000000}},
                 random: {w: {uniform: [0, 100]}}, cost: abs(y - 0.37 * x), next: {x: 10000 * w}, rules: {part: {y: round(share * x)}}}""";
        Result tuned = Learned.of(model, "", "policy: {rule: part}, maxIterations: 200, tune: {share: [0, 1.0]}")
                .result();

        assertThat((double) ((Map<?, ?>) tuned.details().get("constants")).get("share"))
                .isCloseTo(0.37, within(0.002));
        assertThat(tuned.upper()).isInfinite();
    }

    @Test
    void theConstantsOfARuleNeverAlterTheDynamics() {
        String shared = Learned.SHOP.replace("poisson: 3", "poisson: high / 2");
        String apart = Learned.SHOP.replace("high: 6", "high: 12");

        for (String task : List.of("evaluate", "simulate", "explain")) {
            assertThat(Requests.run(shared, "task: " + task + ", policy: {rule: reorder, constants: {high: 12}}")
                            .value())
                    .isEqualTo(Requests.run(apart, "task: " + task + ", policy: {rule: reorder}")
                            .value());
        }
        assertThat(Learned.of(shared, "", RULE + "maxIterations: 40, tune: {high: [4, 15]}")
                        .result()
                        .value())
                .isEqualTo(Learned.of(apart, "", RULE + "maxIterations: 40, tune: {high: [4, 15]}")
                        .result()
                        .value());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "task: learn, tune: {low: [0, 3]}|Add a 'policy'",
                "tune: {low: [0, 3]}|set 'task' to 'learn'",
                "task: learn, policy: {rule: reorder}, tune: {lwo: [0, 3]}|'low'",
                "task: learn, policy: {rule: reorder}, tune: {left: [0, 3]}|that is a number",
                "task: learn, policy: {rule: reorder}, tune: {low: [3, 0]}|Swap its ends",
                "task: learn, policy: {rule: reorder}, tune: {low: [0, 1, 2]}|as in [0, 60]",
                "task: learn, policy: {rule: reorder}, tune: {low: [0, 1e300]}|as in [0, 60]",
                "task: learn, policy: {rule: greedy}, tune: {low: [0, 3]}|Give one of its 'rules'",
                "task: learn, policy: {rule: reorder}, tune: {high: [20, 30]}|not allowed",
                "task: evaluate, policy: {rule: reorder, constants: {hihg: 3}}|'high'",
                "task: evaluate, policy: {rule: greedy, constants: {high: 3}}|'greedy' is not one"
            })
    void aMistakeIsNamedWithItsFix(String fields, String advice) {
        assertThat(Requests.refusal(() -> Requests.run(Learned.SHOP, fields))).contains(advice);
    }

    @Test
    void constantsThatWouldChangeTheVariablesAreRefused() {
        String model = LargeModels.lostSales(true, 4, 3).replaceAll("}$", ", rules: {none: {order: 0}}}");

        assertThat(Requests.refusal(
                        () -> Requests.run(model, "task: simulate, policy: {rule: none, constants: {lead: 4}}")))
                .contains("/policy/constants", "which variables");
    }
}
