package dev.sojourn.service.worker;

import dev.sojourn.input.Union;
import dev.sojourn.service.Background;
import dev.sojourn.service.Settings;
import dev.sojourn.service.cluster.WorkerGroup;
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
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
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
    private static final String DROPPED = "Dropped, as the job was deleted or has gone to another worker";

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
    boolean run(Lease lease, MemoryPool.Share share, ShortLane.@Nullable Place place) {
        return monitored(
                lease, null, place, monitor -> conclude(lease, monitor, run -> attempt(run, lease, monitor, share)));
    }

    /** The same, as the leader of a group. */
    boolean lead(Lease lease, MemoryPool.Share share, WorkerGroup group) {
        return monitored(
                lease,
                group,
                null,
                monitor -> conclude(
                        lease,
                        monitor,
                        run -> MemberReport.lead(group, monitor, () -> attempt(run, lease, monitor, share))));
    }

    /** Ends a job without running it. */
    boolean end(Lease lease, Lease.Ending ending) {
        return monitored(lease, null, null, monitor -> conclude(lease, monitor, run -> ending));
    }

    /** Does a member's part, once the leader has said that the group is whole. */
    void assist(Lease lease, MemoryPool.Share share, WorkerGroup group) {
        monitored(lease, group, null, monitor -> {
            MemberReport.assist(group, monitor, () -> {
                group.receive(0);
                LOG.info("Joined as worker {} of {}", group.rank() + 1, group.size());
                return attempt(new JobRun(lease, monitor), lease, monitor, share);
            });
            return true;
        });
    }

    private Lease.Ending attempt(JobRun run, Lease lease, Monitor monitor, MemoryPool.Share share) {
        return run.attempt(() -> computations.run(lease, monitor, share));
    }

    private boolean monitored(
            Lease lease, @Nullable WorkerGroup group, ShortLane.@Nullable Place place, Predicate<Monitor> work) {
        Monitor monitor = new Monitor(lease, settings.checkpointInterval(), group);
        running.add(monitor);
        if (leaving) {
            monitor.leave();
        }
        Future<?> reporting = reporter.scheduleWithFixedDelay(
                Background.surviving(() -> {
                    if (place != null
                            && monitor.progress().elapsedSeconds() * 1000
                                    > place.time().toMillis()
                            && !place.stepAside()) {
                        monitor.leave();
                    }
                    monitor.exchange();
                }),
                REPORT_MILLIS / 2,
                REPORT_MILLIS,
                TimeUnit.MILLISECONDS);
        try (MDC.MDCCloseable logged = MDC.putCloseable("jobId", lease.id().toString())) {
            return work.test(monitor);
        } finally {
            reporting.cancel(false);
            running.remove(monitor);
        }
    }

    private boolean conclude(Lease lease, Monitor monitor, Function<JobRun, Lease.Ending> work) {
        LOG.info("Started attempt {}", lease.attempt());
        metrics.started(lease);
        JobRun run = new JobRun(lease, monitor);
        Lease.Ending ending;
        try {
            ending = lease.attempt() > settings.maxAttempts() ? abandoned() : work.apply(run);
        } catch (WorkerGroup.Broken e) {
            boolean held = run.persistently(lease::retry);
            LOG.info(held ? "Queued again, as one of its workers was lost" : DROPPED);
            return !held;
        } catch (MemoryPool.Outgrown e) {
            LOG.info("Handed back, to wait for more than {} MB", e.needed() >> 20);
            run.persistently(() -> requeueAsLong(lease, e.needed()));
            return true;
        } catch (RuntimeException e) {
            // All that gets this far is an outage, which is no fault of the job's.
            LOG.warn("Handed back, as the database was away: {}", e.getMessage());
            run.persistently(lease::handBack);
            return false;
        }
        if (monitor.isLeaving() && ending.status() == Job.Status.CANCELLED) {
            return handBack(lease, ending);
        } else if (run.persistently(
                () -> (ending.status() == Job.Status.CANCELLED && ending.policy() == null && lease.endAsKept())
                        || lease.end(ending, monitor.progress(), monitor.trace()))) {
            metrics.ended(lease, ending.status(), monitor.progress());
            LOG.info("Ended as {}", Union.tagOf(ending.status()));
        } else {
            LOG.info(DROPPED);
        }
        return true;
    }

    /** A run leaves because the node or another of its group does, or because it has outstayed the short lane. */
    private boolean handBack(Lease lease, Lease.Ending ending) {
        if (ending.policy() != null) {
            lease.keep(ending);
        }
        LOG.info("Handed back");
        if (leaving) {
            lease.handBack();
            return false;
        }
        requeueAsLong(lease, lease.memory());
        return true;
    }

    /** Returns false if the lease is lost. */
    boolean requeueAsLong(Lease lease, long memory) {
        return Boolean.TRUE.equals(transactions.execute(status -> {
            lease.lengthen(memory);
            tickets.issue(Lane.LONG);
            return lease.handBack();
        }));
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
