package dev.sojourn.service.worker;

import dev.sojourn.service.database.Rows;
import dev.sojourn.service.job.Lane;
import dev.sojourn.service.web.Tenant;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.JsonNode;

/** Turns a ticket into a lease on a job. */
@Repository
class Claims {
    /**
     * A revived ticket goes back to its own job. Any other takes the first job of the tenant that has the fewest
     * running, and of those the one served longest ago. If that job does not fit in the worker's free
     * memory, nothing is taken: passing over it would let small jobs starve it. The ticket's version shows that it is still this worker's.
     */
    private static final String CLAIM = """
            WITH next AS (
                SELECT id FROM job WHERE ticket = :ticket AND status = 'running'
                UNION ALL
                (SELECT first.id
                 FROM tenant, LATERAL (
                     SELECT id FROM job WHERE tenant = tenant.name AND lane = :lane AND status = 'queued'
                     ORDER BY priority DESC, position LIMIT 1 FOR NO KEY UPDATE SKIP LOCKED) first
                 ORDER BY (SELECT count(*) FROM job WHERE tenant = tenant.name AND status = 'running'),
                          (SELECT max(started_at) FROM job WHERE tenant = tenant.name) NULLS FIRST)
                LIMIT 1)
            UPDATE job SET status = 'running', run = run + 1, attempt = attempt + 1, ticket = :ticket, started_at = now()
            FROM next
            WHERE job.id = next.id AND status IN ('queued', 'running') AND memory <= :room
                AND EXISTS (SELECT FROM %s WHERE task_name = 'job' AND task_instance = :ticket AND version = :version)
            RETURNING job.id, run, attempt, tenant, model_id, task, request, memory, extract(epoch FROM now() - created_at) AS waited""";

    private final JdbcClient jdbc;

    Claims(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Optional<Lease> claim(Lane lane, String ticket, long version, long room) {
        return jdbc.sql(CLAIM.formatted(lane.table()))
                .param("lane", lane.table())
                .param("ticket", ticket)
                .param("version", version)
                .param("room", room)
                .query((row, number) -> new Lease(
                        jdbc,
                        row.getObject("id", UUID.class),
                        row.getInt("run"),
                        row.getInt("attempt"),
                        new Tenant(row.getString("tenant")),
                        row.getObject("model_id", UUID.class),
                        row.getString("task"),
                        Rows.required(row, "request", JsonNode.class),
                        row.getLong("memory"),
                        Duration.ofNanos((long) (1e9 * row.getDouble("waited")))))
                .optional();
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
