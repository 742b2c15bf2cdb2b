package dev.sojourn.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.sojourn.service.database.EmbeddedDatabase;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.TestDatabase;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * Real worker processes, a real PostgreSQL and an API node, with something going wrong. The workers run the scalar kernel
 * without the optimising compiler, so they start quickly and a solve lasts long enough to be hit.
 */
@org.junit.jupiter.api.Tag("slow")
class FaultsIT {
    private static final int STATES = 51 * 51 * 51;
    private static final String LONG = Models.inventory(10, 40);
    private static final String SLOWLY = "solver: {name: value-iteration}";
    private static final List<ServiceProcess> WORKERS = new ArrayList<>();

    @TempDir
    static Path folder;

    private static EmbeddedDatabase database;
    private static TestService node;
    private static Api api;
    private static Result truth;

    @BeforeAll
    static void start() throws IOException {
        database = new EmbeddedDatabase(folder.resolve("data"));
        node = TestService.on(TestDatabase.of(database), "--sojourn.role=api");
        api = node.api();
        addWorker();
        addWorker();
        truth = Requests.run(LONG, "seed: 0");
    }

    @AfterAll
    static void stop() throws IOException {
        WORKERS.forEach(ServiceProcess::kill);
        node.close();
        database.close();
    }

    private static void addWorker() throws IOException {
        List<String> command = new ArrayList<>(
                List.of(ServiceProcess.java(), "-Xmx512m", ServiceProcess.QUICK_START, "-jar", ServiceProcess.jar()));
        command.addAll(List.of(node.database()
                .arguments(
                        "--sojourn.role=worker",
                        "--sojourn.worker.heartbeat=1s",
                        "--sojourn.worker.checkpoint-interval=100ms",
                        "--sojourn.worker.max-attempts=2")));
        WORKERS.add(ServiceProcess.launch(folder, command, Map.of()));
    }

    private static Stream<String> logged(String id, String text) {
        return WORKERS.stream()
                .flatMap(worker -> worker.log().lines())
                .filter(line -> line.contains(id) && line.contains(text));
    }

    private static ServiceProcess workerOf(String id, int attempt) {
        return await().atMost(Duration.ofSeconds(90))
                .until(
                        () -> WORKERS.stream()
                                .filter(worker -> worker.log()
                                        .lines()
                                        .anyMatch(line ->
                                                line.contains(id) && line.contains("Started attempt " + attempt)))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private static String startAndAwaitCheckpoint() {
        String id = api.submit(LONG, SLOWLY);
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> node.database()
                        .jdbc()
                        .sql("SELECT checkpoint IS NOT NULL FROM job WHERE id = ?::uuid")
                        .param(id)
                        .query(Boolean.class)
                        .single());
        return id;
    }

    private static void assertWholePolicy(String id) {
        assertThat(api.get("/v1/jobs/" + id + "/policy").text().lines().count()).isEqualTo(1 + STATES);
    }

    private static JsonNode assertEndedOnceAndRight(String id) {
        JsonNode job = api.finish(id);
        assertThat(job.at("/result/stopReason").asString("")).as(job.toString()).isEqualTo("converged");
        assertThat(job.at("/result/value").asDouble()).isCloseTo(truth.value(), within(2e-6));
        assertWholePolicy(id);
        assertThat(logged(id, "Ended as")).hasSize(1);
        assertThat(node.database()
                        .jdbc()
                        .sql("SELECT count(*) FROM checkpoint_chunk WHERE job_id = ?::uuid")
                        .param(id)
                        .query(Long.class)
                        .single())
                .isZero();
        return job;
    }

    @Test
    void aKilledWorkersJobResumesFromItsCheckpoint() throws IOException {
        String id = startAndAwaitCheckpoint();
        workerOf(id, 1).kill();
        addWorker();
        assertThat(assertEndedOnceAndRight(id).get("attempt").asInt()).isEqualTo(2);
        assertThat(logged(id, "Resumed from iteration")).isNotEmpty();
    }

    @Test
    void aWorkerThawedAfterItsLeaseWritesNothing() throws IOException {
        String id = startAndAwaitCheckpoint();
        ServiceProcess frozen = workerOf(id, 1);
        frozen.signal("STOP");
        workerOf(id, 2);
        frozen.signal("CONT");
        assertEndedOnceAndRight(id);
        assertThat(frozen.log().lines().filter(line -> line.contains(id)))
                .last()
                .asString()
                .contains("Dropped");
    }

    @Test
    void sigtermHandsTheJobBackAtNoCost() throws IOException {
        String id = startAndAwaitCheckpoint();
        api.awaitIteration(id, 200);
        workerOf(id, 1).close();
        addWorker();
        assertThat(assertEndedOnceAndRight(id).get("attempt").asInt()).isEqualTo(1);
        assertThat(logged(id, "Resumed from iteration").map(line -> Integer.valueOf(line.replaceFirst(".* ", ""))))
                .singleElement()
                .matches(iteration -> iteration >= 200);
    }

    @Test
    void aDatabaseRestartGives503AndHealsByItself() throws IOException {
        String id = startAndAwaitCheckpoint();
        database.stop();
        Api.Reply refused = api.get("/v1/jobs/" + id);
        // Longer than five heartbeats.
        LockSupport.parkNanos(Duration.ofSeconds(6).toNanos());
        database.start();
        assertThat(refused.status()).isEqualTo(503);
        assertThat(refused.header("Retry-After")).isNotEmpty();
        await().atMost(Duration.ofSeconds(30))
                .until(() -> api.get("/v1/jobs/" + id).status() == 200);
        assertThat(assertEndedOnceAndRight(id).get("attempt").asInt()).isOne();
    }

    @Test
    void aJobThatKeepsLosingItsWorkerFailsWithTheReason() throws IOException {
        String id = api.submit(LONG, SLOWLY + ", tolerance: 0, relativeTolerance: 0");
        for (int attempt = 1; attempt <= 2; attempt++) {
            workerOf(id, attempt).kill();
            addWorker();
        }
        assertThat(api.finish(id).at("/error/detail").asString()).contains("2 attempts", "max-attempts");
    }

    @Test
    void aCancelThatRacesCompletionLeavesOneEndingAndAWholePolicyOrNone() {
        String model = Models.inventory(4, 14);
        double gain = Requests.run(model, "seed: 0").value();
        for (int round = 0; round < 15; round++) {
            String id = api.submit(model, SLOWLY);
            LockSupport.parkNanos(round * 30_000_000L);
            api.post("/v1/jobs/" + id + "/cancel", "");
            JsonNode job = api.finish(id);
            Api.Reply policy = api.get("/v1/jobs/" + id + "/policy");
            assertThat(policy.status()).isEqualTo(job.has("result") ? 200 : 409);
            if (job.has("result")) {
                assertThat(policy.text().lines().count()).isEqualTo(1 + 19 * 19 * 19);
                assertThat(gain)
                        .isBetween(
                                job.at("/result/lower").asDouble() - 1e-6,
                                job.at("/result/upper").asDouble() + 1e-6);
                assertThat(job.get("status").asString())
                        .isEqualTo(
                                job.at("/result/stopReason").asString().equals("converged")
                                        ? "succeeded"
                                        : "cancelled");
            }
            assertThat(api.post("/v1/jobs/" + id + "/cancel", "").json()).isEqualTo(job);
        }
    }

    @Test
    void droppedDownloadsFreeTheirPlacesAndLeaveThePolicyWhole() throws IOException {
        String id = api.submit(LONG, "maxIterations: 1");
        api.finish(id);
        for (int dropped = 0; dropped < 110; dropped++) {
            var download = api.open("/v1/jobs/" + id + "/policy");
            try (InputStream rows = download.body()) {
                assertThat(download.statusCode()).isEqualTo(200);
                assertThat(rows.readNBytes(2)).asString(UTF_8).isEqualTo("x1");
            }
        }
        assertWholePolicy(id);
    }
}
