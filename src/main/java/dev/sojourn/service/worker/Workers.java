package dev.sojourn.service.worker;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.sojourn.input.Union;
import dev.sojourn.service.Background;
import dev.sojourn.service.Settings;
import dev.sojourn.service.cluster.WorkerGroup;
import dev.sojourn.service.database.DatabaseClock;
import dev.sojourn.service.database.Signals;
import dev.sojourn.service.job.Lane;
import dev.sojourn.service.job.Tickets;
import dev.sojourn.service.memory.MemoryPool;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** One db-scheduler per lane. Its heartbeat has threads of its own, so a busy solver cannot silence it. */
@Component
class Workers implements SmartLifecycle {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration REST = Duration.ofMillis(200);

    /** How long a node that is stopping waits for its runs to hand their jobs back. */
    static final Duration LONGEST_STOP = Duration.ofSeconds(20);

    private final DataSource dataSource;
    private final Signals signals;
    private final DatabaseClock clock;
    private final Claims claims;
    private final Admission admission;
    private final ShortLane shortLane;
    private final GroupScheduler groups;
    private final Runner runner;
    private final Settings settings;
    private final List<Scheduler> schedulers = new CopyOnWriteArrayList<>();

    Workers(
            DataSource dataSource,
            Signals signals,
            DatabaseClock clock,
            Claims claims,
            Admission admission,
            ShortLane shortLane,
            GroupScheduler groups,
            Runner runner,
            Settings settings) {
        this.groups = groups;
        this.dataSource = dataSource;
        this.signals = signals;
        this.clock = clock;
        this.claims = claims;
        this.admission = admission;
        this.shortLane = shortLane;
        this.runner = runner;
        this.settings = settings;
    }

    @Override
    public boolean isAutoStartup() {
        return settings.role() != Settings.Role.API;
    }

    @Override
    public void start() {
        for (Lane lane : Lane.values()) {
            Scheduler scheduler = Scheduler.create(
                            dataSource,
                            Tasks.custom(Tickets.TASK)
                                    .onFailure((failed, operations) -> operations.reschedule(
                                            failed, clock.now().plus(POLL)))
                                    .onDeadExecution(this::revive)
                                    .execute((ticket, context) -> redeem(lane, context.getExecution())))
                    .tableName(lane.table())
                    .clock(clock)
                    .threads(
                            lane == Lane.SHORT
                                    ? shortLane.threads()
                                    : settings.worker().threads())
                    .dueExecutor(poller(lane))
                    .pollingInterval(POLL)
                    // Take no more tickets than there are free threads, and look again as soon as one is free.
                    .pollUsingLockAndFetch(0.999, 1)
                    // Select, then update. In one statement, PostgreSQL may run the limited subquery again for each
                    // row.
                    .jdbcCustomization(new PostgreSqlJdbcCustomization(true, false))
                    .heartbeatInterval(settings.worker().heartbeat())
                    .missedHeartbeatsLimit(Settings.Worker.MISSED_HEARTBEATS)
                    .shutdownMaxWait(LONGEST_STOP)
                    .build();
            signals.subscribe(lane.table(), scheduler::triggerCheckForDueExecutions);
            scheduler.start();
            schedulers.add(scheduler);
        }
    }

    private static ExecutorService poller(Lane lane) {
        return new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                task -> new Thread(task, "sojourn-poller-" + Union.tagOf(lane))) {
            @Override
            public Future<?> submit(Runnable loop) {
                return super.submit(Background.restarting(loop));
            }
        };
    }

    /** Silence counts only while the database could have heard a heartbeat. The job has had its wait, and goes first. */
    private void revive(ExecutionComplete dead, ExecutionOperations<Void> operations) {
        if (clock.inTouchFor().compareTo(settings.worker().longestSilence()) >= 0) {
            operations.reschedule(dead, Instant.EPOCH.plusSeconds(1));
        }
    }

    /** A ticket is given up only when its job has ended or no job is waiting, so there are never too few. */
    private CompletionHandler<Void> redeem(Lane lane, Execution ticket) {
        boolean spent;
        try (ShortLane.Place place = lane == Lane.SHORT ? shortLane.enter() : null) {
            Optional<Admission.Admitted> admitted =
                    runner.isLeaving() ? Optional.empty() : admission.admit(lane, ticket);
            spent = admitted.map(job -> run(job, place))
                    .orElseGet(() -> !claims.isNeeded(lane, ticket.taskInstance.getId()));
        }
        if (spent) {
            return new CompletionHandler.OnCompleteRemove<>();
        } else if (!runner.isLeaving()) {
            // Every other ticket would meet the same lack of room, so the thread rests before it takes one.
            LockSupport.parkNanos((lane == Lane.LONG ? REST : REST.dividedBy(4)).toNanos());
        }
        return (complete, operations) ->
                operations.reschedule(complete, clock.now().plus(REST.dividedBy(10)));
    }

    private boolean run(Admission.Admitted admitted, ShortLane.@Nullable Place place) {
        Lease lease = admitted.lease();
        try (MemoryPool.Share share = admitted.share()) {
            if (lease.shared()) {
                return lead(lease, share, admitted.plan());
            } else if (place != null && lease.memory() > MemoryPool.TRIFLE && !claims.isHopeless(lease)) {
                runner.requeueAsLong(lease, lease.memory());
                return true;
            }
            return runner.run(lease, share, place);
        }
    }

    private boolean lead(Lease lease, MemoryPool.Share share, GroupScheduler.@Nullable Plan plan) {
        if (plan instanceof GroupScheduler.End end) {
            return runner.end(lease, end.ending());
        }
        try (WorkerGroup group = plan instanceof GroupScheduler.Start start
                ? groups.gather(lease, start).orElse(null)
                : null) {
            return group == null ? !lease.handBack() : runner.lead(lease, share, group);
        }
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
