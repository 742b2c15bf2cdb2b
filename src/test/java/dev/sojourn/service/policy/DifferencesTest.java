package dev.sojourn.service.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Json;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class DifferencesTest {

    /** It pays to act at one age, on one shift. */
    private static final String AGES = """
            {kind: factored, %s constants: {at: 101}, variables: {age: {min: 0, max: 365}, shift: {min: 0, max: 1}},
             decisions: {act: {min: 0, max: 1}}, cost: "act * (age == at && shift == 1 ? -1 : 1)",
             next: {age: "(age + %d) %% 366", shift: "age == 0 ? 1 - shift : shift"}}""";

    private final Api api = TestService.shared().api();

    private String solved(String model, String fields) {
        String id = api.submit(model, fields);
        assertThat(api.finish(id).has("result")).isTrue();
        return id;
    }

    private Api.Reply compare(String first, String second) {
        return api.get("/v1/jobs/" + first + "/policy/differences/" + second);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "reachableOnly: true,"})
    void oneStateAmongManyIsFoundHoweverTheStatesAreOrdered(String order) {
        String first = solved(AGES.formatted(order, 1), "seed: 0");
        JsonNode found = compare(first, solved(AGES.formatted(order, 365), "constants: {at: 999}"))
                .json();

        assertThat(found.get("states").asInt()).isEqualTo(732);
        assertThat(found.get("differing").asInt()).isOne();
        assertThat(found.at("/some/0/first/state")).hasToString("{\"age\":101,\"shift\":1}");
        assertThat(found.at("/some/0/first/action/act").asInt()).isOne();
        assertThat(found.at("/some/0/second/action/act").asInt()).isZero();
        assertThat(compare(first, first).json().get("differing").asInt()).isZero();
    }

    @Test
    void everyStageCountsAsItDoesInTheDownloads() {
        String model = Models.example("stock.yaml");
        String lasting = solved(model, "seed: 0");
        String staged = solved(model, "criterion: {type: finite-horizon, horizon: 30}");
        Function<String, List<JsonNode>> rows = id -> api.get("/v1/jobs/" + id + "/policy?format=ndjson")
                .text()
                .lines()
                .map(Json.MAPPER::readTree)
                .toList();
        Map<JsonNode, JsonNode> always = rows.apply(lasting).stream()
                .collect(Collectors.toMap(row -> row.get("state"), row -> row.get("action")));
        long expected = rows.apply(staged).stream()
                .filter(row -> !row.get("action").equals(always.get(row.get("state"))))
                .count();

        assertThat(compare(lasting, staged).json().get("differing").asLong())
                .isEqualTo(expected)
                .isPositive();
        assertThat(compare(staged, lasting).json().get("stages").asInt()).isEqualTo(30);
        assertThat(compare(staged, solved(Models.TAXICAB, "seed: 0")).text()).contains("different variables");
    }

    @Test
    void chancesCountAsMuchAsActions() {
        String model = """
                {kind: factored, variables: {s: {min: 0, max: 0}}, decisions: {a: {min: 0, max: 1}}, reward: a, measures: {used: a}, next: {s: 0}}""";
        String first = solved(model, "constraints: [{measure: used, atMost: 0.2}]");
        JsonNode found = compare(first, solved(model, "constraints: [{measure: used, atMost: 0.3}]"))
                .json();
        JsonNode plane =
                api.post("/v1/jobs/" + first + "/policy/slice", "{x: s}").json();

        assertThat(found.get("differing").asInt()).isOne();
        assertThat(found.at("/some/0/second/distribution/1/probability").asDouble())
                .isCloseTo(0.3, within(1e-6));
        assertThat(plane.at("/draws/0/distribution")).isEqualTo(found.at("/some/0/first/distribution"));
    }
}
