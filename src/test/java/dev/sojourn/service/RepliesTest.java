package dev.sojourn.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import dev.sojourn.input.Json;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Real replies, and the examples' requests, against the committed OpenAPI document. */
class RepliesTest {
    private final Api api = TestService.shared().api();
    private final JsonNode document;
    private final Set<String> checked = new HashSet<>();

    RepliesTest() throws IOException {
        document = Requests.tree(Files.readString(Path.of("openapi", "sojourn.yaml")));
        // A field that the document lacks is a fault too.
        document.at("/components/schemas").values().stream()
                .filter(schema -> schema.has("properties"))
                .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    }

    private List<?> faults(JsonNode reference, JsonNode value) {
        ObjectNode schema = Json.MAPPER.createObjectNode().set("components", document.get("components"));
        schema.putArray("allOf").add(reference);
        return SchemaRegistry.withDialect(Dialects.getOpenApi30())
                .getSchema(schema)
                .validate(value);
    }

    private JsonNode call(String method, String template, String id, String body) {
        Api.Reply reply = api.with("Prefer", "wait=60")
                .send(
                        method,
                        template.replace("{id}", id).replace("{name}", id).replace("{other}", id),
                        "application/yaml",
                        body.getBytes(UTF_8));
        JsonNode operation = document.get("paths").get(template).get(method.toLowerCase(Locale.ROOT));
        JsonNode schema = operation.at(
                reply.status() >= 400
                        ? "/responses/default/content/application~1problem+json/schema"
                        : "/responses/" + reply.status() + "/content/application~1json/schema");
        assertThat(schema.isObject()).as(method + template + reply.status()).isTrue();
        assertThat(faults(schema, reply.json())).as(reply.text()).isEmpty();
        if (!body.isEmpty() && reply.status() < 400) {
            assertThat(faults(operation.at("/requestBody/content/application~1json/schema"), Requests.tree(body)))
                    .as(body)
                    .isEmpty();
        }
        checked.add(operation.get("operationId").asString());
        return reply.json();
    }

    @Test
    void everyRouteThatAnswersInJsonKeepsToItsSchema() {
        for (JsonNode example : call("GET", "/v1/examples", "", "").get("items")) {
            call(
                    "POST",
                    example.get("route").asString(),
                    "",
                    example.get("text").asString());
        }
        String infinite = call(
                        "POST",
                        "/v1/jobs",
                        "",
                        "{model: " + Models.routing(0, 2) + ", criterion: {type: total, until: x1 == 2}}")
                .get("id")
                .asString();
        call(
                "POST",
                "/v1/jobs",
                "",
                "{model: " + Models.TAXICAB
                        + ", task: simulate, replications: 1, policies: [{rule: greedy}, {rule: random}]}");
        call(
                "POST",
                "/v1/jobs",
                "",
                "{model: " + Models.TAXICAB + ", task: decide, state: A, policy: {planner: rollout, samples: 1}}");
        call("POST", "/v1/jobs", "", "{model: {kind: routng}}");
        call("POST", "/v1/models/validate", "", Models.TAXICAB);
        String solved = call("POST", "/v1/jobs", "", "{model: " + Models.TAXICAB + "}")
                .get("id")
                .asString();
        call("PUT", "/v1/policies/{name}", "replies", "{jobId: " + solved + "}");
        call("POST", "/v1/policies/{name}/lookup", "replies", "{states: [A]}");
        Map<String, String> ids = Map.of(
                "policies",
                "replies",
                "jobs",
                infinite,
                "models",
                call("POST", "/v1/models", "", Models.TAXICAB).get("id").asString(),
                "experiments",
                call("GET", "/v1/experiments", "", "").at("/items/0/id").asString());
        call("POST", "/v1/jobs/{id}/policy/lookup", infinite, "{states: [{x1: 0, x2: 0, x3: 0}]}");
        call("POST", "/v1/jobs/{id}/policy/slice", infinite, "{x: x1}");
        call("POST", "/v1/jobs/{id}/faults", solved, "{model: " + Models.TAXICAB + "}");
        document.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((verb, operation) -> {
                    if (!operation.has("requestBody")
                            && !operation.get("operationId").asString().startsWith("download")
                            && operation.at("/responses/200/content").has("application/json")) {
                        call(verb.toUpperCase(Locale.ROOT), path, ids.getOrDefault(path.split("/", -1)[2], ""), "");
                    }
                }));
        assertThat(document.findValues("operationId").stream()
                        .map(JsonNode::asString)
                        .filter(id -> !checked.contains(id)))
                .allMatch(id -> id.matches("delete.*|watchJob|download.*"));
    }

    @Test
    void aWrongReplyWouldBeNoticed() {
        JsonNode interval = Json.tree(Map.of("$ref", "#/components/schemas/Interval"));
        assertThat(faults(interval, Requests.tree("{mean: 1, halfWidth: Infinity}")))
                .isEmpty();
        assertThat(faults(interval, Requests.tree("{mean: 1, halfWidth: wide}")))
                .isNotEmpty();
        assertThat(faults(interval, Requests.tree("{mean: 1, halfWidth: 1, extra: 1}")))
                .isNotEmpty();
    }
}
