package dev.sojourn.service.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.library.LearnedPolicy;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.LargeModels;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A learned policy, and a published rule, through every route that a table has. */
class LearnedPolicyTest {
    private static final String SHOP = """
            {kind: factored, constants: {level: 9, mean: 3}, variables: {stock: {min: 0, max: 20}, due: {min: 0, max: 8}},
             decisions: {order: {min: 0, max: 8}}, allowed: order == 0 || stock + due + order <= 20, random: {demand: {poisson: mean}},
             cost: "max(stock - demand, 0) + 9 * max(demand - stock, 0)", next: {stock: "min(20, max(stock - demand, 0) + due)", due: order},
             rules: {baseStock: {order: "max(0, min(8, level - stock - due))"}}}""";

    private static final Api API = TestService.shared().api();
    private static String model;
    private static String job;
    private static JsonNode result;

    @BeforeAll
    static void learn() {
        model = API.post("/v1/models", SHOP).id();
        job = API.post(
                        "/v1/jobs",
                        "{modelId: %s, task: learn, maxIterations: 300, constants: {mean: 4}}".formatted(model))
                .id();
        result = API.finish(job).get("result");
    }

    private static JsonNode run(String fields) {
        return API.finish(API.post(
                        "/v1/jobs",
                        "{modelId: %s, constants: {mean: 4}, %s}".formatted(model, fields.replace("JOB", job)))
                .id());
    }

    private static List<Map<String, Integer>> states() {
        return IntStream.range(0, 21 * 9)
                .mapToObj(i -> Map.of("stock", i / 9, "due", i % 9))
                .toList();
    }

    private static List<Integer> orders(String route) {
        return API.post(route + "/lookup", Json.write(Map.of("states", states())))
                .json()
                .get("decisions")
                .valueStream()
                .map(decision -> decision.at("/action/order").asInt())
                .toList();
    }

    private static LearnedPolicy loaded(String file) throws IOException {
        return LearnedPolicy.load(new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void aLookupANameAnEvaluationAndTheDownloadAllTakeTheSameActions() throws IOException {
        List<Integer> orders = orders("/v1/jobs/" + job + "/policy");
        JsonNode evaluated = run("task: evaluate, policy: {jobId: JOB}");
        API.put("/v1/policies/learned", "{jobId: " + job + "}");
        Api.Reply file = API.get("/v1/policies/learned/policy");
        LearnedPolicy policy = loaded(file.text());

        assertThat(orders.stream().distinct()).hasSizeGreaterThan(4);
        assertThat(orders("/v1/jobs/" + evaluated.get("id").asString() + "/policy"))
                .isEqualTo(orders);
        assertThat(orders("/v1/policies/learned")).isEqualTo(orders);
        assertThat(states().stream()
                        .map(state -> policy.action(state).get("order"))
                        .toList())
                .isEqualTo(orders);
        assertThat(file.header("Content-Disposition")).contains("learned-v1.json");
        assertThat(evaluated.at("/result/value").asDouble())
                .isCloseTo(result.get("value").asDouble(), withinPercentage(1));
        assertThat(Requests.refusal(() -> policy.action(Map.of("stock", 21, "due", 0))))
                .contains("/state/stock", "0 to 20");
    }

    @Test
    void everyTaskTakesIt() {
        double value = result.get("value").asDouble();
        String experiment = API.post(
                        "/v1/experiments",
                        "{job: {modelId: %s, task: evaluate, policy: {jobId: %s}}, grid: {constants.mean: [3, 4]}}"
                                .formatted(model, job))
                .id();

        assertThat(run("task: simulate, policy: {jobId: JOB}")
                        .at("/result/value")
                        .asDouble())
                .isCloseTo(value, withinPercentage(2));
        assertThat(run("task: explain, policy: {jobId: JOB}")
                        .at("/result/value")
                        .asDouble())
                .isCloseTo(value, withinPercentage(10));
        assertThat(run("task: decide, state: {stock: 0, due: 0}, policy: {jobId: JOB}")
                        .at("/result/action/order")
                        .asInt())
                .isEqualTo(orders("/v1/jobs/" + job + "/policy").get(0));
        assertThat(run("task: decide, state: {stock: 0, due: 0}, policy: {planner: rollout, base: [{jobId: JOB}]}")
                        .at("/result/action/order")
                        .asInt())
                .isBetween(5, 8);
        await().atMost(Duration.ofSeconds(60))
                .untilAsserted(() -> assertThat(API.get("/v1/experiments/" + experiment)
                                .json()
                                .at("/rows/1/result/value")
                                .asDouble(0))
                        .isCloseTo(value, withinPercentage(1)));
    }

    @Test
    void itHasAMapButNoRowsOrValues() {
        String route = "/v1/jobs/" + job + "/policy";
        JsonNode plane = API.post(route + "/slice", "{x: due, y: stock, yRange: [0, 20]}")
                .json();

        assertThat(API.get(route + "/outline").json().get("function").asBoolean())
                .isTrue();
        assertThat(plane.get("action")
                        .valueStream()
                        .map(i ->
                                plane.get("actions").get(i.asInt()).get("order").asInt())
                        .toList())
                .isEqualTo(orders(route).subList(0, plane.get("cells").size()))
                .hasSizeGreaterThan(100);
        assertThat(API.get(route + "/rows").text()).contains("has no rows");
        assertThat(API.get(route + "/differences/" + job).status()).isEqualTo(409);
        assertThat(API.get(route + "?format=csv").text()).contains("Leave 'format' out");
        assertThat(API.post(route + "/lookup", "{states: [{stock: 0, due: 0}], actionValues: true}")
                        .text())
                .contains("has no values");
        assertThat(API.post("/v1/jobs", "{modelId: %s, warmStart: {jobId: %s}}".formatted(model, job))
                        .text())
                .contains("has no values");
        assertThat(API.post(
                                "/v1/jobs",
                                "{model: %s, task: simulate, policy: {jobId: %s}}".formatted(LargeModels.TRUCK, job))
                        .text())
                .contains("a function of 'stock'");
    }

    @Test
    void aRuleIsPublishedOnceAtEachSetting() throws IOException {
        String rule = "{modelId: " + model + ", policy: {rule: baseStock, constants: {level: %d}}}";
        API.put("/v1/policies/rule", rule.formatted(5));

        assertThat(API.put("/v1/policies/rule", rule.formatted(5))
                        .json()
                        .get("version")
                        .asInt())
                .isEqualTo(1);
        assertThat(orders("/v1/policies/rule")).startsWith(5, 4, 3, 2, 1, 0);
        assertThat(API.put("/v1/policies/rule", rule.formatted(7))
                        .json()
                        .get("version")
                        .asInt())
                .isEqualTo(2);
        assertThat(loaded(API.get("/v1/policies/rule/policy").text()).action(Map.of("stock", 1, "due", 2)))
                .containsEntry("order", 4);
        assertThat(run("task: evaluate, policy: {name: rule}").at("/result/value"))
                .isEqualTo(run("task: evaluate, policy: {rule: baseStock, constants: {level: 7}}")
                        .at("/result/value"));
        assertThat(API.put("/v1/policies/rule", rule.formatted(99)).text()).contains("not allowed");
        assertThat(API.put("/v1/policies/rule", "{modelId: " + model + ", policy: {planner: rollout}}")
                        .text())
                .contains("cannot be stored");
        assertThat(API.put("/v1/policies/rule", "{policy: {rule: baseStock}}").text())
                .contains("together");
    }

    @Test
    void aRuleWithoutEquationsIsAskedThroughItsModel() throws IOException {
        String hospital = API.post("/v1/models", Models.HOSPITAL).id();
        API.put("/v1/policies/ward", "{modelId: " + hospital + ", policy: {rule: greedy}}");
        LearnedPolicy policy = loaded(API.get("/v1/policies/ward/policy").text());
        Map<String, Integer> state = policy.variables().stream().collect(Collectors.toMap(name -> name, name -> 1));

        assertThat(policy.action(state))
                .isEqualTo(Requests.run(
                                Models.HOSPITAL, "task: decide, policy: {rule: greedy}, state: " + Json.write(state))
                        .action());
    }

    @Test
    void aDownloadOfFormatFiveStillOpensAndADamagedOneIsRefused() throws IOException {
        Path kept = Path.of("src/test/resources/policy-5.json");

        String file = Files.readString(kept);
        LearnedPolicy policy = LearnedPolicy.load(kept);

        assertThat(IntStream.range(0, 12)
                        .mapToObj(stock ->
                                policy.action(Map.of("stock", stock, "due", 3)).get("order")))
                .containsExactly(8, 8, 7, 6, 6, 5, 5, 5, 4, 4, 3, 2);
        for (String damaged : List.of(
                file.replace("\"#0\"", "\"#9999\""),
                file.replace("\"add\"", "\"plus\""),
                file.replace("\"weights\":[", "\"weights\":[1,"),
                file.replace("\"version\":5", "\"version\":6"),
                file.substring(0, file.length() / 2),
                "state,action")) {
            assertThatThrownBy(() -> loaded(damaged)).isInstanceOf(InvalidInputException.class);
        }
    }
}
