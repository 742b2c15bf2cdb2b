package dev.sojourn.service.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ExperimentTest {
    private static final String QUEUE = "{kind: routing, servers: [{serviceRate: 4, holdingCost: 1, capacity: 300}]}";

    private final Api api = TestService.shared().api();

    private JsonNode finish(String id) {
        return await().atMost(Duration.ofSeconds(90))
                .until(
                        () -> api.get("/v1/experiments/" + id).json(),
                        experiment -> experiment.get("ended").equals(experiment.get("jobs")));
    }

    @Test
    void aGridOverModelAndSolverGivesATableAsJsonAndCsv() {
        String id = api.post(
                        "/v1/experiments",
                        "{job: {model: " + QUEUE
                                + "}, grid: {model.arrivalRate: [1, 2, 3], 'model.servers[0].holdingCost': [2], /solver/name: [auto, policy-iteration], model.name: ['=1+1']}}")
                .id();
        JsonNode experiment = finish(id);
        assertThat(experiment.get("status").asString()).isEqualTo("succeeded");
        assertThat(experiment.get("rows").values()).hasSize(6).allSatisfy(row -> {
            double arrivals = row.at("/point/model.arrivalRate").asDouble();
            assertThat(row.at("/result/value").asDouble()).isCloseTo(2 * arrivals / (4 - arrivals), within(1e-6));
        });
        List<String> csv = api.with("Accept", "text/csv")
                .get("/v1/experiments/" + id)
                .text()
                .lines()
                .toList();
        assertThat(csv).hasSize(7).element(2).asString().startsWith("1,2,policy-iteration,'=1+1,succeeded,0.6666");
        String job = "/v1/jobs/" + experiment.at("/rows/0/jobId").asString();
        String model = "/v1/models/" + api.get(job).json().get("modelId").asString();
        assertThat(api.delete("/v1/experiments/" + id).status()).isEqualTo(204);
        assertThat(Stream.of(job, model, "/v1/experiments/" + id)
                        .map(path -> api.get(path).status()))
                .containsOnly(404);
    }

    @Test
    void aCancelEndsEveryJob() {
        String id = api.post(
                        "/v1/experiments",
                        "{job: {model: " + Models.TAXICAB
                                + ", task: simulate, policy: {rule: random}, horizon: 1e15}, grid: {seed: [1, 2, 3, 4, 5]}}")
                .id();
        api.post("/v1/experiments/" + id + "/cancel", "");
        assertThat(finish(id).get("rows").values())
                .hasSize(5)
                .allMatch(row -> row.get("status").asString().equals("cancelled"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "model.arrivalRate: [1, -2]|/job/model/arrivalRate|:-2",
                "model.arivalRate: [1]|/job/model/arivalRate|Did you mean",
                "model.servers.1.capacity: [1]|/grid/model.servers.1.capacity|no '1'",
                "seed: []|/grid/seed|at least one",
                "a: &n [0, 1, 2, 3, 4, 5], b: *n, c: *n, d: *n|/grid|1,296 jobs"
            })
    void oneBadPointRefusesTheWholeExperiment(String grid, String pointer, String message) {
        String newest = api.get("/v1/jobs?limit=1").json().at("/items/0/id").toString();
        JsonNode fault = api.post("/v1/experiments", "{job: {model: " + QUEUE + "}, grid: {" + grid + "}}")
                .json()
                .at("/errors/0");
        assertThat(fault.get("pointer").asString()).isEqualTo(pointer);
        assertThat(fault.get("detail").asString()).contains(message);
        assertThat(api.get("/v1/jobs?limit=1").json().at("/items/0/id").toString())
                .isEqualTo(newest);
    }
}
