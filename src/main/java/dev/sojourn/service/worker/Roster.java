package dev.sojourn.service.worker;

import dev.sojourn.service.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The workers that the database hears from. One that is cut off from the others learns here that its view is not the whole. */
@Repository
class Roster {

    private static final Logger LOG = LoggerFactory.getLogger(Roster.class);
    private static final String LIVE = "seen_at > now() - make_interval(secs => ?)";

    private final JdbcClient jdbc;
    private final double silenceSeconds;
    private volatile int lastCount;

    /** How many workers are alive, and the largest pool of memory among them. */
    record Census(int workers, long largestPool) {}

    Roster(JdbcClient jdbc, Settings settings) {
        this.jdbc = jdbc;
        this.silenceSeconds = settings.worker().longestSilence().toMillis() / 1e3;
    }

    Census census() {
        return jdbc.sql("SELECT count(*), coalesce(max(pool), 0) FROM cluster_worker WHERE " + LIVE)
                .param(silenceSeconds)
                .query((row, number) -> new Census(row.getInt(1), row.getLong(2)))
                .single();
    }

    /** The number of live workers at this one's last heartbeat. */
    int lastCount() {
        return lastCount;
    }

    void sign(String worker, long pool) {
        unlessAway(() -> {
            jdbc.sql("INSERT INTO cluster_worker VALUES (?, ?) ON CONFLICT (worker) DO UPDATE SET seen_at = now()")
                    .params(worker, pool)
                    .update();
            jdbc.sql("DELETE FROM cluster_worker WHERE NOT " + LIVE)
                    .param(100 * silenceSeconds)
                    .update();
            lastCount = census().workers();
        });
    }

    void leave(String worker) {
        unlessAway(() -> jdbc.sql("DELETE FROM cluster_worker WHERE worker = ?")
                .param(worker)
                .update());
    }

    private static void unlessAway(Runnable write) {
        try {
            write.run();
        } catch (DataAccessException e) {
            LOG.debug("The roster was not written", e);
        }
    }
}
