package dev.sojourn.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Requests;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Warnings about models that are unlikely to be meant, and refusals whose advice can be followed. */
class AdviceTest {
    private static final String HUGE = """
            {kind: factored, variables: {"x[i in 1..8]": {min: 0, max: 14}}, cost: "x[1] + %s"}""";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "criterion: {type: average} | true | true",
                "criterion: {type: finite-horizon, horizon: 3} | false | true",
                "criterion: {type: total, until: 'x[1] == 0'} | false | false",
                "constraints: [{measure: 'x[1]', atMost: 1}] | false | false",
                "task: evaluate, policy: {rule: greedy} | false | false",
                "solver: {name: policy-iteration} | true | false"
            })
    void aModelThatIsTooLargeIsAdvisedOnlyWhatItsJobWouldBeGranted(String fields, boolean truncation, boolean workers) {
        String refusal = Requests.refusal(() -> Requests.run(HUGE.formatted(0), fields));

        assertThat(refusal).contains("'simulate'");
        assertThat(refusal.contains("truncation")).isEqualTo(truncation);
        assertThat(refusal.contains("workers")).isEqualTo(workers);
    }

    @ParameterizedTest
    @ValueSource(strings = {"truncation: {}", "solver: {name: time-aggregation, levels: 2}"})
    void aModelThatReadsTheStageIsNotSentToACriterionThatHasNone(String fields) {
        assertThat(Requests.refusal(() -> Requests.run(
                        HUGE.formatted("stage"), "criterion: {type: finite-horizon, horizon: 3}, " + fields)))
                .contains("Under a horizon")
                .doesNotContain("Use the criterion");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "normal: [0.0008, 0.028] | true",
                "gamma: [2, 0.01] | true",
                "normal: [x, 0.001 * x] | true",
                "normal: [0.5, 0.01] | false",
                "normal: [3, 0] | false",
                "normal: [x, 0.01 + x] | false",
                "poisson: 0.0001 | false"
            })
    void aRandomValueThatRoundingFixesIsPointedOut(String distribution, boolean warns) {
        List<String> warnings = Requests.anyModel("{kind: factored, variables: {x: {min: 0, max: 9}}, random: {shock: {"
                        + distribution + "}}, cost: shock}")
                .warnings();

        assertThat(warnings.toString().contains("'shock' only one outcome")).isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type: average | true",
                "type: reach, target: x == 1 | false",
                "type: finite-horizon, horizon: 2, terminalValues: x | false"
            })
    void equationsWithoutPayoffsArePointedOutWhereTheCriterionNeedsThem(String criterion, boolean warns) {
        Result result = Requests.run(
                "{kind: factored, variables: {x: {min: 0, max: 1}}, next: {x: 1}}", "criterion: {" + criterion + "}");

        assertThat(result.warnings().toString().contains("no 'cost'")).isEqualTo(warns);
    }
}
