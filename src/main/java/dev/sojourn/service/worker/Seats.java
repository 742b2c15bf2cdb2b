package dev.sojourn.service.worker;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Which workers share which job. A worker has one seat, and a run takes all that it needs in one statement or none. */
@Repository
class Seats {
    private static final String HELD =
            "EXISTS (SELECT FROM job WHERE id = seat.job_id AND job.run = seat.run AND status = 'running')";

    /** Jobs behind so many others wait for those, whatever their priority. */
    private static final int MOST_CONSIDERED = 1000;

    private final JdbcClient jdbc;

    Seats(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The queued jobs that may be shared, the oldest first. */
    List<Demand> waiting() {
        return jdbc.sql("""
                        SELECT id, workers, fewest_workers, had_workers, memory, cancel_requested,
                            extract(epoch FROM now() - created_at) AS waited
                        FROM job WHERE status = 'queued' AND workers <> 1 ORDER BY position LIMIT ?""")
                .param(MOST_CONSIDERED)
                .query((row, number) -> new Demand(
                        row.getObject("id", UUID.class),
                        row.getInt("workers"),
                        row.getInt("fewest_workers"),
                        row.getInt("had_workers"),
                        row.getLong("memory"),
                        row.getBoolean("cancel_requested"),
                        Duration.ofMillis((long) (1e3 * row.getDouble("waited")))))
                .list();
    }

    Set<String> taken() {
        return Set.copyOf(jdbc.sql("SELECT worker FROM cluster_seat seat WHERE " + HELD)
                .query((row, number) -> row.getString(1))
                .list());
    }

    /** Returns false if another run has one of them, or the lease is lost. Racing runs go in one order, so one of them wins. */
    boolean take(Lease lease, List<String> workers) {
        jdbc.sql("DELETE FROM cluster_seat seat WHERE NOT " + HELD).update();
        try {
            return lease.fenced("""
                            WITH held AS (
                                UPDATE job SET had_workers = greatest(had_workers, :count) WHERE %s RETURNING id, run)
                            INSERT INTO cluster_seat
                            SELECT worker, id, run FROM held, unnest(:workers::text[]) worker ORDER BY worker""".formatted(Lease.HELD))
                            .param("count", workers.size())
                            .param("workers", workers.toArray(String[]::new))
                            .update()
                    > 0;
        } catch (DuplicateKeyException taken) {
            return false;
        }
    }
}
