package dev.sojourn.service.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SliceTest {
    private final Api api = TestService.shared().api();

    private String solved(String model) {
        String id = api.submit(model, "criterion: {type: finite-horizon, horizon: 3}");
        api.finish(id);
        return "/v1/jobs/" + id + "/policy/";
    }

    @ParameterizedTest
    @ValueSource(strings = {"{kind", "{reachableOnly: true, kind"})
    void aSliceAgreesWithLookups(String start) {
        String policy = solved(
                Models.factoredInventory(3, 6).replace("{kind", start).replace("events: [", "events: [{rate: 1}, "));
        JsonNode plane = api.post(policy + "slice", "{x: x3, y: x1, xRange: [-2, 99], fixed: {x2: -1}, stage: 1}")
                .json();
        assertThat(plane.get("cells")).hasSize(6 * 10);
        for (int n = 0; n < plane.get("cells").size(); n += 7) {
            int cell = plane.get("cells").get(n).asInt();
            JsonNode decision = api.post(
                            policy + "lookup",
                            "{stage: 1, states: [{x1: %s, x2: -1, x3: %s}]}"
                                    .formatted(
                                            plane.get("y").get(cell / 6),
                                            plane.get("x").get(cell % 6)))
                    .json()
                    .at("/decisions/0");
            assertThat(plane.get("actions").get(plane.get("action").get(n).asInt()))
                    .isEqualTo(decision.get("action"));
            assertThat(plane.at("/numbers/value").get(n)).isEqualTo(decision.get("value"));
        }
    }

    @Test
    void aLongAxisIsThinnedAndAWrongOneRefused() {
        String policy =
                solved("{kind: routing, arrivalRate: 1, servers: [{serviceRate: 2, holdingCost: 1, capacity: 1000}]}");
        assertThat(api.post(policy + "slice", "{x: x1}").json().get("x")).hasSize(251);
        assertThat(api.post(policy + "slice", "{x: x2}").text()).contains("Did you mean 'x1'?");
        assertThat(api.post(policy + "slice", "{x: x1, xRange: [5, 4]}").status())
                .isEqualTo(422);
        assertThat(api.get(policy + "rows?offset=999").json().get("decisions")).hasSize(2);
    }
}
