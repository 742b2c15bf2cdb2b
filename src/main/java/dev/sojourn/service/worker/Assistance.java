package dev.sojourn.service.worker;

import dev.sojourn.service.Settings;
import dev.sojourn.service.cluster.Cluster;
import dev.sojourn.service.cluster.Gang;
import dev.sojourn.service.memory.MemoryPool;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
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
    private final ExecutorService parts = Executors.newCachedThreadPool(task -> new Thread(task, "sojourn-assistant"));

    Assistance(Cluster cluster, Claims claims, Runner runner, MemoryPool pool, Settings settings) {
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
        Gang gang = cluster.enter(invitation);
        parts.execute(() -> {
            try (gang;
                    share) {
                claims.running(invitation.key()).ifPresent(lease -> runner.assist(lease, share, gang));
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
    }

    @Override
    public void stop() {
        runner.leave();
        parts.shutdown();
        try {
            var unused = parts.awaitTermination(Workers.LONGEST_STOP.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        cluster.leave();
    }

    @Override
    public boolean isRunning() {
        return cluster.isJoined();
    }
}
