package dev.sojourn.service.worker;

import com.github.kagkarlsson.scheduler.task.Execution;
import dev.sojourn.service.Settings;
import dev.sojourn.service.job.Lane;
import dev.sojourn.service.memory.MemoryPool;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Decides which jobs there is memory for. Smaller jobs pass one that must wait. Once it has waited long enough, they do
 * so only in the memory that it will not need, so that it waits for none but those that were already running.
 */
@Component
class Admission {
    private final Claims claims;
    private final GroupScheduler groups;
    private final MemoryPool pool;
    private final long patienceNanos;
    private @Nullable UUID waiting;
    private long reservedFrom;

    /** A job with the memory that it was promised. A shared one has a plan too, unless its ticket was revived. */
    record Admitted(Lease lease, MemoryPool.Share share, GroupScheduler.@Nullable Plan plan) {}

    Admission(Claims claims, GroupScheduler groups, MemoryPool pool, Settings settings) {
        this.groups = groups;
        this.claims = claims;
        this.pool = pool;
        this.patienceNanos = settings.worker().memoryPatience().toNanos();
    }

    /** Long jobs are admitted one at a time, so that each sees the room that the last has left. Short ones need none. */
    Optional<Admitted> admit(Lane lane, Execution ticket) {
        if (lane == Lane.SHORT) {
            return claim(lane, ticket, Long.MAX_VALUE, Set.of()).map(lease -> new Admitted(lease, pool.take(0), null));
        }
        synchronized (this) {
            Map<UUID, GroupScheduler.Plan> plans = groups.plans();
            return claim(lane, ticket, room(), plans.keySet()).map(lease -> admitted(lease, plans.get(lease.id())));
        }
    }

    private Admitted admitted(Lease lease, GroupScheduler.@Nullable Plan plan) {
        if (lease.shared()) {
            return new Admitted(
                    lease, pool.take(plan instanceof GroupScheduler.Start start ? start.memoryEach() : 0), plan);
        }
        return new Admitted(lease, pool.take(claims.isHopeless(lease) ? 0 : lease.memory()), null);
    }

    private long room() {
        long free = pool.free();
        if (free == pool.total()) {
            return Long.MAX_VALUE;
        }
        Claims.Waiting oldest =
                claims.waitingForMoreThan(Math.max(free, MemoryPool.TRIFLE)).orElse(null);
        if (oldest != null && !oldest.id().equals(waiting)) {
            waiting = oldest.id();
            reservedFrom = System.nanoTime() + patienceNanos;
        }
        long unreserved = oldest == null || System.nanoTime() - reservedFrom < 0
                ? free
                : pool.total() - oldest.memory() - pool.takenSince(reservedFrom);
        return Math.max(MemoryPool.TRIFLE, Math.min(free, unreserved));
    }

    private Optional<Lease> claim(Lane lane, Execution ticket, long room, Set<UUID> planned) {
        return claims.claim(lane, ticket.taskInstance.getId(), ticket.version, room, planned);
    }
}
