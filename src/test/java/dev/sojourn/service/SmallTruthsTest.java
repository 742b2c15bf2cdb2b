package dev.sojourn.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Replies that are easy to get nearly right. */
class SmallTruthsTest {

    private final Api api = TestService.shared().api();

    private String solved(String model, String fields) {
        String id = api.submit(model, fields);
        api.finish(id);
        return id;
    }

    @Test
    void ifNoneMatchComparesWeaklyAndIfMatchDoesNot() {
        String change = "jobId: " + solved(Models.TAXICAB, "seed: 0");
        String weak = "W/" + api.put("/v1/policies/weakly", change).header("ETag");

        assertThat(api.with("If-None-Match", "\"other\", " + weak)
                        .put("/v1/policies/weakly", change)
                        .status())
                .isEqualTo(412);
        assertThat(api.with("If-Match", weak).put("/v1/policies/weakly", change).status())
                .isEqualTo(412);
        assertThat(api.with("If-None-Match", "W/\"other\"")
                        .put("/v1/policies/weakly", change)
                        .status())
                .isEqualTo(200);
    }

    @Test
    void aCellWithASemicolonIsQuoted() {
        String model = api.upload(
                        Map.of("t.csv", "state,action,next_state,probability,cost\n\"a;=1+1\",go,\"a;=1+1\",1,2\n"))
                .id();
        String experiment = api.post("/v1/experiments", "{job: {modelId: " + model + "}, grid: {name: ['b;=2']}}")
                .id();
        String job = api.get("/v1/experiments/" + experiment)
                .json()
                .at("/rows/0/jobId")
                .asString();
        api.finish(job);

        assertThat(api.get("/v1/jobs/" + job + "/policy").text()).contains("\"a;=1+1\",go");
        assertThat(api.get("/v1/experiments/" + experiment + "?format=csv").text())
                .contains("\"b;=2\"");
    }

    @Test
    void aSearchIgnoresCaseInAnyScriptAndFindsExperiments() {
        String job = solved(Models.TAXICAB, "name: Ärger im ΛΙΜΑΝΙ");
        String experiment = api.post(
                        "/v1/experiments", "{name: Überlast, job: {model: " + Models.TAXICAB + "}, grid: {seed: [7]}}")
                .id();
        BiFunction<String, String, JsonNode> found =
                (kind, text) -> api.get("/v1/" + kind + "?search=" + URLEncoder.encode(text, UTF_8))
                        .json()
                        .get("items");

        for (String text : List.of("ärger", "ÄRGER", "λιμανι")) {
            assertThat(found.apply("jobs", text))
                    .extracting(item -> item.get("id").asString())
                    .containsExactly(job);
        }
        assertThat(found.apply("jobs", "überlast").at("/0/point")).hasToString("{\"seed\":7}");
        assertThat(found.apply("experiments", "überL"))
                .extracting(item -> item.get("id").asString())
                .containsExactly(experiment);
        assertThat(found.apply("experiments", "ärger")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"min(10, 20 - s)|[0, 1]", "10|[0, min(3, s)]"})
    void anExpressionThatACommaCutsShortGetsAHint(String highest, String range) {
        String model =
                "{kind: factored, variables: {s: {min: 0, max: 20}}, decisions: {o: {min: 0, max: %s}}, random: {d: {uniform: %s}}, cost: s, next: {s: o}}"
                        .formatted(highest, range);

        assertThat(api.post("/v1/jobs", "model: " + model).text()).contains("a comma ends a value", "'min(");
        assertThat(api.post("/v1/models", model).text()).contains("a comma ends a value");
    }

    @Test
    void theFirstExampleOfAJobIsASmallSolve() {
        JsonNode first = api.get("/v3/api-docs")
                .json()
                .at("/paths/~1v1~1jobs/post/requestBody/content/application~1json/examples")
                .valueStream()
                .findFirst()
                .orElseThrow()
                .get("value");

        JsonNode job = api.finish(api.post("/v1/jobs", first.toString()).id());
        assertThat(job.get("task").asString()).isEqualTo("solve");
        assertThat(job.at("/result/states").asInt()).isLessThan(10);
    }
}
