package dev.sojourn.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.mdp.StopReason;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a result says of how it came about. */
class HonestResultsTest {
    private static final String SIMULATE = "task: simulate, policy: {rule: greedy}";

    private static String queue(double load, double speed) {
        return """
                {kind: factored, variables: {x: {min: 0, max: 300}}, costRate: x,
                 events: [{rate: %s, when: x < 300, next: {x: x + 1}}, {rate: %s, when: x > 0, next: {x: x - 1}}]}""".formatted(load * speed, speed);
    }

    @ParameterizedTest
    @CsvSource({"0.9, 1", "0.5, 1e-7", "0.5, 1e6"})
    void theDefaultHorizonSuitsTheModel(double load, double speed) {
        Result result = Requests.run(queue(load, speed), SIMULATE);
        assertThat(result.value())
                .isCloseTo(
                        load / (1 - load), within(2 * result.policies().get(0).halfWidth()));
        assertThat(result.policies().get(0).halfWidth()).isLessThan(0.06 * result.value());
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.95|1|horizon: 1000",
                "0.5|1e-7|horizon: 1000",
                "0.5|1|horizon: 100, criterion: {type: discounted, rate: 0.001}"
            })
    void aRunThatIsTooShortSaysSo(double load, double speed, String fields) {
        assertThat(Requests.run(queue(load, speed), SIMULATE + ", " + fields).warnings())
                .singleElement()
                .asString()
                .contains("'horizon'");
    }

    @Test
    void anEarlyStopNamesItsLimit() {
        assertThat(Requests.run(Models.inventory(5, 5), "maxIterations: 2").warnings())
                .singleElement()
                .asString()
                .contains("'maxIterations' of 2");
        assertThat(Requests.run(queue(0.5, 1), SIMULATE + ", horizon: 1e12, timeLimitSeconds: 0.1")
                        .warnings())
                .singleElement()
                .asString()
                .contains("'timeLimitSeconds' of 0.1");
    }

    @Test
    void aLimitInTheFinerSolveIsNotTakenForPrecision() {
        String model = "{kind: arrays, transitions: [[[1, 0], [0, 1]]], costs: [1e-3, 1e12]}";
        String fields = "criterion: {type: discounted, discount: 0.999}";
        long needed = Requests.run(model, fields).iterations();
        for (long limit = 1; limit <= needed; limit++) {
            assertThat(Requests.run(model, fields + ", maxIterations: " + limit).stopReason())
                    .isIn(StopReason.ITERATION_LIMIT, StopReason.CONVERGED);
        }
    }

    @Test
    void everyResultNamesItsCriterion() {
        assertThat(Requests.run(Models.TAXICAB, "seed: 0").criterion()).isEqualTo(Requests.tree("{type: average}"));
        assertThat(Requests.run(Models.TAXICAB, SIMULATE + ", criterion: {type: reach, target: [B], direction: min}")
                        .criterion())
                .isEqualTo(Requests.tree("{type: reach, target: [B], direction: min}"));
    }

    @Test
    void anUnfinishedPolicySaysSoWhereverItIsRead() {
        Api api = TestService.shared().api();
        String id = api.submit(Models.TAXICAB, "maxIterations: 1");
        api.finish(id);
        Api.Reply download = api.get("/v1/jobs/" + id + "/policy");
        assertThat(download.header("Sojourn-Stop-Reason")).isEqualTo("iteration-limit");
        assertThat(download.header("Content-Disposition")).contains("-iteration-limit.csv");
        assertThat(api.post("/v1/jobs/" + id + "/policy/lookup", "states: [A]")
                        .json()
                        .get("stopReason")
                        .asString())
                .isEqualTo("iteration-limit");
    }

    @Test
    void aRunningJobAndABareModelAreRefusedForWhatTheyAre() {
        Api api = TestService.shared().api();
        String id = api.submit(Models.TAXICAB, SIMULATE + ", horizon: 1e12");
        assertThat(api.post("/v1/jobs", "{model: " + Models.TAXICAB + ", task: evaluate, policy: {jobId: " + id + "}}")
                        .text())
                .contains("/policy/jobId", "Wait for it to end");
        api.delete("/v1/jobs/" + id);
        assertThat(api.post("/v1/jobs", Models.TAXICAB).text()).contains("a model, not a job");
    }
}
