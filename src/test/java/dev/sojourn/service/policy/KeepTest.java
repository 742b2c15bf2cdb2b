package dev.sojourn.service.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.sojourn.archive.PolicyWriter;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Progress;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class KeepTest {
    /** Howard's table of test quantities, less the gain, with the initial state's bias at zero. */
    @Test
    void aLookupValuesEveryActionIfTheValuesWereKept() {
        Api api = TestService.shared().api();
        String all = api.submit(Models.TAXICAB, "keep: all");
        String actions = api.submit(Models.TAXICAB, "keep: actions");
        api.finish(all);
        api.finish(actions);
        String asked = "{\"states\": [\"A\"], \"actionValues\": true}";

        JsonNode valued = Json.MAPPER
                .readTree(api.post("/v1/jobs/" + all + "/policy/lookup", asked).text())
                .at("/decisions/0/actionValues");
        assertThat(valued.findValuesAsString("action")).hasSize(3).startsWith("stand");
        assertThat(valued.at("/0/value").asDouble()).isCloseTo(0, within(1e-6));
        assertThat(valued.at("/1/value").asDouble()).isCloseTo(10.58 - 12.17, within(0.01));
        assertThat(valued.at("/2/value").asDouble()).isCloseTo(5.54 - 12.17, within(0.01));
        assertThat(api.post("/v1/jobs/" + actions + "/policy/lookup", asked).text())
                .contains("/actionValues", "'keep' at 'all'");
    }

    @Test
    void aJobKeepsAsMuchAsItIsAsked() {
        Api api = TestService.shared().api();
        String actions = api.submit(Models.TAXICAB, "keep: actions");
        String nothing = api.submit(Models.TAXICAB, "keep: nothing");
        api.finish(actions);
        assertThat(api.get("/v1/jobs/" + actions + "/policy").text().lines())
                .containsExactly("state,action", "A,stand", "B,stand", "C,stand");
        assertThat(api.finish(api.submit(Models.TAXICAB, "task: evaluate, policy: {jobId: " + actions + "}"))
                        .at("/result/value")
                        .asDouble())
                .isCloseTo(Models.TAXICAB_GAIN, within(1e-6));
        assertThat(api.finish(nothing).at("/result/value").asDouble()).isCloseTo(Models.TAXICAB_GAIN, within(1e-6));
        assertThat(api.get("/v1/jobs/" + nothing + "/policy").text()).contains("409", "'keep'");
    }

    @Test
    void aStoredModelSaysWhatWasFoundAndAGridMayChangeItsConstants() {
        Api api = TestService.shared().api();
        Api.Reply model = api.post("/v1/models", Models.example("lost-sales.yaml"));
        assertThat(model.json().get("structure").toString()).contains("staged", "'demand'", "512 columns");
        String id = api.post("/v1/experiments", "{job: {modelId: " + model.id() + "}, grid: {constants.lead: [1, 2]}}")
                .id();
        JsonNode rows = await().atMost(Duration.ofSeconds(60))
                .until(
                        () -> api.get("/v1/experiments/" + id).json(),
                        table -> table.get("ended").asInt() == 2)
                .get("rows");
        assertThat(rows.valueStream()
                        .map(row -> Math.round(100 * row.at("/result/value").asDouble())))
                .as("Zipkin's")
                .containsExactly(404L, 440L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"seed: 0", "maxIterations: 77"})
    void aHorizonThatIsTooLongToHoldGivesTheSamePolicy(String fields) {
        JobRequest request = Requests.bind(
                "{model: " + Models.inventory(3, 6) + ", criterion: {type: finite-horizon, horizon: 200}, " + fields
                        + "}",
                JobRequest.class);
        List<List<byte[]>> stored = Stream.of(new MemoryBudget(1 << 20), MemoryBudget.ofHeap())
                .map(memory -> {
                    List<byte[]> chunks = new ArrayList<>();
                    PolicyWriter.write(
                            Task.of(Context.of(request))
                                    .run(Workspace.of(request.run(Progress.NONE), memory))
                                    .policy(),
                            chunks::add);
                    return chunks;
                })
                .toList();
        assertThat(stored.get(0)).containsExactlyElementsOf(stored.get(1));
    }
}
