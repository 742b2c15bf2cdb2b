package dev.sojourn.service.worker;

import dev.sojourn.service.Settings;
import dev.sojourn.service.cluster.WorkerGroup;
import dev.sojourn.service.database.Rows;
import dev.sojourn.service.job.Lane;
import dev.sojourn.service.job.Submissions;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.web.Tenant;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.JsonNode;

/** Turns a ticket into a lease on a job. */
@Repository
class Claims {
    /** Whether a job runs on one worker. One that takes as many as it needs does so if this one could hold it. */
    private static final String ALONE =
            "(workers = 1 OR (workers = 0 AND fewest_workers = 1 AND had_workers = 0 AND memory <= :pool))";

    /** A shared job whose leader has died is taken in any case, to go back to the queue. */
    private static final String CAN_START = "CASE WHEN " + ALONE
            + " THEN memory <= :room OR memory > :hopeless ELSE job.id = ANY (:planned) OR status = 'running' END";

    private static final String LEASE =
            "job.id, run, attempt, tenant, model_id, task, request, memory, workers, extract(epoch FROM now() - created_at) AS waited";

    /**
     * A revived ticket goes back to its own job. Any other takes the first job of the tenant that has the fewest
     * running, and of those the one served longest ago. It passes over tenants at their quota, and jobs that do not fit in the room that
     * {@link Admission} offers. A job that could never fit is taken, so that it fails, and a shared one if {@link GroupScheduler} has a plan for it.
     * The ticket's version shows that it is still this worker's.
     */
    private static final String CLAIM = """
            WITH next AS (
                SELECT id FROM job WHERE ticket = :ticket AND status = 'running'
                UNION ALL
                (SELECT first.id
                 FROM tenant, LATERAL (
                     SELECT id FROM job WHERE tenant = tenant.name AND lane = :lane AND status = 'queued' AND %2$s
                     ORDER BY priority DESC, position LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED) first
                 WHERE (SELECT count(*) FROM job WHERE tenant = tenant.name AND status = 'running') < :quota
                 ORDER BY (SELECT count(*) FROM job WHERE tenant = tenant.name AND status = 'running'),
                          (SELECT max(started_at) FROM job WHERE tenant = tenant.name) NULLS FIRST)
                LIMIT 1)
            UPDATE job SET status = 'running', run = run + 1, attempt = attempt + 1, ticket = :ticket, started_at = now()
            FROM next
            WHERE job.id = next.id AND status IN ('queued', 'running') AND %2$s
                AND EXISTS (SELECT FROM %1$s WHERE task_name = 'job' AND task_instance = :ticket AND version = :version)
            RETURNING %3$s, NOT %4$s AS shared,
                (SELECT count(*) FROM job other WHERE tenant = job.tenant AND status = 'running') AS others""";

    /** More claims for one tenant than this do not run at the same moment. */
    private static final int RACERS = 32;

    private final JdbcClient jdbc;

    private final int quota;
    private final long hopeless;
    private final long pool;

    /** A queued job that needs more memory than is free. */
    record Waiting(UUID id, long memory) {}

    Claims(JdbcClient jdbc, Settings settings, MemoryPool pool) {
        this.quota = settings.quotas().runningJobs();
        this.hopeless = Submissions.hopelessAbove(pool);
        this.pool = pool.total();
        this.jdbc = jdbc;
    }

    Optional<Lease> claim(Lane lane, String ticket, long version, long room, Set<UUID> planned) {
        record Claimed(Lease lease, long others) {}
        return jdbc.sql(CLAIM.formatted(lane.table(), CAN_START, LEASE, ALONE))
                .param("pool", pool)
                .param("planned", planned.toArray(UUID[]::new))
                .param("lane", lane.table())
                .param("ticket", ticket)
                .param("version", version)
                .param("room", room)
                .param("hopeless", hopeless)
                .param("quota", quota)
                .query((row, number) -> new Claimed(lease(row), row.getLong("others")))
                .optional()
                .filter(claimed -> claimed.others() < quota - RACERS || keepsToQuota(claimed.lease()))
                .map(Claimed::lease);
    }

    /** The lease of a group's leader, for another member to write under. */
    Optional<Lease> running(WorkerGroup.Key run) {
        return jdbc.sql("SELECT " + LEASE + ", true AS shared FROM job WHERE " + Lease.HELD)
                .param("id", run.job())
                .param("run", run.run())
                .query((row, number) -> lease(row))
                .optional();
    }

    private Lease lease(ResultSet row) throws SQLException {
        return new Lease(
                jdbc,
                row.getObject("id", UUID.class),
                row.getInt("run"),
                row.getInt("attempt"),
                new Tenant(row.getString("tenant")),
                row.getObject("model_id", UUID.class),
                row.getString("task"),
                Rows.required(row, "request", JsonNode.class),
                row.getLong("memory"),
                row.getInt("workers"),
                row.getBoolean("shared"),
                Duration.ofNanos((long) (1e9 * row.getDouble("waited"))));
    }

    /** Claims that ran at the same moment did not see each other, so near the quota each looks again. */
    private boolean keepsToQuota(Lease lease) {
        boolean keeps = lease.attempt() > 1
                || jdbc.sql("SELECT count(*) FROM job WHERE tenant = ? AND status = 'running'")
                                .param(lease.tenant().name())
                                .query(Long.class)
                                .single()
                        <= quota;
        if (!keeps) {
            lease.handBack();
        }
        return keeps;
    }

    /** The oldest job that only a lack of memory keeps from running, with what it needs of each of its workers. */
    Optional<Waiting> waitingForMoreThan(long room) {
        return jdbc.sql("""
            SELECT id, here
            FROM job, LATERAL (SELECT CASE workers WHEN 0 THEN least(memory, ?) ELSE memory / workers END AS here) need
            WHERE status = 'queued' AND lane = 'ticket_long' AND here > ? AND here <= ?
                AND (SELECT count(*) FROM job other WHERE tenant = job.tenant AND status = 'running') < ?
            ORDER BY position LIMIT 1""")
                .params(pool, room, hopeless, quota)
                .query((row, number) -> new Waiting(row.getObject(1, UUID.class), row.getLong(2)))
                .optional();
    }

    boolean isHopeless(Lease lease) {
        return lease.memory() > hopeless;
    }

    /** Whether any job could still use this ticket. */
    boolean isNeeded(Lane lane, String ticket) {
        return jdbc.sql(
                        "SELECT EXISTS (SELECT FROM job WHERE status = 'queued' AND lane = ?) OR EXISTS (SELECT FROM job WHERE status = 'running' AND ticket = ?)")
                .params(lane.table(), ticket)
                .query(Boolean.class)
                .single();
    }

    double longestWaitSeconds() {
        return jdbc.sql(
                        "SELECT coalesce(extract(epoch FROM now() - min(created_at)), 0) FROM job WHERE status = 'queued'")
                .query(Double.class)
                .single();
    }

    long queued(Lane lane) {
        return jdbc.sql("SELECT count(*) FROM job WHERE status = 'queued' AND lane = ?")
                .param(lane.table())
                .query(Long.class)
                .single();
    }
}
