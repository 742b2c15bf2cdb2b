package dev.sojourn.model.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Json;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
}
