package dev.sojourn.service.worker;

import static java.util.Objects.requireNonNull;

import dev.sojourn.service.Background;
import dev.sojourn.service.Settings;
import dev.sojourn.service.StartupRefusal;
import dev.sojourn.service.catalog.ModelStore;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Deletes jobs that ended long enough ago, with their policies, and with the models that came inside them. */
@Component
class Retention implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Retention.class);
    private static final int BATCH = 200;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "sojourn-retention"));
    private final JdbcClient jdbc;
    private final ModelStore models;
    private final TransactionTemplate transactions;

    Retention(JdbcClient jdbc, ModelStore models, TransactionTemplate transactions, Settings settings) {
        this.jdbc = jdbc;
        this.models = models;
        this.transactions = transactions;
        Duration age = settings.retention();
        if (age != null && settings.role() != Settings.Role.API) {
            if (age.compareTo(Duration.ofSeconds(1)) < 0) {
                throw new StartupRefusal(
                        "sojourn.retention is " + age.toMillis()
                                + " ms, which would delete results before anyone read them.",
                        "Give it a unit, as in 30d, or leave it out to keep jobs for ever.");
            }
            long millis = Math.min(age.toMillis(), 60_000);
            var unused = timer.scheduleWithFixedDelay(
                    Background.surviving(() -> sweep(age)), millis, millis, TimeUnit.MILLISECONDS);
        }
    }

    private void sweep(Duration age) {
        try {
            int deleted;
            do {
                deleted = requireNonNull(transactions.execute(status -> deleteBatch(age)));
            } while (deleted == BATCH);
            jdbc.sql(
                            "DELETE FROM experiment WHERE created_at < now() - make_interval(secs => ?) AND NOT EXISTS (SELECT FROM experiment_job WHERE experiment_id = id)")
                    .param(age.toSeconds())
                    .update();
        } catch (RuntimeException e) {
            LOG.warn("Old jobs were not deleted, and will be tried again: {}", e.getMessage());
        }
    }

    /** A job stays while it is published, or one that has not ended names it. */
    private int deleteBatch(Duration age) {
        List<UUID> orphans = jdbc.sql("""
                DELETE FROM job WHERE id IN (
                    SELECT id FROM job old WHERE finished_at < now() - make_interval(secs => ?) AND NOT EXISTS (SELECT FROM policy_version WHERE job_id = old.id)
                    AND NOT EXISTS (
                        SELECT FROM job WHERE tenant = old.tenant AND (status = 'queued' OR status = 'running')
                            AND strpos(lower(request::text), old.id::text) > 0)
                    LIMIT ? FOR UPDATE SKIP LOCKED)
                RETURNING model_id""")
                .params(age.toSeconds(), BATCH)
                .query((row, number) -> row.getObject(1, UUID.class))
                .list();
        models.deleteOrphans(orphans);
        return orphans.size();
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
