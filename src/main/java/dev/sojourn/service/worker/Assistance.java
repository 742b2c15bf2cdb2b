package dev.sojourn.service.worker;

import dev.sojourn.service.Background;
import dev.sojourn.service.Settings;
import dev.sojourn.service.cluster.Cluster;
import dev.sojourn.service.cluster.ClusterCredentials;
import dev.sojourn.service.cluster.WorkerGroup;
import dev.sojourn.service.memory.MemoryPool;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Keeps this worker in the cluster, and does its part of the jobs that others lead. That takes no thread of a lane. */
@Component
class Assistance implements Cluster.Host, SmartLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(Assistance.class);

    private final Cluster cluster;
    private final Claims claims;
    private final Runner runner;
    private final MemoryPool pool;
    private final Settings settings;
    private final Roster roster;
    private final ClusterCredentials credentials;

    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "sojourn-roster"));
    private final ExecutorService parts = Executors.newCachedThreadPool(task -> new Thread(task, "sojourn-assistant"));

    Assistance(
            Cluster cluster,
            Claims claims,
            Runner runner,
            MemoryPool pool,
            Settings settings,
            Roster roster,
            ClusterCredentials credentials,
            MeterRegistry meters) {
        this.roster = roster;
        this.credentials = credentials;
        Gauge.builder("sojourn.cluster.workers.live", roster::lastCount)
                .description("Workers that the database hears from")
                .register(meters);
        Gauge.builder("sojourn.cluster.workers.reached", cluster::size)
                .description("Workers in this one's view of the cluster")
                .register(meters);
        Gauge.builder("sojourn.cluster.certificate.left", credentials::secondsLeft)
                .baseUnit("seconds")
                .description("How long this worker's certificate stays valid")
                .register(meters);
        this.cluster = cluster;
        this.claims = claims;
        this.runner = runner;
        this.pool = pool;
        this.settings = settings;
    }

    @Override
    public Optional<Cluster.Offer> offer() {
        return runner.isLeaving()
                ? Optional.empty()
                : Optional.of(new Cluster.Offer(cluster.self(), pool.total(), pool.free()));
    }

    @Override
    public boolean accept(Cluster.Invitation invitation) {
        if (runner.isLeaving() || invitation.memoryEach() > Math.max(MemoryPool.TRIFLE, pool.free())) {
            return false;
        }
        MemoryPool.Share share = pool.take(invitation.memoryEach());
        WorkerGroup group = cluster.enter(invitation);
        parts.execute(() -> {
            try (group;
                    share) {
                claims.running(invitation.key()).ifPresent(lease -> runner.assist(lease, share, group));
            } catch (RuntimeException e) {
                LOG.warn("Left job {}: {}", invitation.key().job(), e.getMessage());
            }
        });
        return true;
    }

    @Override
    public boolean isAutoStartup() {
        return settings.cluster().enabled() && settings.role() != Settings.Role.API;
    }

    /** It starts before the lanes, and stops after them. */
    @Override
    public int getPhase() {
        return DEFAULT_PHASE - 1;
    }

    @Override
    public void start() {
        cluster.join(this);

        every(settings.worker().heartbeat(), () -> roster.sign(cluster.self(), pool.total()));
        every(settings.worker().longestSilence(), credentials::renew);
    }

    private void every(Duration pause, Runnable task) {
        var unused =
                timer.scheduleWithFixedDelay(Background.surviving(task), 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void stop() {
        runner.leave();
        timer.shutdown();
        parts.shutdown();
        try {
            var unusedToo = timer.awaitTermination(1, TimeUnit.SECONDS);
            var unused = parts.awaitTermination(Workers.LONGEST_STOP.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        roster.leave(cluster.self());
        cluster.leave();
    }

    @Override
    public boolean isRunning() {
        return cluster.isJoined();
    }
}
