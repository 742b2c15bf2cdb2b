package dev.sojourn.service.catalog;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Shape;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.model.ModelKinds;
import dev.sojourn.service.web.Route;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.Registry;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Lists the model kinds, the solvers and the examples, and tells callers who they are. */
@RestController
class CatalogController {
    private static final List<Criterion> CRITERIA = List.of(
            new Criterion.Average(),
            new Criterion.Discounted(0.5, null),
            new Criterion.FiniteHorizon(1, null, null),
            new Criterion.Total(""),
            new Criterion.Reach("", null, null, null));

    private final Examples examples;

    @Doc("The model kinds, or the solvers.")
    record Catalog(@Doc("One entry for each.") List<CatalogEntry> items) {}

    @Doc("A model kind or a solver.")
    record CatalogEntry(
            @Doc("The value of 'kind', or of a solver's 'name'.")
            String name,

            @Doc("What it is for.") String description,

            @Doc("The criteria that a solver handles.") @Nullable
            List<String> criteria,

            @Doc("Its fields. The OpenAPI document has their types.")
            List<CatalogOption> options,

            @Doc("A body for POST /v1/jobs that runs as it stands.")
            JsonNode example) {}

    @Doc("A field of a model kind or a solver.")
    record CatalogOption(
            @Doc("Its name.") String name,
            @Doc("Whether it must be given.") boolean required,
            @Doc("Its meaning.") String description) {}

    @Doc("Whose data a key or a token opens.")
    record Caller(
            @Doc("The tenant's name; 'default' if the service has no login.")
            String tenant) {}

    CatalogController(Examples examples) {
        this.examples = examples;
    }

    @GetMapping("/v1/model-kinds")
    @Route(id = "listModelKinds", summary = "List the kinds of model", reply = Catalog.class)
    Catalog kinds() {
        return new Catalog(ModelKinds.ALL.members().stream()
                .map(kind -> entry(kind, null, examples.ofKind(Union.tagOf(kind))))
                .toList());
    }

    @GetMapping("/v1/solvers")
    @Route(id = "listSolvers", summary = "List the solvers", reply = Catalog.class)
    Catalog solvers() {
        return new Catalog(Registry.solvers().stream()
                .map(solver -> entry(
                        solver.getClass(),
                        CRITERIA.stream()
                                .filter(solver::supports)
                                .map(Criterion::type)
                                .toList(),
                        examples.ofSolver(solver)))
                .toList());
    }

    @GetMapping("/v1/examples")
    @Route(id = "listExamples", summary = "List requests that run as they stand", reply = Examples.ExampleList.class)
    Examples.ExampleList examples() {
        return examples.list();
    }

    @GetMapping("/v1/me")
    @Route(id = "getCaller", summary = "Read which tenant you are", reply = Caller.class)
    Caller caller(HttpServletRequest request) {
        return new Caller(Tenant.of(request).name());
    }

    private static CatalogEntry entry(Class<?> type, @Nullable List<String> criteria, JsonNode example) {
        List<CatalogOption> options = Shape.of(type).fields().values().stream()
                .map(field -> new CatalogOption(
                        field.name(),
                        field.required(),
                        requireNonNull(field.doc()).value()))
                .toList();
        return new CatalogEntry(
                Union.tagOf(type), requireNonNull(type.getAnnotation(Doc.class)).value(), criteria, options, example);
    }
}
