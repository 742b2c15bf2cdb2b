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
import dev.sojourn.service.memory.MemoryPool;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** One db-scheduler per lane. Its heartbeat has threads of its own, so a busy solver cannot silence it. */
@Component
class Workers implements SmartLifecycle {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration REST = Duration.ofMillis(200);
    private static final int MISSED_HEARTBEATS = 5;

    private final DataSource dataSource;
    private final Signals signals;
    private final Claims claims;
    private final Runner runner;
    private final MemoryPool memory;
    private final boolean works;
    private final Object admission = new Object();
    private final Settings.Worker settings;
    private final List<Scheduler> schedulers = new CopyOnWriteArrayList<>();

    Workers(
            DataSource dataSource,
            Signals signals,
            Claims claims,
            Runner runner,
            MemoryPool memory,
            Settings settings) {
        this.memory = memory;
        this.works = settings.role() != Settings.Role.API;
        this.dataSource = dataSource;
        this.signals = signals;
        this.claims = claims;
        this.runner = runner;
        this.settings = settings.worker();
    }

    @Override
    public boolean isAutoStartup() {
        return works;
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
        Optional<Admitted> admitted = runner.isLeaving() ? Optional.empty() : admit(lane, ticket);
        boolean spent = admitted.map(this::run).orElseGet(() -> !claims.isNeeded(lane, ticket.taskInstance.getId()));
        if (spent) {
            return new CompletionHandler.OnCompleteRemove<>();
        } else if (!runner.isLeaving()) {
            // Every other ticket would meet the same lack of room, so the thread rests before it takes one.
            LockSupport.parkNanos((lane == Lane.LONG ? REST : REST.dividedBy(10)).toNanos());
        }
        return (complete, operations) ->
                operations.reschedule(complete, Instant.now().plus(REST.dividedBy(10)));
    }

    /** Long jobs are admitted one at a time, so that each sees the room that the last has left. Short ones need none. */
    private Optional<Admitted> admit(Lane lane, Execution ticket) {
        if (lane == Lane.SHORT) {
            return claim(lane, ticket, Long.MAX_VALUE);
        }
        synchronized (admission) {
            long free = memory.free();
            return claim(lane, ticket, free == memory.total() ? Long.MAX_VALUE : Math.max(free, MemoryPool.TRIFLE));
        }
    }

    private Optional<Admitted> claim(Lane lane, Execution ticket, long room) {
        return claims.claim(lane, ticket.taskInstance.getId(), ticket.version, room)
                .map(lease -> new Admitted(lease, memory.take(lease.memory())));
    }

    private boolean run(Admitted admitted) {
        try (MemoryPool.Share share = admitted.share()) {
            return runner.run(admitted.lease(), share);
        }
    }

    private record Admitted(Lease lease, MemoryPool.Share share) {}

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
