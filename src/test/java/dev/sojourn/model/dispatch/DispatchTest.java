package dev.sojourn.model.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.planner.Interval;
import dev.sojourn.planner.Replications;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DispatchTest {
    private static final String STATE = """
            {vehicles: [{location: [0, 0], freeIn: 0}],
             calls: [{origin: [9, 9], destination: [0, 9], waited: 7}, {origin: [1, 0], destination: [2, 0], waited: 1}]}""";

    private static Result decide(String policy, String state) {
        return Requests.run(Models.dispatch(1, 0.01, 10, 10), "task: decide, policy: " + policy + ", state: " + state);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{rule: fifo}|0",
                "{rule: nearest}|1",
                "{planner: rollout, base: [{rule: fifo}]}|1",
                "{planner: rollout, base: [{rule: fifo}], futureArrivals: false}|1"
            })
    void eachPolicyPicksItsCall(String policy, int call) {
        assertThat(decide(policy, STATE).action()).isEqualTo(Map.of("vehicle", 0, "call", call));
    }

    /** Between two places, a lone vehicle is at the wrong one half the time, whatever came before: an M/G/1 queue. */
    @Test
    void oneVehicleWaitsAsPollaczekAndKhinchineSay() {
        Replications.PolicyOutcome outcome = Requests.run(
                        "{kind: dispatch, vehicles: 1, arrivalRate: 0.3, network: {travelTimes: [[0, 1], [1, 0]]}}",
                        "task: simulate, horizon: 20000, replications: 30, policy: {rule: fifo}")
                .policies()
                .get(0);
        assertThat(outcome.mean()).isCloseTo(0.3 * 2.5 / (2 * (1 - 0.3 * 1.5)) + 0.5, within(2 * outcome.halfWidth()));
        assertThat(outcome.halfWidth()).isLessThan(0.02);
    }

    @Test
    void thePapersRolloutBeatsFifo() {
        Interval difference = Requests.run(
                        Models.dispatch(10, 0.7, 10, 10),
                        "task: simulate, horizon: 500, replications: 10, policies: [{rule: fifo}, {planner: rollout, base: [{rule: fifo}], futureArrivals: false}]")
                .policies()
                .get(1)
                .differenceFromFirst();
        assertThat(difference.mean() + difference.halfWidth()).isNegative();
    }

    @Test
    void aStateThatDoesNotFitIsRefused() {
        assertThat(Requests.refusal(() -> decide("{rule: fifo}", STATE.replace("[9, 9]", "[9, 10]"))))
                .contains("/state/calls/0/origin", "10");
        assertThat(Requests.refusal(() -> decide("{rule: fifo}", STATE.replace("freeIn: 0", "freeIn: 2"))))
                .contains("decision");
        assertThat(Requests.refusal(() -> decide("{rule: fifo}", STATE.replace("waited: 7", "wait: 7"))))
                .contains("waited");
    }
}
