package dev.sojourn.service.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.Documents;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.model.ModelKinds;
import dev.sojourn.solver.Solver;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import java.io.IOException;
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

/** The job requests in {@code examples/}, which ship in the jar. */
@Component
public class Examples {
    private final Map<String, JsonNode> jobs = new TreeMap<>();

    Examples() throws IOException {
        for (Resource resource : new PathMatchingResourcePatternResolver().getResources("classpath:examples/*")) {
            SourceFile file = SourceFile.of(
                    resource.getFilename(), resource.isReadable() ? resource.getContentAsString(UTF_8) : "");
            if (file.extension().matches("json|yaml")) {
                jobs.put(
                        requireNonNull(file.name()).replaceFirst("\\.\\w+$", ""),
                        file.extension().equals("json") ? Documents.json(file) : Documents.yaml(file));
            }
        }
    }

    /** By the name of their file, without its extension. */
    public Map<String, JsonNode> jobs() {
        return Collections.unmodifiableMap(jobs);
    }

    /** Bodies for a route that takes this type. */
    public Map<String, JsonNode> bodies(Class<?> type) {
        if (type == JobRequest.class) {
            return jobs();
        } else if (type == ModelDefinition.class) {
            return ModelKinds.ALL.members().stream()
                    .map(Union::tagOf)
                    .collect(Collectors.toMap(kind -> kind, kind -> ofKind(kind).get("model")));
        }
        String first = jobs.entrySet().stream()
                .filter(job -> !job.getValue().has("task"))
                .findFirst()
                .orElseThrow()
                .getKey();
        JsonNode model = requireNonNull(jobs.get(first)).get("model");
        Model built = Registry.BINDER.bind(model, ModelDefinition.class).build(new Faults(), Limits.DEFAULT);
        return Map.of(
                "for the job " + first,
                Json.tree(Map.of("states", List.of(built.states().describe(built.initialState())))));
    }

    /** The shortest request with a model of this kind, and one that solves it if there is any. */
    public JsonNode ofKind(String kind) {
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
