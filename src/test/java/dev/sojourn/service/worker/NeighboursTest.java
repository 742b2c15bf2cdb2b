package dev.sojourn.service.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Oversized;
import dev.sojourn.testing.TestService;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** One tenant's endless, slow and oversized jobs, and what they leave for another. */
class NeighboursTest {
    private static final String ENDLESS = "task: simulate, policy: {rule: random}, horizon: 1e15";
    private static final String SLOW_DECISION = "task: decide, state: A, policy: {planner: rollout, horizon: 1e12}";

    /** About 60 MB of the 100, for as long as it runs. */
    private static final String HOLDING = ENDLESS + ", replications: 1000000";

    private static TestService service;
    private static Api ann;
    private static Api bob;

    @BeforeAll
    static void start() {
        service = TestService.start(
                TestService.keys("ann", "bob"),
                "--sojourn.worker.memory=100MB",
                "--sojourn.worker.threads=3",
                "--sojourn.worker.short-threads=1",
                "--sojourn.worker.short-time=200ms",
                "--sojourn.worker.memory-patience=4s",
                "--sojourn.quotas.running-jobs=4");
        ann = service.as("ann");
        bob = service.as("bob");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @AfterEach
    void clear() {
        service.database().jdbc().sql("DELETE FROM job").update();
        await().atMost(Duration.ofSeconds(30))
                .until(() -> service.context()
                                .getBean(MeterRegistry.class)
                                .get("sojourn.jobs.running")
                                .gauge()
                                .value()
                        == 0);
    }

    private static long count(String condition) {
        return service.database()
                .jdbc()
                .sql("SELECT count(*) FROM job WHERE " + condition)
                .query(Long.class)
                .single();
    }

    private static void awaitCount(String condition, long count) {
        await().atMost(Duration.ofSeconds(60)).until(() -> count(condition) == count);
    }

    private static String ending(Api api, String model) {
        return api.finish(api.submit(model, "seed: 0")).get("status").asString();
    }

    @Test
    void slowJobsLeaveTheShortLaneAndATenantKeepsToItsQuota() {
        IntStream.range(0, 6).forEach(i -> ann.submit(Models.TAXICAB, SLOW_DECISION));
        awaitCount("status = 'running' AND (lane = 'ticket_long' OR started_at < now() - interval '1s')", 4);
        assertThat(ending(bob, Models.TAXICAB)).isEqualTo("succeeded");
        assertThat(count("status = 'running'")).isEqualTo(4);
        assertThat(count("attempt > 1")).isZero();
    }

    @Test
    void aJobThatCanNeverFitFailsThoughEveryLongThreadIsBusy() {
        IntStream.range(0, 3).forEach(i -> ann.submit(Models.TAXICAB, ENDLESS));
        awaitCount("status = 'running'", 3);
        assertThat(bob.finish(bob.submit(Models.inventory(200, 500), "seed: 0"))
                        .at("/error/detail")
                        .asString())
                .contains("100 MB");
    }

    @Test
    void smallerJobsPassOneThatWaitsUntilItHasWaitedLongEnough() {
        String holder = ann.submit(Models.TAXICAB, HOLDING);
        await().atMost(Duration.ofSeconds(60))
                .until(() -> service.context().getBean(MemoryPool.class).free() < 45 << 20);
        String large = bob.submit(Models.inventory(25, 75), "maxIterations: 1");
        String medium = Models.inventory(15, 45);
        assertThat(bob.finish(bob.submit(medium, "maxIterations: 1"))
                        .get("status")
                        .asString())
                .isEqualTo("succeeded");
        awaitCount("status = 'queued' AND created_at < now() - interval '5s'", 1);

        String late = bob.submit(Models.inventory(17, 50), "maxIterations: 1");
        assertThat(bob.finish(bob.submit(Models.inventory(5, 20), "seed: 0"))
                        .get("status")
                        .asString())
                .isEqualTo("succeeded");
        assertThat(count("status = 'queued' AND id = '" + late + "'")).isOne();
        ann.delete("/v1/jobs/" + holder);
        assertThat(bob.finish(large).has("startedAt")).isTrue();
        assertThat(bob.finish(late).get("status").asString()).isEqualTo("succeeded");
    }

    @Test
    void aBuildReportsItsProgressAndSaysWhenItWasCutShort() {
        String id = ann.submit(
                Oversized.SHOP
                        .replace("20000 - stock", "40")
                        .replace("max(stock + order - demand * (order % 2 + 1), 0)", "min(demand, 1)"),
                "solver: {name: policy-iteration}");
        await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(20))
                .until(() ->
                        ann.get("/v1/jobs/" + id).json().at("/progress/states").asLong(0) > 0);
        ann.post("/v1/jobs/" + id + "/cancel", "");
        assertThat(ann.finish(id).at("/error/detail").asString()).contains("being built", "no answer");
        assertThat(ann.finish(ann.submit(
                                Oversized.PRICES, "task: evaluate, policy: {rule: greedy}, timeLimitSeconds: 0.1"))
                        .at("/error/detail")
                        .asString())
                .contains("time limit", "no answer");
    }

    @Test
    void aRowTooLargeForThePoolIsRefusedWhileItGrows() {
        assertThat(ann.finish(ann.submit(Oversized.SHOP.replace("order % 2 + 1", "order % 7 + 1"), "seed: 0"))
                        .at("/error/detail")
                        .asString())
                .contains("100 MB");
    }

    @Test
    void longRequestsMakeShortPagesAndAllAreListed() {
        IntStream.range(0, 12).forEach(i -> ann.finish(ann.submit(Models.TAXICAB, "seed: 0")));
        service.database()
                .jdbc()
                .sql("UPDATE job SET request = json_build_object('padding', repeat('x', 500000))")
                .update();
        List<Integer> pages = new ArrayList<>();
        for (String query = ""; query != null; ) {
            JsonNode page = ann.get("/v1/jobs?limit=200" + query).json();
            pages.add(page.get("items").size());
            assertThat(page.at("/items/0/request/padding").asString()).hasSize(500_000);
            query = page.has("nextCursor") ? "&cursor=" + page.get("nextCursor").asString() : null;
        }
        assertThat(pages).containsExactly(5, 5, 2);
    }

    @Test
    void anUploadIsCountedWhileItArrives() {
        byte[] noise = new byte[110 << 20];
        new SplittableRandom(1).nextBytes(noise);
        Api.Reply reply = ann.send("POST", "/v1/models", "text/csv", noise);
        assertThat(reply.status()).isEqualTo(413);
        assertThat(reply.text()).containsPattern("takes over 10\\d MB");
        await().until(() -> service.context().getBean(MemoryPool.class).free() == 100 << 20);
    }

    @Test
    void theServicesOwnLimitEndsAnEndlessJob() {
        try (TestService limited = TestService.start("--sojourn.worker.max-run-time=1s")) {
            JsonNode result = limited.api()
                    .finish(limited.api().submit(Models.TAXICAB, ENDLESS + ", timeLimitSeconds: 9000"))
                    .get("result");
            assertThat(result.get("warnings").toString()).contains("max-run-time");
        }
    }
}
