package dev.sojourn.service.worker;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Json;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.service.cluster.Gang;
import dev.sojourn.service.job.Job;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.web.ProblemDetails;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one member's part of a shared run ended. The leader makes the job's one ending of them all.
 *
 * @param bytes the size of its block of the policy; -1 if it stored none
 * @param needed the memory that it found it needs, if it has too little; otherwise 0
 * @param leaving whether it wants the job handed back
 */
record Farewell(
        boolean lostMember, boolean leaving, @Nullable ProblemDetails error, long bytes, long needed) {
    private static final long NO_POLICY = -1;

    /** A member that went without a word did no wrong to the job: it was leaving, or its database was away. */
    private static final Farewell SILENT = new Farewell(false, true, null, NO_POLICY, 0);

    /** Does a member's part, and tells the others how it ended. */
    static void assist(Gang gang, Monitor monitor, Supplier<Lease.Ending> part) {
        take(gang, monitor, part);
    }

    /**
     * Does the leader's part, and waits for the others. It throws as one worker's run would, and {@link Gang.Broken} if a
     * member was lost.
     */
    static Lease.Ending lead(Gang gang, Monitor monitor, Supplier<Lease.Ending> part) {
        Part own = take(gang, monitor, part);
        List<Farewell> all = Stream.concat(
                        Stream.of(own.farewell()),
                        gang.farewells().stream()
                                .map(text -> text.length == 0 ? SILENT : Json.MAPPER.readValue(text, Farewell.class)))
                .toList();
        if (all.stream().anyMatch(Farewell::leaving)) {
            monitor.leave();
        }
        return merge(own.ending(), all);
    }

    private record Part(Lease.Ending ending, Farewell farewell) {}

    private static Part take(Gang gang, Monitor monitor, Supplier<Lease.Ending> part) {
        Lease.Ending ending = Lease.Ending.cancelledUnbuilt();
        long needed = 0;
        try {
            ending = part.get();
        } catch (MemoryPool.Outgrown e) {
            needed = e.needed();
        } catch (Gang.Broken e) {
            // The cause is another member's, whose own farewell gives it.
        }
        Farewell farewell = new Farewell(
                gang.hasLostMember(),
                monitor.isLeaving(),
                ending.status() == Job.Status.FAILED ? ending.error() : null,
                ending.policy() == null ? NO_POLICY : ending.bytes(),
                needed);
        boolean finished = ending.result() != null && (ending.policy() != null || !monitor.isLeaving());
        gang.leave(finished, Json.MAPPER.writeValueAsBytes(farewell));
        return new Part(ending, farewell);
    }

    /** A policy is published only if every block of it was stored. */
    static Lease.Ending merge(Lease.Ending own, List<Farewell> all) {
        long needed = all.stream().mapToLong(Farewell::needed).max().orElseThrow();
        Optional<ProblemDetails> error = all.stream()
                .flatMap(farewell -> Stream.ofNullable(farewell.error()))
                .findFirst();
        if (all.stream().anyMatch(Farewell::lostMember)) {
            throw new Gang.Broken();
        } else if (needed > 0) {
            throw new MemoryPool.Outgrown(needed * all.size());
        } else if (error.isPresent()) {
            return Lease.Ending.failed(error.get());
        } else if (own.policy() == null) {
            return own;
        } else if (all.stream().anyMatch(farewell -> farewell.bytes() == NO_POLICY)) {
            return Lease.Ending.unstored(requireNonNull(own.result()), StopReason.CANCELLED);
        }
        return new Lease.Ending(
                own.status(),
                own.result(),
                null,
                own.policy(),
                all.stream().mapToLong(Farewell::bytes).sum());
    }
}
