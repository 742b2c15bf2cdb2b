package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class OpenApiTest {
    private final Api api = TestService.shared().api();

    @Test
    void theCommittedDocumentIsTheOneServed() throws IOException {
        Path committed = Path.of("openapi", "sojourn.yaml");
        String served = api.get("/v3/api-docs.yaml").text();
        if (Boolean.getBoolean("openapi.update")) {
            Files.writeString(committed, served);
        }
        assertThat(Files.readString(committed).lines())
                .withFailMessage("%s is stale. Run: ./mvnw test -Dtest=OpenApiTest -Dopenapi.update", committed)
                .containsExactlyElementsOf(served.lines().toList());
        assertThat(api.get("/swagger-ui/index.html").text()).contains("swagger-ui");
    }

    @Test
    void everyRequestHasExamplesThatRunAsTheyStand() {
        JsonNode paths = api.get("/v3/api-docs").json().get("paths");
        Map<String, String> jobs = new HashMap<>();
        examples(paths.get("/v1/jobs")).forEachEntry((name, example) -> jobs.put(name, succeed(example.get("value"))));
        assertThat(examples(paths.get("/v1/experiments")).values())
                .isNotEmpty()
                .allSatisfy(example -> api.post(
                                "/v1/experiments", example.get("value").toString())
                        .json()
                        .get("rows")
                        .forEach(row -> assertThat(api.finish(row.get("jobId").asString())
                                        .get("status")
                                        .asString())
                                .isEqualTo("succeeded")));
        assertThat(api.put("/v1/policies/example", "{jobId: " + jobs.get("machine") + "}")
                        .status())
                .isEqualTo(200);
        paths.forEachEntry((path, item) -> {
            if (item.path("post").has("requestBody") && !path.matches("/v1/(jobs|experiments)")) {
                assertThat(examples(item)).as(path).isNotEmpty();
                examples(item).forEachEntry((name, example) -> {
                    String route = path.replace("{name}", "example")
                            .replace("{id}", jobs.getOrDefault(name.replace("for the job ", ""), ""));
                    Api.Reply reply = api.post(route, example.get("value").toString());
                    assertThat(reply.status()).as(path + " " + reply.text()).isBetween(200, 202);
                });
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"/v1/model-kinds", "/v1/solvers"})
    void everyEntryOfTheCatalogueHasAnExampleThatRuns(String path) {
        assertThat(api.get(path).json().get("items").values()).isNotEmpty().allSatisfy(entry -> {
            assertThat(entry.get("example").toString())
                    .contains(entry.get("name").toString());
            succeed(entry.get("example"));
        });
    }

    private static JsonNode examples(JsonNode pathItem) {
        return pathItem.at("/post/requestBody/content/application~1json/examples");
    }

    private String succeed(JsonNode request) {
        JsonNode job = api.finish(api.post("/v1/jobs", request.toString()).id());
        assertThat(job.at("/result/stopReason").asString("")).as(job.toString()).isEqualTo("converged");
        return job.get("id").asString();
    }
}
