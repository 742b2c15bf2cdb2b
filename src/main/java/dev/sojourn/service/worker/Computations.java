package dev.sojourn.service.worker;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.service.catalog.ModelStore;
import dev.sojourn.service.catalog.Upload;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.policy.PolicyStore;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import dev.sojourn.task.Task;
import java.util.concurrent.CancellationException;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Builds a leased job's model from what is stored, and runs its task within its share of memory. */
@Component
class Computations {
    /** Once a model is read, about this part of the heap that reading took is still held. */
    private static final int PEAK_PER_BYTE_KEPT = 3;

    private final ModelStore models;
    private final PolicyStore policies;
    private final MemoryPool pool;
    private final Limits limits;

    Computations(ModelStore models, PolicyStore policies, MemoryPool pool, Limits limits) {
        this.models = models;
        this.policies = policies;
        this.pool = pool;
        this.limits = limits;
    }

    Task.Outcome run(Lease lease, Monitor monitor, MemoryPool.Share share) {
        try {
            return compute(lease, monitor, share.budget());
        } catch (OutOfMemoryError e) {
            // The heap may have gone to a neighbour, so only a job that had it all to itself is to blame.
            if (lease.memory() < pool.total()) {
                throw new MemoryPool.Outgrown(pool.total());
            }
            throw e;
        }
    }

    private Task.Outcome compute(Lease lease, Monitor monitor, MemoryBudget memory) {
        ObjectNode document = ((ObjectNode) lease.request().deepCopy())
                .put("modelId", lease.modelId().toString());
        JobRequest request = Registry.BINDER.bind(document, JobRequest.class);
        Workspace workspace = Workspace.of(request.run(monitor), memory);
        Upload upload = models.load(lease.tenant(), lease.modelId()).orElseThrow(CancellationException::new);
        long peak = upload.heapBytes();
        memory.check(peak, "the reading of its files");
        memory.reserve(peak / PEAK_PER_BYTE_KEPT, "its definition");
        Model model = upload.definition().build(new Faults().at("model"), limits);
        return Task.of(new Context(request, model, limits, id -> policies.find(lease.tenant(), id, Integer.MAX_VALUE)))
                .run(workspace);
    }
}
