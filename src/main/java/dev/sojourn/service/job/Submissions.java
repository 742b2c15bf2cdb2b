package dev.sojourn.service.job;

import static java.util.Objects.requireNonNull;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.service.Settings;
import dev.sojourn.service.catalog.BuiltModels;
import dev.sojourn.service.catalog.ModelStore;
import dev.sojourn.service.catalog.ModelSummary;
import dev.sojourn.service.catalog.Upload;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.service.policy.NameStore;
import dev.sojourn.service.policy.PolicyStore;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.Quotas;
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
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Checks a request, and queues it. Once the transaction commits the job is accepted, and cannot be lost. */
@Service
public class Submissions {
    /** A job can need as little as this share of what it is thought to. */
    public static final double LEAST_SHARE = 0.7;

    /** In place of a number of workers: as many as the job needs. */
    public static final int AS_NEEDED = 0;

    private final ModelStore models;
    private final JobStore jobs;
    private final PolicyStore policies;
    private final NameStore names;
    private final Tickets tickets;
    private final Quotas quotas;
    private final BuiltModels built;
    private final MemoryPool pool;
    private final RequestMemory memory;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final Limits limits;
    private final boolean clustered;

    /**
     * A request that has passed its checks.
     *
     * @param document the request without its model
     * @param memory the heap that it is thought to need, on all its workers together
     * @param workers how many it asks for, or {@link #AS_NEEDED}
     * @param fewestWorkers how many keep each block within the limit on states
     */
    public record Accepted(
            JobRequest request, JsonNode document, Lane lane, long memory, int workers, int fewestWorkers) {
        Accepted(JobRequest request, JsonNode document, Lane lane, long memory) {
            this(request, document, lane, memory, 1, 1);
        }
    }

    /** A built model. {@code id} stores it at the first call, which must be in a transaction, if it came inside the request. */
    public record Subject(Model model, Supplier<UUID> id, long heapBytes, long newBytes) {}

    Submissions(
            ModelStore models,
            JobStore jobs,
            PolicyStore policies,
            NameStore names,
            Tickets tickets,
            Quotas quotas,
            BuiltModels built,
            MemoryPool pool,
            RequestMemory memory,
            JdbcClient jdbc,
            TransactionTemplate transactions,
            Limits limits,
            Settings settings) {
        this.clustered = settings.cluster().enabled();
        this.models = models;
        this.jobs = jobs;
        this.policies = policies;
        this.names = names;
        this.tickets = tickets;
        this.quotas = quotas;
        this.built = built;
        this.pool = pool;
        this.memory = memory;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.limits = limits;
    }

    UUID submit(Tenant tenant, JsonNode document, Idempotency idempotency) {
        return idempotency.once(jdbc, "job", tenant, () -> {
            if (document.has("kind") && !document.has("model")) {
                throw new InvalidInputException(
                        "/kind",
                        "This is a model, not a job. Put it under 'model', or store it with POST /v1/models and give its 'modelId'.");
            }
            JobRequest request = Registry.BINDER.bind(document, JobRequest.class);
            Subject subject = subject(tenant, request, document);
            Accepted job = check(tenant, request, document, subject);
            return store(
                    tenant,
                    subject.newBytes(),
                    () -> enqueue(tenant, subject.id().get(), job, idempotency));
        });
    }

    public Subject subject(Tenant tenant, JobRequest request, JsonNode document) {
        Faults place = new Faults().at("model");
        UUID stored = request.modelId();
        if (stored != null) {
            BuiltModels.Built model =
                    built.get(tenant, stored, memory.growing(), () -> {}).orElseThrow(() -> noModel(stored));
            return new Subject(model.model(), () -> stored, model.bytes(), 0);
        }
        ModelDefinition definition = requireNonNull(request.model());
        Model model = definition.build(place, limits);
        Upload upload = Upload.of(document.get("model"), limits);
        ModelSummary summary = ModelSummary.of(definition, model, limits);
        return new Subject(
                model,
                SingletonSupplier.of(() -> models.insert(tenant, upload, summary, false, Idempotency.NONE)),
                upload.heapBytes(),
                upload.bytes());
    }

    public Accepted check(Tenant tenant, JobRequest request, JsonNode document, Subject subject) {
        ObjectNode sent = JsonNodeFactory.instance.objectNode().setAll((ObjectNode) document);
        sent.remove("model");
        ObjectNode rest = names.pinned(tenant, sent);
        JobRequest pinned = rest.equals(sent)
                ? request
                : Registry.BINDER.bind(rest.deepCopy().put("modelId", new UUID(0, 0).toString()), JobRequest.class);
        Task task = Task.of(new Context(
                pinned, subject.model(), limits, id -> policies.named(tenant, id, StoredPolicy.FEW_CHUNKS)));
        long own = (long) RequestMemory.TREE_PER_BYTE * Json.write(rest).length() + task.bytes();
        long needed = own + subject.heapBytes();
        if (task.isShort() && own <= MemoryPool.TRIFLE) {
            return new Accepted(request, rest, Lane.SHORT, Math.min(needed, MemoryPool.TRIFLE));
        } else if (task.isShareable()) {
            int workers = requireNonNull(request.workers()).fold(count -> count, auto -> AS_NEEDED);
            int fewest = (int) ((task.states() - 1) / limits.states() + 1);
            if (hasCluster()) {
                return new Accepted(request, rest, Lane.LONG, needed, workers, fewest);
            } else if (workers > 1 || fewest > 1) {
                throw new InvalidInputException(
                        "/workers",
                        "The job needs " + Math.max(workers, fewest)
                                + " workers, and this service has no cluster. Start the workers with sojourn.cluster.enabled=true"
                                + (fewest > 1 ? ", or make the model smaller." : ", or remove 'workers'."));
            }
        }
        // A job that this node could never run is shown to a worker at once, which fails it or passes it on.
        return new Accepted(request, rest, needed > hopelessAbove(pool) ? Lane.SHORT : Lane.LONG, needed);
    }

    /** A node that only serves requests need not be told of the cluster, once there are workers in it. */
    private boolean hasCluster() {
        return clustered
                || jdbc.sql("SELECT EXISTS (SELECT FROM cluster_member)")
                        .query(Boolean.class)
                        .single();
    }

    /** A job that is thought to need more than this cannot hold even its working vectors in the pool. */
    public static long hopelessAbove(MemoryPool pool) {
        return Math.max(MemoryPool.TRIFLE, (long) (pool.total() / LEAST_SHARE));
    }

    /** Runs what adds jobs in one transaction, within the tenant's quotas. */
    public <T> T store(Tenant tenant, long newBytes, Supplier<T> adding) {
        quotas.checkStorage(tenant, newBytes);
        return requireNonNull(transactions.execute(status -> {
            T added = adding.get();
            quotas.checkQueue(tenant);
            return added;
        }));
    }

    /** Must run within {@link #store}. */
    public UUID enqueue(Tenant tenant, UUID modelId, Accepted job, Idempotency idempotency) {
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
        transactions.executeWithoutResult(status -> models.deleteOrphans(
                List.of(names.unlessPublished(tenant, List.of(id), () -> jobs.delete(tenant, id)))));
    }

    private static InvalidInputException noModel(UUID id) {
        return new InvalidInputException("/modelId", "There is no model " + id + ". GET /v1/models lists yours.");
    }
}
