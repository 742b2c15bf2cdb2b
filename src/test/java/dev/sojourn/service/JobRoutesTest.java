package dev.sojourn.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.input.Json;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Gzip;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class JobRoutesTest {
    /** Some seconds of work, so that a test can catch it running. */
    private static final String SLOW = Models.inventory(25, 100);

    private final Api api = TestService.shared().api();

    @Test
    void aSmallJobIsAnsweredWithinTheWaitAndItsPolicyCanBeRead() {
        Api.Reply reply =
                api.with("Prefer", "respond-async, wait=60").post("/v1/jobs", "{model: " + Models.TAXICAB + "}");
        assertThat(reply.status()).isEqualTo(200);
        String job = reply.header("Location");
        assertThat(reply.json().at("/result/stopReason").asString()).isEqualTo("converged");
        assertThat(Models.TAXICAB_GAIN)
                .isBetween(
                        reply.json().at("/result/lower").asDouble(),
                        reply.json().at("/result/upper").asDouble());
        assertThat(api.get(job + "/policy").text().lines()).hasSize(4).startsWith("state,action,value,bias");
        assertThat(api.with("Accept", "application/x-ndjson")
                        .get(job + "/policy")
                        .text()
                        .lines()
                        .map(line -> Json.MAPPER.readTree(line).get("action").asString()))
                .containsExactly("stand", "stand", "stand");
        assertThat(api.post(job + "/policy/lookup", "states: [C, A]")
                        .json()
                        .at("/decisions/0/state")
                        .asString())
                .isEqualTo("C");
        assertThat(api.post(job + "/policy/lookup", "states: [A, b]").text())
                .contains("/states/1", "Did you mean 'B'?");
        assertThat(api.get("/actuator/prometheus").text())
                .contains(
                        "sojourn_queue_depth{",
                        "sojourn_job_wait_seconds_count{",
                        "sojourn_job_run_seconds_count{",
                        "sojourn_solver_iterations_total",
                        "sojourn_solver_gap");
    }

    @Test
    void aFiniteHorizonHasARulePerStage() {
        String id = api.submit(Models.TAXICAB, "criterion: {type: finite-horizon, horizon: 3}");
        api.finish(id);
        String policy = "/v1/jobs/" + id + "/policy";
        assertThat(api.get(policy).text().lines()).hasSize(10).endsWith("2,C,cruise,7.0");
        assertThat(api.get(policy + "?stage=2").text().lines()).hasSize(4);
        assertThat(api.post(policy + "/lookup", "states: [B]").text()).contains("stand");
        assertThat(api.post(policy + "/lookup", "{states: [B], stage: 2}").text())
                .contains("cruise");
        assertThat(api.post(policy + "/lookup", "{states: [B], stage: 3}").text())
                .contains("stages 0 to 2");
    }

    @Test
    void cancellingKeepsTheBestPolicyWithItsBounds() throws IOException {
        String id = api.submit(SLOW, "solver: {name: value-iteration}");
        String job = "/v1/jobs/" + id;
        try (InputStream events = api.open(job + "/events").body()) {
            api.awaitIteration(id, 20);
            assertThat(api.get(job + "/policy").status()).isEqualTo(409);
            api.post(job + "/cancel", "");
            assertThat(new String(events.readAllBytes(), UTF_8))
                    .contains("event: progress\n", "event: job\ndata: {\"id\":\"" + id);
        }
        JsonNode ended = api.finish(id);
        assertThat(ended.get("status").asString()).isEqualTo("cancelled");
        assertThat(3.40952)
                .isBetween(
                        ended.at("/result/lower").asDouble(),
                        ended.at("/result/upper").asDouble());
        assertThat(api.post(job + "/policy/lookup", "states: [{x1: -9, x2: 4, x3: 4}]")
                        .text())
                .contains("produce-1");
        assertThat(api.post(job + "/cancel", "").json()).isEqualTo(ended);
        assertThat(api.delete(job).status()).isEqualTo(204);
        assertThat(api.get(job).status()).isEqualTo(404);
        assertThat(api.get("/v1/models/" + ended.get("modelId").asString()).status())
                .isEqualTo(404);
    }

    @Test
    void limitsStopTheRunAndTheTraceStaysShort() {
        assertThat(api.finish(api.submit(
                                Models.inventory(10, 30), "solver: {name: value-iteration}, timeLimitSeconds: 0.01"))
                        .at("/result/stopReason")
                        .asString())
                .isEqualTo("time-limit");
        String id = api.submit(Models.inventory(10, 30), "solver: {name: value-iteration}, maxIterations: 1200");
        assertThat(api.finish(id).at("/result/stopReason").asString()).isEqualTo("iteration-limit");
        List<JsonNode> points = List.copyOf(
                api.get("/v1/jobs/" + id + "/trace").json().get("points").values());
        assertThat(points)
                .hasSizeBetween(250, 500)
                .allSatisfy(point -> assertThat(3.407527611)
                        .isBetween(
                                point.get("lower").asDouble(),
                                point.get("upper").asDouble()));
        assertThat(points.get(points.size() - 1).get("iteration").asInt()).isEqualTo(1200);
    }

    @Test
    void aRepeatedKeyMakesOneJobEvenInARace() {
        Api keyed = api.with("Idempotency-Key", UUID.randomUUID().toString());
        List<CompletableFuture<String>> ids = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> keyed.submit(Models.TAXICAB, "seed: 1"), task -> new Thread(task).start()))
                .limit(6)
                .toList();
        assertThat(ids.stream().map(CompletableFuture::join).distinct()).hasSize(1);
        assertThat(keyed.post("/v1/jobs", "{model: " + Models.TAXICAB + ", seed: 2}")
                        .text())
                .contains("used for another request");
    }

    @Test
    void listsArePagedAndFiltered() {
        String model = api.post("/v1/models", Models.TAXICAB).id();
        List<String> ids = IntStream.range(0, 5)
                .mapToObj(i -> api.post(
                                "/v1/jobs", "{modelId: %s, labels: {study: \"a'b\", part: p%d}}".formatted(model, i))
                        .id())
                .toList();
        ids.forEach(api::finish);
        List<String> seen = new ArrayList<>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = api.get("/v1/jobs?limit=2&status=succeeded&modelId=" + model + cursor)
                    .json();
            page.get("items").forEach(job -> seen.add(0, job.get("id").asString()));
            cursor =
                    page.has("nextCursor") ? "&cursor=" + page.get("nextCursor").asString() : null;
        }
        assertThat(seen).isEqualTo(ids);
        assertThat(api.get("/v1/jobs?label=study=a'b&label=part=p3")
                        .json()
                        .get("items")
                        .findValuesAsString("id"))
                .containsExactly(ids.get(3));
        assertThat(api.get("/v1/jobs?label=part&model=" + model).json().get("items"))
                .hasSize(5);

        assertThat(api.get("/v1/models/" + model).json().at("/definition/kind").asString())
                .isEqualTo("tabular");
        assertThat(api.delete("/v1/models/" + model).status()).isEqualTo(409);
        ids.forEach(id -> api.delete("/v1/jobs/" + id));
        assertThat(api.delete("/v1/models/" + model).status()).isEqualTo(204);
    }

    @Test
    void aFaultFoundWhileRunningFailsTheJobWithItsCause() {
        JsonNode job = api.finish(api.submit(Models.inventory(2, 2), "solver: {name: time-aggregation, order: [99]}"));
        assertThat(job.get("status").asString()).isEqualTo("failed");
        assertThat(job.at("/error/errors/0/pointer").asString()).isEqualTo("/solver/order");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "POST | /v1/jobs | {\"model\":  | 400 | line",
                "POST | /v1/jobs | [] | 422 | Expected an object",
                "POST | /v1/jobs | {} | 422 | modelId",
                "POST | /v1/jobs | {\"modelId\": \"00000000-0000-0000-0000-000000000000\"} | 422 | no model",
                "POST | /v1/models/validate | {\"kind\": \"inventry\"} | 422 | 'inventory'",
                "POST | /v1/models | `` | 400 | empty",
                "GET | /v1/jobs/seven | `` | 400 | 'seven'",
                "GET | /v1/jobs?status=done | `` | 400 | 'succeeded'",
                "GET | /v1/jobs?cursor=%27 | `` | 400 | nextCursor",
                "GET | /v1/jobs?label=%00 | `` | 400 | label",
                "GET | /v1/jobs?label=%ff | `` | 400 | encoding",
                "GET | /v1/models?limit=0 | `` | 400 | 1 to 500",
                "GET | /v1/jobs/00000000-0000-0000-0000-000000000000/events | `` | 404 | no job",
                "GET | /v2 | `` | 404 | no route",
                "PUT | /v1/jobs | {} | 405 | PUT"
            })
    void errorsAreProblemDetails(String method, String path, String body, int status, String expected) {
        Api.Reply reply = api.send(method, path, "application/json", body.getBytes(UTF_8));
        assertThat(reply.status()).as(reply.text()).isEqualTo(status);
        assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(reply.text()).contains(expected);
    }

    @Test
    void bodiesMayBeGzippedAndModelsUploaded() throws IOException {
        byte[] json = Requests.tree(Models.routing(1, 2_000_000_000)).toString().getBytes(UTF_8);
        JsonNode summary = api.with("Content-Encoding", "gzip")
                .send("POST", "/v1/models/validate", "application/json", Gzip.of(json))
                .json();
        assertThat(summary.get("states").bigIntegerValue())
                .isEqualTo(BigInteger.valueOf(2_000_000_001).pow(3));
        assertThat(summary.get("solvers")).isEmpty();
        assertThat(api.upload(Map.of("taxi.yaml", Models.TAXICAB))
                        .json()
                        .get("states")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void pagesOfOtherSitesAreTurnedAway() throws IOException {
        assertThat(api.with("Origin", "http://example.invalid").get("/v1/jobs").status())
                .isEqualTo(403);
        assertThat(api.with("Origin", api.base()).get("/v1/jobs").status()).isEqualTo(200);
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(api.base()).getPort())) {
            socket.getOutputStream().write("GET /v1/jobs HTTP/1.0\r\nHost: rebound.invalid\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 403");
        }
    }
}
