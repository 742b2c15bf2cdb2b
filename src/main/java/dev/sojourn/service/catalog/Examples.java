package dev.sojourn.service.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.Documents;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Json;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.model.ModelKinds;
import dev.sojourn.solver.Solver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The requests in {@code examples/}, which ship in the jar. Each goes by the name of its file, without the extension. */
@Component
public class Examples {
    private final Map<String, JsonNode> jobs = new TreeMap<>();
    private final Map<String, JsonNode> experiments = new TreeMap<>();
    private final List<Example> all = new ArrayList<>();

    @Doc("A request that runs as it stands.")
    record Example(
            @Doc("Its name.") String name,
            @Doc("Where to POST it.") String route,
            @Doc("The body, as JSON or YAML.") String text) {}

    @Doc("The examples.")
    record ExampleList(
            @Doc("The jobs first, then the experiments.") List<Example> items) {}

    Examples() throws IOException {
        load("classpath:examples/*", "/v1/jobs", jobs);
        load("classpath:examples/experiments/*", "/v1/experiments", experiments);
        all.sort(Comparator.comparing(Example::route).reversed().thenComparing(Example::name));
    }

    private void load(String pattern, String route, Map<String, JsonNode> into) throws IOException {
        for (Resource resource : new PathMatchingResourcePatternResolver().getResources(pattern)) {
            String file = requireNonNullElse(resource.getFilename(), "");
            if (file.matches(".*\\.(json|yaml)")) {
                Example example = new Example(
                        file.substring(0, file.lastIndexOf('.')), route, resource.getContentAsString(UTF_8));
                all.add(example);
                into.put(example.name(), Documents.yaml(SourceFile.of(file, example.text())));
            }
        }
    }

    ExampleList list() {
        return new ExampleList(List.copyOf(all));
    }

    /** Bodies for the route with this id. One that is about a job is named after the example that makes the job. */
    public Map<String, JsonNode> bodies(String route) {
        return switch (route) {
            case "createJob" -> {
                // The document sorts them by name, and Swagger UI opens on the first.
                Map<String, JsonNode> bodies = new TreeMap<>(jobs);
                bodies.put("a small solve", ofKind("tabular"));
                yield bodies;
            }
            case "placeJobFaults" -> Map.of("for the job machine", ofKind("tabular"));
            case "createExperiment" -> Collections.unmodifiableMap(experiments);
            case "createModel", "validateModel" ->
                ModelKinds.ALL.members().stream()
                        .map(Union::tagOf)
                        .collect(Collectors.toMap(
                                kind -> kind, kind -> ofKind(kind).get("model")));
            case "publishPolicy" -> Map.of("roll back", Json.tree(Map.of("version", 1)));
            case "lookUpPolicy", "lookUpNamedPolicy" ->
                Map.of("for the job machine", Json.tree(Map.of("states", List.of("worn"))));
            case "slicePolicy" ->
                Map.of(
                        "for the job inventory",
                        Json.MAPPER.readTree("{\"x\": \"x1\", \"y\": \"x2\", \"fixed\": {\"x3\": 0}}"));
            default ->
                throw new IllegalStateException("The route " + route + " has a body, so it needs an example here.");
        };
    }

    /** The shortest request with a model of this kind, and one that solves it if there is any. */
    JsonNode ofKind(String kind) {
        return jobs.values().stream()
                .filter(job -> job.at("/model/kind").asString("").equals(kind))
                .min(Comparator.comparingInt((JsonNode job) -> job.has("task") ? 1 : 0)
                        .thenComparingInt(job -> job.toString().length()))
                .orElseThrow();
    }

    /** A request that names the solver, made from a plain one if no file has it. */
    JsonNode ofSolver(Solver solver) {
        return jobs.values().stream()
                .filter(job -> job.at("/solver/name").asString("").equals(solver.name()))
                .findFirst()
                .orElseGet(() -> {
                    ObjectNode job = (ObjectNode) ofKind("tabular").deepCopy();
                    job.putObject("solver").put("name", solver.name());
                    job.set(
                            "criterion",
                            Json.tree(
                                    solver.supports(new Criterion.Average())
                                            ? Map.of("type", "average")
                                            : new TreeMap<>(Map.of("type", "discounted", "discount", 0.95))));
                    return job;
                });
    }
}
