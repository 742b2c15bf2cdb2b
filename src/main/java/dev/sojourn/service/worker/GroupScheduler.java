package dev.sojourn.service.worker;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.service.Settings;
import dev.sojourn.service.cluster.Cluster;
import dev.sojourn.service.cluster.WorkerGroup;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.web.ProblemDetails;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/**
 * Finds the queued jobs that this worker could lead now, and gathers their workers. No job holds a worker while it waits for
 * another, so jobs cannot deadlock, and one that must wait stays in the queue while others pass it.
 */
@Component
class GroupScheduler {
    private final Cluster cluster;
    private final Seats seats;
    private final Roster roster;
    private final Settings settings;

    /** Since when the cluster has been too small for each job, as {@link System#nanoTime} gave it. */
    private final Map<UUID, Long> shortSince = new HashMap<>();

    /** What is to be done with a job that is claimed. */
    sealed interface Plan {}

    /** @param workers this one first */
    record Start(List<String> workers, long memoryEach) implements Plan {}

    record End(Lease.Ending ending) implements Plan {}

    GroupScheduler(Cluster cluster, Seats seats, Roster roster, Settings settings) {
        this.roster = roster;
        this.cluster = cluster;
        this.seats = seats;
        this.settings = settings;
    }

    /** The plans of the shared jobs that this worker may claim. For one thread at a time. */
    Map<UUID, Plan> plans() {
        List<Demand> waiting = cluster.isJoined() ? seats.waiting() : List.of();
        shortSince.keySet().retainAll(waiting.stream().map(Demand::id).collect(Collectors.toSet()));
        if (waiting.isEmpty()) {
            return Map.of();
        }
        Set<String> taken = seats.taken();
        List<Cluster.Offer> offers = taken.contains(cluster.self()) ? List.of() : cluster.survey();
        return offers.isEmpty() ? Map.of() : plans(waiting, offers, roster.census(), taken, cluster.self());
    }

    /** Once a job has waited long enough, no later one takes workers before it: it could otherwise wait for ever. */
    Map<UUID, Plan> plans(
            List<Demand> waiting, List<Cluster.Offer> offers, Roster.Census all, Set<String> taken, String self) {
        long pool = offers.stream().mapToLong(Cluster.Offer::pool).min().orElseThrow();
        List<Cluster.Offer> idle = offers.stream()
                .filter(offer -> !taken.contains(offer.worker()))
                .sorted(Comparator.comparing(
                                (Cluster.Offer offer) -> !offer.worker().equals(self))
                        .thenComparingLong(offer -> -offer.free()))
                .toList();
        Map<UUID, Plan> plans = new HashMap<>();
        boolean reserved = false;
        for (Demand job : waiting) {
            OptionalInt count = job.workersOf(offers.size(), pool);
            if (job.cancelled()) {
                plans.put(job.id(), new End(Lease.Ending.cancelledUnbuilt()));
            } else if (count.isEmpty()
                    && all.workers() > offers.size()
                    && job.workersOf(all.workers(), all.largestPool()).isPresent()) {
                // This worker is cut off from some that are alive, and they may be able to run it.
                shortSince.remove(job.id());
            } else if (count.isEmpty()) {
                givingUp(job, Math.max(offers.size(), all.workers()), pool).ifPresent(end -> plans.put(job.id(), end));
            } else if (!reserved) {
                shortSince.remove(job.id());
                Optional<Start> start = start(job, count.getAsInt(), pool, idle)
                        .filter(found -> found.workers().get(0).equals(self));
                start.ifPresent(found -> plans.put(job.id(), found));
                reserved = start.isEmpty()
                        && job.waited().compareTo(settings.worker().memoryPatience()) > 0;
            }
        }
        return plans;
    }

    private static Optional<Start> start(Demand job, int count, long pool, List<Cluster.Offer> idle) {
        long each = Math.min(pool, job.memory() / count);
        List<String> workers = idle.stream()
                .filter(offer -> each <= Math.max(MemoryPool.TRIFLE, offer.free()))
                .map(Cluster.Offer::worker)
                .limit(count)
                .toList();
        return workers.size() == count ? Optional.of(new Start(workers, each)) : Optional.empty();
    }

    /** A job that has had more workers than there are now waits for them to come back, however long that takes. */
    private Optional<End> givingUp(Demand job, int live, long pool) {
        long since = shortSince.computeIfAbsent(job.id(), unseen -> System.nanoTime());
        return live < job.had()
                        || System.nanoTime() - since
                                < settings.cluster().patience().toNanos()
                ? Optional.empty()
                : Optional.of(new End(Lease.Ending.failed(
                        ProblemDetails.of(new InvalidInputException("/workers", job.tooFew(live, pool))))));
    }

    /** The group, with every member at work; or nothing, if one of them has been taken since the plan was made. */
    Optional<WorkerGroup> gather(Lease lease, Start plan) {
        if (!seats.take(lease, plan.workers())) {
            return Optional.empty();
        }
        Cluster.Invitation invitation =
                new Cluster.Invitation(new WorkerGroup.Key(lease.id(), lease.run()), plan.workers(), plan.memoryEach());
        WorkerGroup group = cluster.enter(invitation);
        if (!cluster.invite(invitation)) {
            group.close();
            return Optional.empty();
        }
        // A member waits for this before it sends anything, as the others may not have been listening yet.
        IntStream.range(1, group.size()).forEach(member -> group.send(member, new byte[] {1}));
        return Optional.of(group);
    }
}
