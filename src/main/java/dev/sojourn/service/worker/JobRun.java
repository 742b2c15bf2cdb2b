package dev.sojourn.service.worker;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.archive.PolicyWriter;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.service.cluster.WorkerGroup;
import dev.sojourn.service.database.Outage;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.web.ProblemDetails;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.solver.FoundPolicy;
import dev.sojourn.task.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;

/** One run of one job, from its stored request to its stored result. */
final class JobRun {
    private static final Logger LOG = LoggerFactory.getLogger(JobRun.class);
    private static final int BATCH_BYTES = 2 << 20;

    /** Storing may go on for this long after the run was told to stop. */
    private static final double GRACE_SECONDS = 1;

    private final Lease lease;
    private final Monitor monitor;
    private final List<byte[]> batch = new ArrayList<>();
    private int stored;
    private long bytes;
    private long flushedBytes;

    JobRun(Lease lease, Monitor monitor) {
        this.lease = lease;
        this.monitor = monitor;
    }

    /** Runs the work and stores its policy. Any failure but that of the database is the job's own, and ends it. */
    Lease.Ending attempt(Supplier<Computations.Computed> work) {
        try {
            return store(work.get());
        } catch (CancellationException e) {
            return Lease.Ending.cancelledUnbuilt();
        } catch (InvalidInputException e) {
            return Lease.Ending.failed(ProblemDetails.of(e));
        } catch (Refusal e) {
            return Lease.Ending.failed(
                    ProblemDetails.of(HttpStatus.CONFLICT, "A job that this one reads was deleted. " + e.getMessage()));
        } catch (OutOfMemoryError e) {
            return Lease.Ending.failed(ProblemDetails.of(
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "The worker ran out of memory. Make the model smaller, or give the service a larger heap (-Xmx)."));
        } catch (RuntimeException | StackOverflowError e) {
            if (e instanceof MemoryPool.Outgrown || e instanceof WorkerGroup.Broken || Outage.caused(e)) {
                throw e;
            }
            LOG.error("The job failed by a fault in the service", e);
            return Lease.Ending.failed(
                    ProblemDetails.of(HttpStatus.INTERNAL_SERVER_ERROR, "The service failed. Its log has the cause."));
        }
    }

    private Lease.Ending store(Computations.Computed computed) {
        Result result = computed.outcome().result();
        FoundPolicy policy = computed.outcome().found().orElse(null);
        monitor.enter(Progress.Phase.STORING);
        PolicyHeader header = policy == null
                ? null
                : computed.run()
                        .unlessAbandoned(() -> write(policy, computed.run()))
                        .orElse(null);
        return policy != null && header == null
                ? Lease.Ending.unstored(
                        result, requireNonNullElse(computed.run().interruption(), StopReason.CANCELLED))
                : Lease.Ending.of(result, header, bytes);
    }

    /**
     * One rule is stored whole for its owner, as that is what stopping early is for. A rule for each stage can take far
     * longer to store than to find, and a node that is leaving cannot wait.
     */
    private PolicyHeader write(FoundPolicy policy, Run run) {
        boolean staged =
                policy.table().filter(table -> table.stages().size() > 1).isPresent();
        stored = policy.table().map(PolicyWriter::firstChunk).orElse(0);
        PolicyHeader header = PolicyWriter.store(policy, chunk -> {
            if (monitor.isFutile() || ((staged || monitor.isLeaving()) && monitor.secondsSinceStop() > GRACE_SECONDS)) {
                throw new CancellationException();
            } else if (staged && !monitor.cancelled()) {
                run.abandonIfInterrupted();
            }
            add(chunk);
        });
        flush();
        return header;
    }

    private void add(byte[] chunk) {
        batch.add(chunk);
        bytes += chunk.length;
        if (bytes - flushedBytes >= BATCH_BYTES) {
            flush();
        }
    }

    private void flush() {
        if (!batch.isEmpty() && !persistently(() -> lease.store(stored, batch))) {
            throw new CancellationException();
        }
        stored += batch.size();
        flushedBytes = bytes;
        batch.clear();
    }

    /** Repeats a write for as long as the database is away: an answer in hand is worth the wait. */
    boolean persistently(BooleanSupplier write) {
        while (true) {
            try {
                return write.getAsBoolean();
            } catch (RuntimeException e) {
                if (!Outage.caused(e) || monitor.isLeaving()) {
                    throw e;
                }
                LOG.warn("Waiting for the database: {}", e.getMessage());
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
            }
        }
    }
}
