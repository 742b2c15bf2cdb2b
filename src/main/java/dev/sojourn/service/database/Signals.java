package dev.sojourn.service.database;

import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.service.Background;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Wakes whoever waits on a topic, on any node, by LISTEN and NOTIFY. A signal sent in a transaction arrives only once
 * that commits. Signals are lost while the connection is down, so they only ever shorten a poll.
 */
@Component
public class Signals implements SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Signals.class);
    private static final int PATIENCE_MILLIS = 250;

    private final DataSource dataSource;
    private final JdbcClient jdbc;
    private final Map<String, Set<Runnable>> listeners = new ConcurrentHashMap<>();
    private volatile @Nullable Thread thread;

    /** A listener's registration. */
    public interface Subscription extends AutoCloseable {
        @Override
        void close();
    }

    Signals(DataSource dataSource, JdbcClient jdbc) {
        this.dataSource = dataSource;
        this.jdbc = jdbc;
    }

    public void send(Object topic) {
        jdbc.sql("SELECT pg_notify('sojourn', ?)")
                .param(topic.toString())
                .query()
                .singleRow();
    }

    /** The listener must not block. */
    public Subscription subscribe(Object topic, Runnable listener) {
        listeners.compute(topic.toString(), (key, present) -> {
            Set<Runnable> all = requireNonNullElseGet(present, ConcurrentHashMap::newKeySet);
            all.add(listener);
            return all;
        });
        return () -> listeners.computeIfPresent(
                topic.toString(), (key, all) -> all.remove(listener) && all.isEmpty() ? null : all);
    }

    private void listen() {
        while (isRunning()) {
            try (Connection connection = dataSource.getConnection();
                    Statement statement = connection.createStatement()) {
                statement.execute("LISTEN sojourn");
                while (isRunning()) {
                    for (PGNotification signal :
                            connection.unwrap(PGConnection.class).getNotifications(PATIENCE_MILLIS)) {
                        listeners.getOrDefault(signal.getParameter(), Set.of()).forEach(Runnable::run);
                    }
                }
            } catch (SQLException | RuntimeException e) {
                if (isRunning()) {
                    LOG.warn("Not listening for signals, and trying again: {}", e.getMessage());
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PATIENCE_MILLIS));
            }
        }
    }

    @Override
    public void start() {
        Thread listener = new Thread(Background.restarting(this::listen), "sojourn-signals");
        listener.setDaemon(true);
        thread = listener;
        listener.start();
    }

    @Override
    public void stop() {
        thread = null;
    }

    /** False from the moment that the service begins to shut down, so that waits can end. */
    @Override
    public boolean isRunning() {
        return thread != null;
    }
}
