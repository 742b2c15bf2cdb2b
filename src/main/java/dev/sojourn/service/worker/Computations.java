package dev.sojourn.service.worker;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.MemoryExceeded;
import dev.sojourn.mdp.Run;
import dev.sojourn.service.Settings;
import dev.sojourn.service.StartupRefusal;
import dev.sojourn.service.catalog.BuiltModels;
import dev.sojourn.service.job.Submissions;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.policy.PolicyStore;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import dev.sojourn.task.Task;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Builds a leased job's model from what is stored, and runs its task within its share of memory. */
@Component
class Computations {
    /** A job that outgrows its workers asks for this many times their memory, which only more of them can give. */
    private static final double GROWTH = 1.5;

    private final BuiltModels models;
    private final PolicyStore policies;
    private final MemoryPool pool;
    private final Limits limits;
    private final double longestSeconds;

    /** A task's outcome, and the limits that still apply while it is stored. */
    record Computed(Task.Outcome outcome, Run run) {}

    Computations(BuiltModels models, PolicyStore policies, MemoryPool pool, Limits limits, Settings settings) {
        Duration longest = settings.worker().maxRunTime();
        if (longest != null && longest.compareTo(Duration.ofSeconds(1)) < 0) {
            throw new StartupRefusal(
                    "sojourn.worker.max-run-time is " + longest.toMillis()
                            + " ms, in which next to no job could finish.",
                    "Give it a unit, as in 2h, or leave it out to let jobs run for as long as they need.");
        }
        this.models = models;
        this.policies = policies;
        this.pool = pool;
        this.limits = limits;
        this.longestSeconds = longest == null ? Double.POSITIVE_INFINITY : longest.toMillis() / 1e3;
    }

    Computed run(Lease lease, Monitor monitor, MemoryPool.Share share) {
        try {
            return compute(lease, monitor, share.budget());
        } catch (MemoryPool.Outgrown e) {
            // Asking for double makes the restarts of a growing build cost no more than the build itself.
            throw new MemoryPool.Outgrown(Math.min(pool.total(), 2 * e.needed()));
        } catch (MemoryExceeded e) {
            growIfAllowed(lease, monitor);
            throw e;
        } catch (OutOfMemoryError e) {
            // The heap may have gone to a neighbour, so only a job that had it all to itself is to blame.
            if (lease.memory() / monitor.workers() < pool.total()) {
                throw new MemoryPool.Outgrown(pool.total());
            }
            growIfAllowed(lease, monitor);
            throw e;
        }
    }

    private void growIfAllowed(Lease lease, Monitor monitor) {
        if (lease.workers() == Submissions.AS_NEEDED || monitor.workers() < lease.workers()) {
            throw new MemoryPool.Outgrown((long) (GROWTH * pool.total()));
        }
    }

    private Computed compute(Lease lease, Monitor monitor, MemoryBudget memory) {
        ObjectNode document = JsonNodeFactory.instance.objectNode().setAll((ObjectNode) lease.request());
        JobRequest request =
                Registry.BINDER.bind(document.put("modelId", lease.modelId().toString()), JobRequest.class);
        Run run = request.run(monitor, longestSeconds);
        BuiltModels.Built built = models.get(
                        lease.tenant(),
                        lease.modelId(),
                        peak -> memory.check(peak, "the reading of its files"),
                        run::abandonIfInterrupted)
                .orElseThrow(CancellationException::new);
        memory.reserve(built.bytes(), "its definition");
        Map<UUID, Optional<StoredPolicy>> named = new ConcurrentHashMap<>();
        Context context = new Context(
                request, built.model(), limits, id -> named.computeIfAbsent(id, unseen -> policy(lease, id, memory)));
        return new Computed(Task.of(context).run(Workspace.of(run, memory)), run);
    }

    /** A policy is kept decoded if that takes at most half of what the job may still have, and the job is not shared. */
    private Optional<StoredPolicy> policy(Lease lease, UUID id, MemoryBudget memory) {
        return policies.find(lease.tenant(), id, StoredPolicy.FEW_CHUNKS).flatMap(policy -> {
            if (lease.shared() || 2 * policy.decodedBytes() > memory.available()) {
                return Optional.of(policy);
            }
            memory.reserve(policy.decodedBytes(), "the policy that it reads");
            return policies.find(lease.tenant(), id, Integer.MAX_VALUE);
        });
    }
}
