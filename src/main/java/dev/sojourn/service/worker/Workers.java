package dev.sojourn.service.worker;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.FailureHandler;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.sojourn.service.Settings;
import dev.sojourn.service.database.Signals;
import dev.sojourn.service.job.Lane;
import dev.sojourn.service.job.Tickets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** One db-scheduler per lane. Its heartbeat has threads of its own, so a busy solver cannot silence it. */
@Component
class Workers implements SmartLifecycle {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final int MISSED_HEARTBEATS = 5;

    private final DataSource dataSource;
    private final Signals signals;
    private final Claims claims;
    private final Runner runner;
    private final Settings.Worker settings;
    private final List<Scheduler> schedulers = new CopyOnWriteArrayList<>();

    Workers(DataSource dataSource, Signals signals, Claims claims, Runner runner, Settings settings) {
        this.dataSource = dataSource;
        this.signals = signals;
        this.claims = claims;
        this.runner = runner;
        this.settings = settings.worker();
    }

    @Override
    public void start() {
        for (Lane lane : Lane.values()) {
            Scheduler scheduler = Scheduler.create(
                            dataSource,
                            Tasks.custom(Tickets.TASK)
                                    .onFailure(new FailureHandler.OnFailureRetryLater<>(POLL))
                                    .onDeadExecutionRevive()
                                    .execute((ticket, context) -> redeem(lane, context.getExecution())))
                    .tableName(lane.table())
                    .threads(lane == Lane.SHORT ? settings.shortThreads() : settings.threads())
                    .pollingInterval(POLL)
                    // Take no more tickets than there are free threads, and look again as soon as one is free.
                    .pollUsingLockAndFetch(0.999, 1)
                    .heartbeatInterval(settings.heartbeat())
                    .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                    .shutdownMaxWait(Duration.ofSeconds(20))
                    .build();
            signals.subscribe(lane.table(), scheduler::triggerCheckForDueExecutions);
            scheduler.start();
            schedulers.add(scheduler);
        }
    }

    /** A ticket is given up only when its job has ended or no job is waiting, so there are never too few. */
    private CompletionHandler<Void> redeem(Lane lane, Execution ticket) {
        boolean spent = !runner.isLeaving()
                && claims.claim(lane, ticket.taskInstance.getId(), ticket.version)
                        .map(runner::run)
                        .orElseGet(() -> claims.queued(lane) == 0);
        return spent
                ? new CompletionHandler.OnCompleteRemove<>()
                : (complete, operations) ->
                        operations.reschedule(complete, Instant.now().plusMillis(20));
    }

    @Override
    public void stop() {
        runner.leave();
        schedulers.forEach(Scheduler::stop);
        schedulers.clear();
    }

    @Override
    public boolean isRunning() {
        return !schedulers.isEmpty();
    }
}
