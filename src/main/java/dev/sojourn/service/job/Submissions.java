package dev.sojourn.service.job;

import static java.util.Objects.requireNonNull;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.service.catalog.ModelStore;
import dev.sojourn.service.catalog.ModelSummary;
import dev.sojourn.service.catalog.Upload;
import dev.sojourn.service.policy.PolicyStore;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import dev.sojourn.task.Task;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Checks a request, and queues it. Once the transaction commits the job is accepted, and cannot be lost. */
@Service
public class Submissions {
    private final ModelStore models;
    private final JobStore jobs;
    private final PolicyStore policies;
    private final Tickets tickets;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final Limits limits;

    /**
     * A request that has passed its checks.
     *
     * @param document the request without its model
     * @param model stores the model if it came inside the request, and gives its id
     */
    public record Accepted(JobRequest request, JsonNode document, Supplier<UUID> model, Lane lane, long states) {}

    Submissions(
            ModelStore models,
            JobStore jobs,
            PolicyStore policies,
            Tickets tickets,
            JdbcClient jdbc,
            TransactionTemplate transactions,
            Limits limits) {
        this.models = models;
        this.jobs = jobs;
        this.policies = policies;
        this.tickets = tickets;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.limits = limits;
    }

    UUID submit(Tenant tenant, JsonNode document, Idempotency idempotency) {
        return idempotency.once(jdbc, "job", tenant, () -> {
            Accepted job = check(tenant, document);
            return requireNonNull(transactions.execute(status -> enqueue(tenant, job, idempotency)));
        });
    }

    public Accepted check(Tenant tenant, JsonNode document) {
        JobRequest request = Registry.BINDER.bind(document, JobRequest.class);
        UUID stored = request.modelId();
        ModelDefinition definition = stored == null
                ? requireNonNull(request.model())
                : models.load(tenant, stored).orElseThrow(() -> noModel(stored)).definition();
        Model model = definition.build(new Faults().at("model"), limits);
        Task task =
                Task.of(new Context(request, model, limits, id -> policies.find(tenant, id, StoredPolicy.FEW_CHUNKS)));
        ObjectNode rest = JsonNodeFactory.instance.objectNode().setAll((ObjectNode) document);
        rest.remove("model");
        Lane lane = task.isShort() ? Lane.SHORT : Lane.LONG;
        if (stored != null) {
            return new Accepted(request, rest, () -> stored, lane, task.states());
        }
        Upload upload = Upload.of(document.get("model"), limits);
        ModelSummary summary = ModelSummary.of(definition, model, limits);
        return new Accepted(
                request,
                rest,
                () -> models.insert(tenant, upload, summary, false, Idempotency.NONE),
                lane,
                task.states());
    }

    /** Must run in a transaction. */
    public UUID enqueue(Tenant tenant, Accepted job, Idempotency idempotency) {
        UUID modelId = job.model().get();
        try {
            UUID id = jobs.insert(tenant, modelId, job, idempotency);
            tickets.issue(job.lane());
            return id;
        } catch (DataIntegrityViolationException e) {
            // Unless the key was taken meanwhile, the model was deleted meanwhile.
            throw e instanceof DuplicateKeyException ? e : noModel(modelId);
        }
    }

    void delete(Tenant tenant, UUID id) {
        transactions.executeWithoutResult(status -> models.deleteOrphans(List.of(jobs.delete(tenant, id))));
    }

    private static InvalidInputException noModel(UUID id) {
        return new InvalidInputException("/modelId", "There is no model " + id + ". GET /v1/models lists yours.");
    }
}
