package dev.sojourn.service.catalog;

import static java.util.Objects.requireNonNull;

import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.DocumentFormat;
import dev.sojourn.format.document.Places;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.parts.Bounding;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Findings;
import dev.sojourn.process.Resources;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.Paging;
import dev.sojourn.service.web.Quotas;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Route;
import dev.sojourn.service.web.Tenant;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The routes under {@code /v1/models}. */
@RestController
@RequestMapping("/v1/models")
class ModelController {
    private static final int LARGEST_SHOWN = 8 << 20;

    private final Uploads uploads;
    private final ModelStore models;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final Limits limits;
    private final RequestMemory memory;
    private final BuiltModels built;
    private final Quotas quotas;

    ModelController(
            Uploads uploads,
            ModelStore models,
            JdbcClient jdbc,
            TransactionTemplate transactions,
            Limits limits,
            RequestMemory memory,
            BuiltModels built,
            Quotas quotas) {
        this.built = built;
        this.uploads = uploads;
        this.models = models;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.limits = limits;
        this.memory = memory;
        this.quotas = quotas;
    }

    @PostMapping
    @Route(
            id = "createModel",
            summary = "Check a model and store it",
            body = ModelDefinition.class,
            reply = StoredModel.class,
            statuses = 201,
            headers = Idempotency.HEADER)
    ResponseEntity<StoredModel> create(HttpServletRequest request) throws IOException {
        Tenant tenant = Tenant.of(request);
        Upload upload = uploads.read(request);
        Idempotency idempotency = Idempotency.of(request, upload::content);
        UUID id = idempotency.once(jdbc, "model", tenant, () -> {
            quotas.checkStorage(tenant, upload.bytes());
            Checked checked = check(upload);
            UUID stored = requireNonNull(transactions.execute(
                    status -> models.insert(tenant, upload, checked.summary(), true, idempotency)));
            built.stored(stored, checked.summary().kind(), checked.model(), upload);
            return stored;
        });
        return ResponseEntity.created(URI.create("/v1/models/" + id)).body(find(tenant, id));
    }

    @PostMapping("/validate")
    @Route(
            id = "validateModel",
            summary = "Check a model, storing nothing",
            body = ModelDefinition.class,
            reply = ModelSummary.class)
    ModelSummary validate(HttpServletRequest request) throws IOException {
        return check(uploads.read(request)).summary();
    }

    @GetMapping
    @Route(id = "listModels", summary = "List your models", reply = StoredModel.ModelPage.class)
    StoredModel.ModelPage list(
            HttpServletRequest request, @RequestParam @Nullable String cursor, @RequestParam @Nullable Integer limit) {
        return models.list(Tenant.of(request), Paging.of(cursor, limit));
    }

    @GetMapping("/{id}")
    @Route(id = "getModel", summary = "Read a model", reply = StoredModel.class)
    StoredModel get(HttpServletRequest request, @PathVariable UUID id) {
        StoredModel model = find(Tenant.of(request), id);
        boolean isDocument = Arrays.stream(DocumentFormat.values())
                .anyMatch(format -> format.tag().equals(model.format()));
        return isDocument
                ? model.with(models.load(Tenant.of(request), id, () -> {})
                        .map(this::shown)
                        .orElse(null))
                : model;
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Route(id = "deleteModel", summary = "Delete a model that no job uses", statuses = 204)
    void delete(HttpServletRequest request, @PathVariable UUID id) {
        if (!models.delete(Tenant.of(request), id)) {
            throw Refusal.notFound("model", id);
        }
    }

    private record Checked(Model model, ModelSummary summary) {}

    private Checked check(Upload upload) {
        try {
            return build(upload);
        } catch (InvalidInputException refusal) {
            throw upload.format() == DocumentFormat.YAML
                    ? Places.locate(refusal, upload.source().first())
                    : refusal;
        }
    }

    private Checked build(Upload upload) {
        ModelDefinition definition = upload.definition();
        Model model = definition.build(new Faults(), limits);
        Resources counted = new Resources() {
            @Override
            public void reserve(long bytes) {
                memory.hold(bytes);
            }
        };
        Optional<Findings> staged = model instanceof DecisionProcess process
                ? process.dynamics()
                        .factorisation()
                        .map(equations -> equations.structure(counted).describe())
                : Optional.empty();
        Findings found = Bounding.structureOf(model)
                .map(parts -> staged.orElse(parts).withPartsOf(parts))
                .orElse(null);
        return new Checked(
                model,
                ModelSummary.of(definition, model, limits).with(upload.warnings(), found, upload.reading(definition)));
    }

    private StoredModel find(Tenant tenant, UUID id) {
        return models.find(tenant, id).orElseThrow(() -> Refusal.notFound("model", id));
    }

    private @Nullable JsonNode shown(Upload upload) {
        LongConsumer held = memory.growing();
        SourceFile file = upload.watchedBy(held).source().first();
        if (file.size() > LARGEST_SHOWN) {
            return null;
        }
        held.accept(upload.heapBytes());
        return ((DocumentFormat) upload.format()).parse(file);
    }
}
