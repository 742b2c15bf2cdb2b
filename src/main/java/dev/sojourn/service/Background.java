package dev.sojourn.service;

import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Component;

/**
 * Keeps the service's own threads at work. A request that fills the heap can make any thread fail, whatever it was doing.
 * If one dies all the same, the node says that it is no longer live, so that it is restarted. If the one that takes
 * connections dies, the node could not even say that, so it ends.
 */
@Component
public class Background implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Background.class);
    private static final long PAUSE_NANOS = 200_000_000;

    /** How Tomcat names the threads without which it answers nothing. */
    private static final String ACCEPTOR = "-Acceptor";

    private static final String POLLER = "-Poller";

    /** The status with which Java's own ExitOnOutOfMemoryError ends. */
    private static final int OUT_OF_MEMORY = 3;

    private final Thread.@Nullable UncaughtExceptionHandler earlier = Thread.getDefaultUncaughtExceptionHandler();

    Background(ApplicationEventPublisher events) {
        Thread.setDefaultUncaughtExceptionHandler(onDeath(events, Runtime.getRuntime()::halt));
    }

    /** Halting needs no memory, and loses nothing: the jobs of a node that is killed are taken up by the next. */
    static Thread.UncaughtExceptionHandler onDeath(ApplicationEventPublisher events, IntConsumer halt) {
        return (thread, failure) -> {
            try {
                LOG.error("The thread {} has died", thread.getName(), failure);
                if (failure instanceof Error) {
                    AvailabilityChangeEvent.publish(events, failure, LivenessState.BROKEN);
                }
            } finally {
                if (failure instanceof VirtualMachineError
                        && (thread.getName().endsWith(ACCEPTOR)
                                || thread.getName().endsWith(POLLER))) {
                    halt.accept(OUT_OF_MEMORY);
                }
            }
        };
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
