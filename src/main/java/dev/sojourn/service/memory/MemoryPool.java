package dev.sojourn.service.memory;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.input.Text;
import dev.sojourn.input.UnreadableInputException;
import dev.sojourn.service.Settings;
import dev.sojourn.service.web.Refusal;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** Shares most of this node's heap among its jobs and requests, so that none can take what another was promised. */
@Component
public class MemoryPool {
    /** What a job may take without asking. The heap outside the pool covers it. */
    public static final long TRIFLE = 16 << 20;

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final long total;

    /** Beside the pool, for requests of up to a trifle, so that they are served while jobs hold all the rest. */
    private final long reserve = Math.max(2 * TRIFLE, Runtime.getRuntime().maxMemory() / 12);

    private final AtomicLong taken = new AtomicLong();
    private final Set<Share> shares = new HashSet<>();
    private final Spare spare = new Spare(() -> Math.min(free(), total() / 2));
    private long reserveTaken;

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
        private final long began = System.nanoTime();
        private volatile long bytes;
        private long reserved;

        /** A budget that grows this share while the pool has room, and throws {@link Outgrown} when it has none. */
        public MemoryBudget budget() {
            return new MemoryBudget(total, needed -> {
                if (needed > Math.max(bytes, TRIFLE) && !growTo(needed, false)) {
                    throw new Outgrown(needed);
                }
            });
        }

        /** Grows the share of a request, after a short wait if need be, or refuses the request. */
        void await(long needed) {
            if (needed > Math.max(total, TRIFLE)) {
                throw UnreadableInputException.tooLarge(
                        null,
                        "Reading this takes over " + Text.count(needed >> 20) + " MB, and the node has "
                                + Text.count(total >> 20)
                                + " MB (sojourn.worker.memory). Send a large table as CSV, or give the service a larger heap (-Xmx).");
            }
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            synchronized (MemoryPool.this) {
                while (needed > bytes && !reserveUpTo(needed) && !growTo(needed, false)) {
                    pause(deadline, needed);
                }
            }
        }

        private boolean reserveUpTo(long needed) {
            boolean fits = needed <= TRIFLE && needed - reserved <= reserve - reserveTaken;
            if (fits && needed > reserved) {
                reserveTaken += needed - reserved;
                reserved = needed;
            }
            return fits;
        }

        private boolean growTo(long needed, boolean regardless) {
            synchronized (MemoryPool.this) {
                boolean fits = regardless || needed - bytes <= free();
                if (fits && needed > bytes) {
                    taken.addAndGet(needed - bytes);
                    bytes = needed;
                    reserveTaken -= reserved;
                    reserved = 0;
                    shares.add(this);
                    spare.shrink();
                }
                return fits;
            }
        }

        @Override
        public void close() {
            synchronized (MemoryPool.this) {
                taken.addAndGet(-bytes);
                reserveTaken -= reserved;
                bytes = 0;
                reserved = 0;
                shares.remove(this);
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

    /** What no job or request holds. Whatever is {@link #spare} gives way. */
    public long free() {
        return total - taken.get();
    }

    public Spare spare() {
        return spare;
    }

    /** What is held by the shares that began after a reading of {@link System#nanoTime}. */
    public synchronized long takenSince(long nanos) {
        return shares.stream()
                .filter(share -> share.began - nanos > 0)
                .mapToLong(share -> share.bytes)
                .sum();
    }

    /** A share for a job that was admitted on the strength of {@link #free}. */
    public Share take(long bytes) {
        Share share = new Share();
        share.growTo(bytes <= TRIFLE ? 0 : Math.min(bytes, total), true);
        return share;
    }

    private synchronized void pause(long deadline, long needed) {
        if (System.nanoTime() >= deadline || Thread.currentThread().isInterrupted()) {
            throw new Refusal(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The node's memory is in use, and this request needs about " + Text.count(1 + (needed >> 20))
                            + " MB of it. Try again shortly.");
        }
        try {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
