package dev.sojourn.service.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** One worker with little room: who goes first, and what happens to a job that does not fit. */
@Tag("slow")
class SchedulingTest {
    /** It never meets its tolerance in a test's time, and takes next to no memory. */
    private static final String ENDLESS = "task: simulate, policy: {rule: random}, horizon: 1e15";

    private static TestService service;
    private static Api ann;
    private static Api bob;
    private final List<String> endless = new ArrayList<>();

    @BeforeAll
    static void start() {
        service = TestService.start(
                TestService.keys("ann", "bob"),
                "--sojourn.worker.memory=100MB",
                "--sojourn.quotas.queued-jobs=3",
                "--sojourn.quotas.streams=2");
        ann = service.as("ann");
        bob = service.as("bob");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @AfterEach
    void clear() {
        endless.forEach(id -> ann.delete("/v1/jobs/" + id));
    }

    private String occupy(String model, String fields) {
        endless.add(ann.submit(model, fields));
        return endless.get(endless.size() - 1);
    }

    private static String status(String id) {
        return ann.get("/v1/jobs/" + id).json().get("status").asString();
    }

    private static void awaitRunning(String id) {
        await().atMost(Duration.ofSeconds(60)).until(() -> status(id).equals("running"));
    }

    @Test
    void shortJobsAndOtherTenantsGetPastAFullQueueWhichTakesNoMore() throws IOException {
        awaitRunning(occupy(Models.TAXICAB, ENDLESS));
        awaitRunning(occupy(Models.TAXICAB, ENDLESS));
        String waiting = occupy(Models.TAXICAB, ENDLESS + ", priority: 1000");
        assertThat(ann.finish(ann.submit(Models.TAXICAB, "task: decide, state: A, policy: {rule: greedy}"))
                        .at("/result/action")
                        .asString())
                .isEqualTo("cruise");
        occupy(Models.TAXICAB, ENDLESS);
        occupy(Models.TAXICAB, ENDLESS);
        Api.Reply refused = ann.post("/v1/jobs", "{model: " + Models.TAXICAB + "}");
        assertThat(refused.status()).isEqualTo(429);
        assertThat(refused.text()).contains("sojourn.quotas.queued-jobs");
        try (InputStream first = ann.open("/v1/jobs/" + waiting + "/events").body();
                InputStream second = ann.open("/v1/jobs/" + waiting + "/events").body()) {
            assertThat(ann.get("/v1/jobs/" + waiting + "/events").status()).isEqualTo(429);
        }
        String late = bob.submit(Models.TAXICAB, ENDLESS);
        ann.delete("/v1/jobs/" + endless.get(0));
        await().atMost(Duration.ofSeconds(60))
                .until(() -> bob.get("/v1/jobs/" + late).json().has("startedAt"));
        assertThat(status(waiting)).isEqualTo("queued");
        bob.delete("/v1/jobs/" + late);
    }

    @Test
    void aJobWaitsForRoomAndAnOversizedOneFailsAlone() {
        String holder = occupy(Models.TAXICAB, ENDLESS + ", replications: 1000000");
        await().atMost(Duration.ofSeconds(60))
                .until(() -> service.context().getBean(MemoryPool.class).free() < 45 << 20);
        // What the stages of a long horizon take shows only once the job runs.
        String growing =
                bob.submit(Models.inventory(5, 20), "criterion: {type: finite-horizon, horizon: 25000}, keep: nothing");
        await().atMost(Duration.ofSeconds(60))
                .until(() -> service.database()
                        .jdbc()
                        .sql("SELECT run = 1 AND status = 'queued' FROM job WHERE id = ?::uuid")
                        .param(growing)
                        .query(Boolean.class)
                        .single());
        assertThat(status(holder)).isEqualTo("running");
        String oversized = bob.submit(Models.inventory(25, 200), "seed: 0");
        ann.delete("/v1/jobs/" + holder);
        JsonNode job = bob.finish(growing);
        assertThat(job.get("attempt").asInt()).isEqualTo(1);
        assertThat(job.get("status").asString()).isEqualTo("succeeded");
        assertThat(bob.finish(oversized).at("/error/detail").asString()).contains("11,543,176 states", "100 MB");
        assertThat(bob.finish(bob.submit(Models.inventory(5, 20), "seed: 0"))
                        .get("status")
                        .asString())
                .isEqualTo("succeeded");
    }

    @Test
    void aFullStoreTakesNoMoreUntilOldJobsExpire() {
        try (TestService small = TestService.start("--sojourn.quotas.stored-bytes=5KB", "--sojourn.retention=3s")) {
            Api api = small.api();
            String id = api.submit(Models.inventory(5, 10), "seed: 0");
            api.finish(id);
            assertThat(api.post("/v1/models", Models.TAXICAB).text()).contains("429", "sojourn.quotas.stored-bytes");
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> api.get("/v1/jobs/" + id).status() == 404);
            assertThat(small.database()
                            .jdbc()
                            .sql("SELECT (SELECT count(*) FROM model) + (SELECT count(*) FROM policy_chunk)")
                            .query(Long.class)
                            .single())
                    .isZero();
            assertThat(api.post("/v1/models", Models.TAXICAB).status()).isEqualTo(201);
        }
    }
}
