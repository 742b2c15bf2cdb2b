package dev.sojourn.service.worker;

import dev.sojourn.input.Union;
import dev.sojourn.service.Settings;
import dev.sojourn.service.job.Job;
import dev.sojourn.service.job.Lane;
import dev.sojourn.service.job.Tickets;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.web.ProblemDetails;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs leased jobs, and keeps each in touch with the database while it does. */
@Component
class Runner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Runner.class);
    private static final long REPORT_MILLIS = 200;

    private final Computations computations;
    private final JobMetrics metrics;
    private final Tickets tickets;
    private final TransactionTemplate transactions;
    private final Settings.Worker settings;
    private final Set<Monitor> running = ConcurrentHashMap.newKeySet();
    private final ScheduledThreadPoolExecutor reporter =
            new ScheduledThreadPoolExecutor(2, task -> new Thread(task, "sojourn-reporter"));
    private volatile boolean leaving;

    Runner(
            Computations computations,
            JobMetrics metrics,
            Tickets tickets,
            TransactionTemplate transactions,
            Settings settings) {
        this.computations = computations;
        this.metrics = metrics;
        this.tickets = tickets;
        this.transactions = transactions;
        this.settings = settings.worker();
        reporter.setRemoveOnCancelPolicy(true);
        metrics.watch(running);
    }

    /** Returns false if the job was handed back, and still needs its ticket. */
    boolean run(Lease lease, MemoryPool.Share share) {
        Monitor monitor = new Monitor(lease, settings.checkpointInterval());
        running.add(monitor);
        if (leaving) {
            monitor.leave();
        }
        Future<?> reporting = reporter.scheduleWithFixedDelay(
                monitor::exchange, REPORT_MILLIS / 2, REPORT_MILLIS, TimeUnit.MILLISECONDS);
        try (MDC.MDCCloseable logged = MDC.putCloseable("jobId", lease.id().toString())) {
            LOG.info("Started attempt {}", lease.attempt());
            metrics.started(lease);
            return conclude(lease, monitor, share);
        } finally {
            reporting.cancel(false);
            running.remove(monitor);
        }
    }

    private boolean conclude(Lease lease, Monitor monitor, MemoryPool.Share share) {
        JobRun run = new JobRun(lease, monitor);
        Lease.Ending ending;
        try {
            ending = lease.attempt() > settings.maxAttempts()
                    ? abandoned()
                    : run.attempt(() -> computations.run(lease, monitor, share));
        } catch (MemoryPool.Outgrown e) {
            LOG.info("Handed back, to wait for more than {} MB", e.needed() >> 20);
            // Asking for double makes the restarts of a growing build cost no more than the build itself.
            transactions.executeWithoutResult(status -> {
                lease.handBack(2 * e.needed());
                tickets.issue(Lane.LONG);
            });
            return true;
        }
        if (monitor.isLeaving() && ending.status() == Job.Status.CANCELLED && ending.result() == null) {
            lease.handBack(0);
            LOG.info("Handed back");
            return false;
        } else if (run.persistently(() -> lease.end(ending, monitor.progress(), monitor.trace()))) {
            metrics.ended(lease, ending.status(), monitor.progress());
            LOG.info("Ended as {}", Union.tagOf(ending.status()));
        } else {
            LOG.info("Dropped, as the job was deleted or has gone to another worker");
        }
        return true;
    }

    private Lease.Ending abandoned() {
        return Lease.Ending.failed(
                ProblemDetails.of(
                        HttpStatus.INTERNAL_SERVER_ERROR,
                        "The worker died or lost touch in each of " + settings.maxAttempts()
                                + " attempts (sojourn.worker.max-attempts), so the job was given up. The usual cause is a process"
                                + " killed for its memory: lower the heap below the container's limit, or make the model smaller."));
    }

    /** Asks every run to stop and hand its job back. */
    void leave() {
        leaving = true;
        running.forEach(Monitor::leave);
    }

    boolean isLeaving() {
        return leaving;
    }

    @Override
    public void close() {
        reporter.shutdownNow();
    }
}
