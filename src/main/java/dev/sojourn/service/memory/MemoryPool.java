package dev.sojourn.service.memory;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.input.Text;
import dev.sojourn.input.UnreadableInputException;
import dev.sojourn.service.Settings;
import dev.sojourn.service.web.Refusal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** Shares most of this node's heap among its jobs and large requests, so that none can take what another was promised. */
@Component
public class MemoryPool {
    /** What any job or request may take without asking. The heap outside the pool covers it. */
    public static final long TRIFLE = 16 << 20;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final long total;
    private long taken;

    /** A job needs more than is free. It will fit once others have ended. */
    public static final class Outgrown extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final long needed;

        public Outgrown(long needed) {
            super(null, null, false, false);
            this.needed = needed;
        }

        public long needed() {
            return needed;
        }
    }

    /** A part of the pool, held until it is closed. */
    public final class Share implements AutoCloseable {
        private volatile long bytes;

        /** A budget that grows this share while the pool has room, and throws {@link Outgrown} when it has none. */
        public MemoryBudget budget() {
            return new MemoryBudget(total, needed -> {
                if (needed > Math.max(bytes, TRIFLE) && !growTo(needed, false)) {
                    throw new Outgrown(needed);
                }
            });
        }

        public long bytes() {
            return bytes;
        }

        private boolean growTo(long needed, boolean regardless) {
            synchronized (MemoryPool.this) {
                boolean fits = regardless || needed - bytes <= free();
                if (fits && needed > bytes) {
                    taken += needed - bytes;
                    bytes = needed;
                }
                return fits;
            }
        }

        @Override
        public void close() {
            synchronized (MemoryPool.this) {
                taken -= bytes;
                bytes = 0;
                MemoryPool.this.notifyAll();
            }
        }
    }

    MemoryPool(Settings settings) {
        DataSize given = settings.worker().memory();
        total = given != null
                ? given.toBytes()
                : (long) (0.75 * Runtime.getRuntime().maxMemory());
    }

    public long total() {
        return total;
    }

    public synchronized long free() {
        return total - taken;
    }

    /** A share for a job that was admitted on the strength of {@link #free}. */
    public Share take(long bytes) {
        Share share = new Share();
        share.growTo(bytes <= TRIFLE ? 0 : Math.min(bytes, total), true);
        return share;
    }

    /** Runs part of a request within a share, after a short wait for one if need be. */
    public <T> T lending(long bytes, Supplier<T> work) {
        if (bytes > total) {
            throw UnreadableInputException.tooLarge(
                    null,
                    "Reading this takes about " + Text.count(bytes >> 20) + " MB, and the node has "
                            + Text.count(total >> 20)
                            + " MB (sojourn.worker.memory). Send a large table as CSV, or give the service a larger heap (-Xmx).");
        }
        try (Share share = new Share()) {
            awaitRoom(share, bytes <= TRIFLE ? 0 : bytes);
            return work.get();
        }
    }

    private synchronized void awaitRoom(Share share, long bytes) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (bytes > 0 && !share.growTo(bytes, false)) {
            if (System.nanoTime() >= deadline || Thread.currentThread().isInterrupted()) {
                throw new Refusal(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "The node's memory is in use, and this request needs about " + Text.count(bytes >> 20)
                                + " MB of it. Try again shortly.");
            }
            try {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
