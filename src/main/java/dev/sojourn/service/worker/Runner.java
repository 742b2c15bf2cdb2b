package dev.sojourn.service.worker;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.Model;
import dev.sojourn.service.Settings;
import dev.sojourn.service.catalog.ModelStore;
import dev.sojourn.service.job.Job;
import dev.sojourn.service.policy.PolicyStore;
import dev.sojourn.service.web.ProblemDetails;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import dev.sojourn.task.Task;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Runs leased jobs, and keeps each in touch with the database while it does. */
@Component
class Runner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Runner.class);
    private static final long REPORT_MILLIS = 200;

    private final ModelStore models;
    private final PolicyStore policies;
    private final JobMetrics metrics;
    private final Limits limits;
    private final int maxAttempts;
    private final Set<Monitor> running = ConcurrentHashMap.newKeySet();
    private final ScheduledThreadPoolExecutor reporter =
            new ScheduledThreadPoolExecutor(2, task -> new Thread(task, "sojourn-reporter"));
    private volatile boolean leaving;

    Runner(ModelStore models, PolicyStore policies, JobMetrics metrics, Limits limits, Settings settings) {
        this.models = models;
        this.policies = policies;
        this.metrics = metrics;
        this.limits = limits;
        this.maxAttempts = settings.worker().maxAttempts();
        reporter.setRemoveOnCancelPolicy(true);
        metrics.watch(running);
    }

    /** Returns false if the job was handed back, and so still needs its ticket. */
    boolean run(Lease lease) {
        Monitor monitor = new Monitor(lease);
        running.add(monitor);
        if (leaving) {
            monitor.leave();
        }
        Future<?> reporting = reporter.scheduleWithFixedDelay(
                monitor::exchange, REPORT_MILLIS / 2, REPORT_MILLIS, TimeUnit.MILLISECONDS);
        try (MDC.MDCCloseable logged = MDC.putCloseable("jobId", lease.id().toString())) {
            metrics.started(lease);
            JobRun run = new JobRun(lease, monitor);
            Lease.Ending ending =
                    lease.attempt() > maxAttempts ? abandoned() : run.attempt(() -> solve(lease, monitor));
            if (monitor.isLeaving() && ending.status() == Job.Status.CANCELLED && ending.result() == null) {
                lease.handBack();
                LOG.info("Handed back");
                return false;
            }
            if (run.persistently(() -> lease.end(ending, monitor.progress(), monitor.trace()))) {
                metrics.ended(lease, ending.status(), monitor.progress());
                LOG.info("Ended as {} on attempt {}", Union.tagOf(ending.status()), lease.attempt());
            } else {
                LOG.info("Dropped, as the job was deleted or has gone to another worker");
            }
            return true;
        } finally {
            reporting.cancel(false);
            running.remove(monitor);
        }
    }

    private Task.Outcome solve(Lease lease, Monitor monitor) {
        ObjectNode document = ((ObjectNode) lease.request().deepCopy())
                .put("modelId", lease.modelId().toString());
        JobRequest request = Registry.BINDER.bind(document, JobRequest.class);
        Workspace workspace = Workspace.of(request.run(monitor));
        Model model = models.load(lease.tenant(), lease.modelId())
                .orElseThrow(CancellationException::new)
                .definition()
                .build(new Faults().at("model"), limits);
        return Task.of(new Context(request, model, limits, id -> policies.find(lease.tenant(), id, Integer.MAX_VALUE)))
                .run(workspace);
    }

    private Lease.Ending abandoned() {
        return Lease.Ending.failed(
                ProblemDetails.of(
                        HttpStatus.INTERNAL_SERVER_ERROR,
                        "The worker died or lost touch in each of "
                                + maxAttempts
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
