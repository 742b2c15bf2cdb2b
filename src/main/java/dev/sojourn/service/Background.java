package dev.sojourn.service;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/**
 * Keeps the service's own threads at work. A request that fills the heap can make any thread fail, whatever it was doing.
 * If one dies all the same, the node says that it is no longer live, so that it is restarted.
 */
@Component
public class Background implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Background.class);
    private static final long PAUSE_NANOS = 200_000_000;

    private final Thread.@Nullable UncaughtExceptionHandler earlier = Thread.getDefaultUncaughtExceptionHandler();

    Background(ApplicationEventPublisher events) {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            if (failure instanceof Error) {
                AvailabilityChangeEvent.publish(events, failure, LivenessState.BROKEN);
            }
            LOG.error("The thread {} has died", thread.getName(), failure);
        });
    }

    /** For a task on a timer, which would never run it again after a failure. */
    public static Runnable surviving(Runnable task) {
        return () -> completes(task);
    }

    /** For a loop that returns only when it is meant to. */
    public static Runnable restarting(Runnable loop) {
        return () -> {
            while (!completes(loop)) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        };
    }

    private static boolean completes(Runnable task) {
        try {
            task.run();
            return true;
        } catch (RuntimeException | Error failure) {
            report(failure);
            return false;
        }
    }

    @SuppressWarnings("EmptyCatch")
    private static void report(Throwable failure) {
        try {
            LOG.error("A background task failed, and goes on", failure);
        } catch (OutOfMemoryError again) {
            // Logging takes memory too, and the thread matters more than the line.
        }
    }

    @Override
    public void close() {
        Thread.setDefaultUncaughtExceptionHandler(earlier);
    }
}
