package dev.sojourn.model.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Json;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SetupProductionTest {
    private static final String DISCOUNTED = "criterion: {type: discounted, rate: 0.05}";

    private static String with(String model, String fields) {
        return "{" + fields + ", " + model.substring(1);
    }

    /** Heyman's N-policy costs ρ/(1 − ρ) + (N − 1)/2 to hold, rρ to run, and Kλ(1 − ρ)/N to switch. */
    @Test
    void aRemovableServerFollowsTheBestNPolicy() {
        Result result = Requests.run(Models.example("removable-server.yaml"), "criterion: {type: average}");
        double best = IntStream.range(1, 20)
                .mapToDouble(n -> 1 + (n - 1) / 2.0 + 10 * 0.5 + 10 * 0.5 / n)
                .min()
                .orElseThrow();
        assertThat(result.value()).isCloseTo(best, within(1e-6));
        assertThat(Json.tree(result.details()).get("thresholds").toString()).contains("-3");
    }

    @Test
    void theAccelerationsChangeNothingButTheWork() {
        String model = Models.example("setup-production.yaml");
        Result plain = Requests.run(with(model, "accelerate: false"), DISCOUNTED + ", solver: {name: value-iteration}");
        Result fast = Requests.run(model, DISCOUNTED + ", solver: {name: value-iteration}");
        assertThat(fast.value()).isCloseTo(plain.value(), within(1e-6));
        assertThat(fast.details().get("thresholds"))
                .isNotNull()
                .isEqualTo(plain.details().get("thresholds"));
        assertThat(fast.iterations()).isLessThan(plain.iterations());
    }

    @Test
    void extrapolationStandsInForAWiderRange() {
        double wide =
                Requests.run(Models.setupProduction(1, 300, 100), DISCOUNTED).value();
        double clamped =
                Requests.run(Models.setupProduction(1, 8, 12), DISCOUNTED).value();
        Result extrapolated = Requests.run(with(Models.setupProduction(1, 8, 12), "boundary: extrapolate"), DISCOUNTED);
        assertThat(extrapolated.approximate()).isTrue();
        assertThat(Math.abs(extrapolated.value() - wide)).isLessThan(Math.abs(clamped - wide) / 2);
    }

    @Test
    void aPenaltyEndsTheProcess() {
        String model =
                "{kind: setup-production, setupCost: 1, boundary: penalty, penalty: 100, items: [{minStock: 0, maxStock: 0, demandRate: 2, productionRate: 0, holdingCost: 0, backlogCost: 0}]}";
        assertThat(Requests.run(model, DISCOUNTED).value()).isCloseTo(100 * 2 / 2.05, within(1e-6));
    }

    @Test
    void overloadAndANearLimitAreWarnedOf() {
        Result roomy = Requests.run(Models.setupProduction(1, 100, 100), DISCOUNTED);
        assertThat(roomy.warnings()).isEmpty();
        assertThat(Json.tree(roomy.details()).at("/thresholds/stopAtOrAbove").asInt())
                .isBetween(3, 20);
        assertThat(Requests.run(Models.setupProduction(1, 100, 100).replace("1.2", "2.5"), DISCOUNTED)
                        .warnings())
                .anyMatch(warning -> warning.contains("capacity"));
        assertThat(Requests.run(Models.setupProduction(1, 100, 3), DISCOUNTED).warnings())
                .anyMatch(warning -> warning.contains("maxStock"));
    }
}
