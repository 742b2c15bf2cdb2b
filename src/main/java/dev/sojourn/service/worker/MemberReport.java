package dev.sojourn.service.worker;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Json;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.service.cluster.WorkerGroup;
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
record MemberReport(
        boolean lostMember, boolean leaving, @Nullable ProblemDetails error, long bytes, long needed) {
    private static final long NO_POLICY = -1;

    /** A member that went without a word did no wrong to the job: it was leaving, or its database was away. */
    private static final MemberReport SILENT = new MemberReport(false, true, null, NO_POLICY, 0);

    /** Does a member's part, and tells the others how it ended. */
    static void assist(WorkerGroup group, Monitor monitor, Supplier<Lease.Ending> part) {
        take(group, monitor, part);
    }

    /**
     * Does the leader's part, and waits for the others. It throws as one worker's run would, and {@link WorkerGroup.Broken} if a
     * member was lost.
     */
    static Lease.Ending lead(WorkerGroup group, Monitor monitor, Supplier<Lease.Ending> part) {
        Part own = take(group, monitor, part);
        List<MemberReport> all = Stream.concat(
                        Stream.of(own.report()),
                        group.reports().stream()
                                .map(text ->
                                        text.length == 0 ? SILENT : Json.MAPPER.readValue(text, MemberReport.class)))
                .toList();
        if (all.stream().anyMatch(MemberReport::leaving)) {
            monitor.leave();
        }
        return merge(own.ending(), all);
    }

    private record Part(Lease.Ending ending, MemberReport report) {}

    private static Part take(WorkerGroup group, Monitor monitor, Supplier<Lease.Ending> part) {
        Lease.Ending ending = Lease.Ending.cancelledUnbuilt();
        long needed = 0;
        try {
            ending = part.get();
        } catch (MemoryPool.Outgrown e) {
            needed = e.needed();
        } catch (WorkerGroup.Broken e) {
            // The cause is another member's, whose own report gives it.
        }
        MemberReport report = new MemberReport(
                group.hasLostMember(),
                monitor.isLeaving(),
                ending.status() == Job.Status.FAILED ? ending.error() : null,
                ending.policy() == null ? NO_POLICY : ending.bytes(),
                needed);
        boolean finished = ending.result() != null && (ending.policy() != null || !monitor.isLeaving());
        group.leave(finished, Json.MAPPER.writeValueAsBytes(report));
        return new Part(ending, report);
    }

    /** A policy is published only if every block of it was stored. */
    static Lease.Ending merge(Lease.Ending own, List<MemberReport> all) {
        long needed = all.stream().mapToLong(MemberReport::needed).max().orElseThrow();
        Optional<ProblemDetails> error = all.stream()
                .flatMap(report -> Stream.ofNullable(report.error()))
                .findFirst();
        if (all.stream().anyMatch(MemberReport::lostMember)) {
            throw new WorkerGroup.Broken();
        } else if (needed > 0) {
            throw new MemoryPool.Outgrown(needed * all.size());
        } else if (error.isPresent()) {
            return Lease.Ending.failed(error.get());
        } else if (own.policy() == null) {
            return own;
        } else if (all.stream().anyMatch(report -> report.bytes() == NO_POLICY)) {
            return Lease.Ending.unstored(requireNonNull(own.result()), StopReason.CANCELLED);
        }
        return new Lease.Ending(
                own.status(),
                own.result(),
                null,
                own.policy(),
                all.stream().mapToLong(MemberReport::bytes).sum());
    }
}
