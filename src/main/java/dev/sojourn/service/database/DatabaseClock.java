package dev.sojourn.service.database;

import static java.util.Objects.requireNonNull;

import com.github.kagkarlsson.scheduler.Clock;
import dev.sojourn.service.Background;
import dev.sojourn.service.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The database's time. Nodes judge each other's heartbeats, so they must share one clock. Between readings it runs on
 * this process's monotonic one, and never on the time of day.
 */
@Component
public class DatabaseClock implements Clock, AutoCloseable {
    private final JdbcClient jdbc;
    private final long periodNanos;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "sojourn-clock"));
    private volatile Reading last;

    /** @param unbrokenSince when the series of readings without a failure or a gap began */
    private record Reading(Instant time, Instant serverStarted, long nanos, long unbrokenSince, boolean broken) {}

    DatabaseClock(JdbcClient jdbc, Settings settings) {
        this.jdbc = jdbc;
        this.periodNanos = settings.worker().heartbeat().toNanos();
        this.last = read(null);
        var unused = timer.scheduleWithFixedDelay(
                Background.surviving(this::refresh), periodNanos, periodNanos / 2, TimeUnit.NANOSECONDS);
    }

    @Override
    public Instant now() {
        Reading reading = last;
        return reading.time().plusNanos(System.nanoTime() - reading.nanos());
    }

    /** For how long the database has been taking writes, as far as this node knows. Before that, no heartbeat could arrive. */
    public Duration inTouchFor() {
        Reading reading = read(last);
        return Duration.ofNanos(reading.nanos() - reading.unbrokenSince());
    }

    private void refresh() {
        try {
            last = read(last);
        } catch (DataAccessException e) {
            last = new Reading(last.time(), last.serverStarted(), last.nanos(), last.unbrokenSince(), true);
        }
    }

    private Reading read(@Nullable Reading before) {
        return jdbc.sql(
                        "SELECT clock_timestamp() AS time, pg_postmaster_start_time() AS started, current_setting('transaction_read_only')::boolean")
                .query((row, number) -> {
                    long nanos = System.nanoTime();
                    Instant started = requireNonNull(Rows.instant(row, "started"));
                    boolean goesOn = before != null
                            && !before.broken()
                            && before.serverStarted().equals(started)
                            && nanos - before.nanos() < 3 * periodNanos;
                    return new Reading(
                            requireNonNull(Rows.instant(row, "time")),
                            started,
                            nanos,
                            before != null && goesOn ? before.unbrokenSince() : nanos,
                            row.getBoolean(3));
                })
                .single();
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
