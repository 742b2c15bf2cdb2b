package dev.sojourn.service.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class NamedPolicyTest {
    private static final String STATES = "{states: [a, b]}";
    private static TestService service;
    private static Api api;

    @BeforeAll
    static void start() {
        service = TestService.start(TestService.keys("ada", "bo", "cy"), "--sojourn.quotas.policy-versions=12");
        api = service.as("ada");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    /** A job whose policy takes the given action everywhere. */
    private static String solved(Api client, String action, String fields) {
        String id = client.submit(
                "{kind: tabular, choices: [{state: a, action: %1$s, cost: 1, to: {b: 1}}, {state: b, action: %1$s, cost: 2, to: {a: 1}}]}"
                        .formatted(action),
                fields);
        client.finish(id);
        return id;
    }

    private static Api.Reply publish(Api client, String name, String job) {
        return client.put("/v1/policies/" + name, "{jobId: " + job + "}");
    }

    @Test
    void aNameServesItsLatestVersionRollsBackAndProtectsItsJobs() {
        String first = solved(api, "old", "");
        String second = solved(api, "new", "");
        String tag = publish(api, "life", first).header("ETag");

        assertThat(publish(api, "life", first).json().get("version").asInt()).isEqualTo(1);
        assertThat(publish(api.with("If-Match", tag), "life", second)
                        .json()
                        .get("version")
                        .asInt())
                .isEqualTo(2);
        assertThat(publish(api.with("If-Match", tag), "life", first).status()).isEqualTo(412);
        assertThat(publish(api.with("If-None-Match", "*"), "life", first).status())
                .isEqualTo(412);
        assertThat(api.post("/v1/policies/life/lookup", STATES).text()).contains("\"new\"", "\"version\":2");
        assertThat(api.put("/v1/policies/life", "{version: 1}").header("ETag")).isEqualTo(tag);
        assertThat(api.with("If-None-Match", tag).get("/v1/policies/life").status())
                .isEqualTo(304);
        assertThat(api.get("/v1/policies/life/policy").text()).contains("a,old");
        assertThat(api.get("/v1/policies/life/versions")
                        .json()
                        .get("items")
                        .valueStream()
                        .map(version -> version.get("served").asBoolean()))
                .containsExactly(false, true);
        assertThat(api.get("/v1/policies").text()).contains("life");

        assertThat(api.delete("/v1/jobs/" + second).status()).isEqualTo(409);
        assertThat(api.delete("/v1/policies/life/versions/1").status()).isEqualTo(409);
        assertThat(api.delete("/v1/policies/life/versions/2").status()).isEqualTo(204);
        assertThat(api.delete("/v1/jobs/" + second).status()).isEqualTo(204);
        assertThat(api.delete("/v1/policies/life").status()).isEqualTo(204);
        assertThat(api.post("/v1/policies/life/lookup", STATES).status()).isEqualTo(404);
        assertThat(api.delete("/v1/jobs/" + first).status()).isEqualTo(204);
    }

    @Test
    void aJobThatStoppedEarlyIsTakenOnlyIfAskedFor() {
        String job = api.submit(Models.inventory(3, 8), "maxIterations: 1");
        api.finish(job);

        assertThat(publish(api, "early", job).text()).contains("acceptUnfinished");
        assertThat(api.put("/v1/policies/early", "{acceptUnfinished: true, jobId: " + job + "}")
                        .json()
                        .get("stopReason")
                        .asString())
                .isEqualTo("iteration-limit");
    }

    @Test
    void aNameIsAPolicyInAnyJobAndOnlyItsTenantSeesIt() {
        String job = solved(api, "go", "");
        publish(api, "mine", job);
        JsonNode evaluated = api.finish(solved(
                api,
                "go",
                "task: evaluate, policy: {name: mine}, compareWith: {planner: rollout, base: [{name: mine}]}"));

        assertThat(evaluated.at("/result/value").asDouble()).isCloseTo(1.5, within(1e-6));
        assertThat(evaluated.at("/request/policy/jobId").asString()).isEqualTo(job);
        assertThat(api.finish(solved(api, "go", "warmStart: {name: mine}"))
                        .get("status")
                        .asString())
                .isEqualTo("succeeded");
        assertThat(service.as("bo").post("/v1/policies/mine/lookup", STATES).status())
                .isEqualTo(404);
        assertThat(publish(service.as("bo"), "stolen", job).status()).isEqualTo(404);
        assertThat(service.as("bo")
                        .post("/v1/jobs", "{model: " + Models.TAXICAB + ", task: evaluate, policy: {name: mine}}")
                        .text())
                .contains("No policy is published");
    }

    @Test
    void lookupsDuringChangesAreNeverMixedOrMissingAndTheQuotaEndsTheChanges() {
        Api cy = service.as("cy");
        List<String> jobs = List.of(solved(cy, "even", ""), solved(cy, "odd", ""));
        publish(cy, "busy", jobs.get(1));
        CompletableFuture<Void> changes = CompletableFuture.runAsync(() ->
                IntStream.rangeClosed(2, 12).forEach(version -> publish(cy, "busy", jobs.get(version % 2))));
        do {
            JsonNode reply = cy.post("/v1/policies/busy/lookup", STATES).json();

            assertThat(reply.get("decisions")
                            .valueStream()
                            .map(decision -> decision.get("action").asString()))
                    .hasSize(2)
                    .containsOnly(reply.get("version").asInt() % 2 == 0 ? "even" : "odd");
        } while (!changes.isDone());
        assertThat(publish(cy, "busy", jobs.get(1)).status()).isEqualTo(429);
    }

    @Test
    void retentionPassesAPublishedJobOver() {
        try (TestService brief = TestService.start("--sojourn.retention=3s")) {
            String kept = solved(brief.api(), "go", "");
            publish(brief.api(), "kept", kept);
            String later = solved(brief.api(), "go", "");
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> brief.api().get("/v1/jobs/" + later).status() == 404);

            assertThat(brief.api().post("/v1/policies/kept/lookup", STATES).status())
                    .isEqualTo(200);
        }
    }

    @Test
    void aRandomisedPolicyCarriesItsDistributionEverywhere() {
        String job = api.submit(
                "{kind: tabular, choices: [{state: s, action: safe, cost: 3, to: {s: 1}}, {state: s, action: rash, cost: 1, to: {s: 1}, measures: {risk: 1}}]}",
                "constraints: [{measure: risk, atMost: 0.25}]");
        api.finish(job);
        publish(api, "mixed", job);
        JsonNode decision =
                api.post("/v1/policies/mixed/lookup", "{states: [s]}").json().at("/decisions/0");

        assertThat(decision.get("action").asString()).isEqualTo("safe");
        assertThat(decision.at("/distribution/1/probability").asDouble()).isCloseTo(0.25, within(1e-6));
        assertThat(api.get("/v1/policies/mixed/policy").text()).contains("distribution", "rash");
        assertThat(api.get("/v1/policies/mixed/policy?format=ndjson")
                        .json()
                        .at("/distribution/1/action")
                        .asString())
                .isEqualTo("rash");
    }
}
