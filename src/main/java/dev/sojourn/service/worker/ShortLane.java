package dev.sojourn.service.worker;

import dev.sojourn.service.Settings;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * The places in the short lane. A job that outstays its time gives its place up. It goes on beside the lane while there
 * is a thread for that, and otherwise goes back to the queue as a long job.
 */
@Component
class ShortLane {
    private final Semaphore places;
    private final Semaphore beside;
    private final int threads;
    private final Duration time;

    /** A thread's place, or its turn beside the lane. */
    final class Place implements AutoCloseable {
        private @Nullable Semaphore held = places;

        Duration time() {
            return time;
        }

        /** Returns false if the job must leave. */
        synchronized boolean stepAside() {
            if (places.equals(held) && beside.tryAcquire()) {
                places.release();
                held = beside;
            }
            return !places.equals(held);
        }

        @Override
        public synchronized void close() {
            if (held != null) {
                held.release();
            }
            held = null;
        }
    }

    ShortLane(Settings settings) {
        Settings.Worker worker = settings.worker();
        places = new Semaphore(worker.shortThreads(), true);
        beside = new Semaphore(worker.shortThreads());
        threads = 2 * worker.shortThreads();
        time = worker.shortTime();
    }

    int threads() {
        return threads;
    }

    Place enter() {
        places.acquireUninterruptibly();
        return new Place();
    }
}
