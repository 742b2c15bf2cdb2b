package dev.sojourn.model.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Json;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class ServerPoolTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.125, 0.3, 0.5, 0.75, 1, 1.5, 4, 100})
    void theFitHasTheMeanAndVariabilityAskedFor(double scv) {
        ServiceTime.Coxian fit = new ServiceTime(null, null, 2.5, scv).asCoxian();
        double mean = 0;
        double square = 0;
        for (int phase = fit.rates().length - 1; phase >= 0; phase--) {
            double stay = 1 / fit.rates()[phase];
            square = 2 * stay * stay + fit.onward()[phase] * (2 * stay * mean + square);
            mean = stay + fit.onward()[phase] * mean;
        }
        assertThat(mean).isCloseTo(2.5, within(1e-9));
        assertThat(square / (mean * mean) - 1).isCloseTo(scv, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 3})
    void oneServerThatIsAlwaysOnIsAnMG1Queue(double scv) {
        String pool = "{kind: server-pool, capacity: 150, servers: 1, arrivalRate: 0.5, service: {mean: 1, scv: " + scv
                + "}, costs: {holding: 1}}";
        assertThat(Requests.run(
                                pool,
                                "task: evaluate, policy: {rule: hysteresis, activateAbove: [0], deactivateBelow: [0]}")
                        .value())
                .isCloseTo(0.5 + 0.25 * (1 + scv), within(1e-6));
    }

    @Test
    void theReportedThresholdsCostWhatTheSolverSays() {
        String pool = Models.example("server-pool.yaml");
        Result solved = Requests.run(pool, "solver: {name: hordijk-loeve}");
        ObjectNode rule = ((ObjectNode) Json.tree(solved.details().get("thresholds"))).put("rule", "hysteresis");
        assertThat(Requests.run(pool, "task: evaluate, policy: " + rule).value())
                .isCloseTo(solved.value(), within(2e-6));
        assertThat(solved.lower()).isLessThan(solved.value());
    }

    /** Table 2 of Carvalho and Rodrigues. Its first row's last cost is a misprint, and is that of the row's thresholds here. */
    @ParameterizedTest
    @CsvSource({
        "0.125, 62.3589, 62.3762, 62.3775, 8, 3",
        "0.25, 62.7166, 62.7367, 62.7391, 7, 3",
        "0.5, 63.3477, 63.3703, 63.3703, 7, 3",
        "1, 64.3505, 64.3505, 64.3505, 7, 2",
        "2, 65.2687, 65.3354, 65.3354, 7, 2",
        "4, 66.0335, 66.2588, 66.2588, 6, 2",
        "8, 66.8454, 67.1901, 67.1901, 6, 1"
    })
    void thePublishedCostsAndThresholdsAreReproduced(
            double scv, double informed, double periodic, double stationary, int activateThird, int deactivateThird) {
        ObjectNode pool = (ObjectNode) Requests.tree(Models.example("server-pool.yaml"));
        ((ObjectNode) pool.get("service")).put("scv", scv);
        Result result = Requests.run(pool.toString(), "solver: {name: hordijk-loeve}");
        Hysteresis thresholds = (Hysteresis) result.details().get("thresholds");

        assertThat(result.lower()).isCloseTo(informed, within(3e-4));
        assertThat((double) result.details().get("periodicValue"))
                .as("it depends a little on the length of the uniformised step")
                .isCloseTo(periodic, within(5e-4));
        assertThat((double) result.details().get("bestOfCycle")).isCloseTo(stationary, within(3e-4));
        assertThat(result.value()).isCloseTo(stationary, within(3e-4));
        assertThat(thresholds.activateAbove().get(2)).isEqualTo(activateThird);
        assertThat(thresholds.deactivateBelow())
                .as("the first two servers are never deactivated")
                .containsExactly(-1, -1, deactivateThird);
    }
}
