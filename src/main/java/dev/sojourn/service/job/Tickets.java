package dev.sojourn.service.job;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import dev.sojourn.service.database.DatabaseClock;
import dev.sojourn.service.database.Signals;
import java.util.EnumMap;
import java.util.Map;
import java.util.UUID;
import javax.sql.DataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;

/**
 * Issues one db-scheduler execution for each job. It is a ticket to run any job of its lane: which one is decided when
 * a worker is free, so that tenants take turns. db-scheduler claims tickets, keeps their heartbeat and revives them.
 */
@Component
public class Tickets {
    public static final TaskDescriptor<Void> TASK = TaskDescriptor.of("job");

    private final Map<Lane, SchedulerClient> clients = new EnumMap<>(Lane.class);
    private final Signals signals;

    private final DatabaseClock clock;

    Tickets(DataSource dataSource, Signals signals, DatabaseClock clock) {
        this.clock = clock;
        this.signals = signals;
        for (Lane lane : Lane.values()) {
            clients.put(
                    lane,
                    SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(dataSource))
                            .tableName(lane.table())
                            .build());
        }
    }

    /** Must run in the transaction that stores the job. The ticket is backdated, as a worker's reading of the clock may lag. */
    public void issue(Lane lane) {
        requireNonNull(clients.get(lane))
                .scheduleIfNotExists(TASK.instance(UUID.randomUUID().toString())
                        .scheduledTo(clock.now().minusSeconds(60)));
        signals.send(lane.table());
    }
}
