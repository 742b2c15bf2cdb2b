package dev.sojourn.mdp;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The limits of one computation and its count of iterations. Only {@link #interruption} is for other threads. */
public final class Run {
    private final Progress progress;
    private final double timeLimitSeconds;
    private final long maxIterations;
    private long began = System.nanoTime();
    private long iterations;
    private boolean abandons = true;

    public Run(Progress progress, double timeLimitSeconds, long maxIterations) {
        this.progress = progress;
        this.timeLimitSeconds = timeLimitSeconds;
        this.maxIterations = maxIterations;
    }

    public static Run unlimited() {
        return new Run(Progress.NONE, Double.POSITIVE_INFINITY, Long.MAX_VALUE);
    }

    public Progress progress() {
        return progress;
    }

    public long iterations() {
        return iterations;
    }

    public double elapsedSeconds() {
        return (System.nanoTime() - began) / 1e9;
    }

    /** For work on the side: it shares this run's deadline and its cancellation, but counts and reports nothing. */
    public Run aside() {
        return aside(remainingSeconds(), Long.MAX_VALUE);
    }

    /** The same, with limits of its own that can only bring the deadline nearer. */
    public Run aside(double seconds, long mostIterations) {
        Progress silent = new Progress() {
            @Override
            public boolean cancelled() {
                return progress.cancelled();
            }
        };
        return new Run(silent, Math.min(seconds, remainingSeconds()), mostIterations);
    }

    /** As {@link #aside}, but a cancellation only stops iterations, and never makes a build throw. */
    public Run finishingBuilds() {
        Run run = aside(remainingSeconds(), remainingIterations());
        run.abandons = false;
        return run;
    }

    public long remainingIterations() {
        return maxIterations - iterations;
    }

    public double remainingSeconds() {
        return Math.max(0, timeLimitSeconds - elapsedSeconds());
    }

    /** Waits for work that cannot watch the limits itself. If the run is interrupted first, the result is null. */
    public <T> @Nullable T await(Supplier<T> work) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(work, task -> {
            Thread thread = new Thread(task, "sojourn-library-call");
            thread.setDaemon(true);
            thread.start();
        });
        while (!result.isDone() && !interrupted()) {
            LockSupport.parkNanos(500_000);
        }
        return result.isDone() ? result.join() : null;
    }

    /** Saves the values that a supplier gives, if a checkpoint is due. */
    public void checkpoint(Supplier<double[]> values) {
        if (progress.checkpoints().isDue()) {
            progress.checkpoints().save(new Checkpoints.Checkpoint(values.get(), iterations, elapsedSeconds()));
        }
    }

    /** The values that an earlier run left, if any. Its iterations and time then count towards this run's limits. */
    public Optional<double[]> resume(int states) {
        return progress.checkpoints().restore(states).map(checkpoint -> {
            if (iterations == 0) {
                iterations = checkpoint.iterations();
                began -= (long) (1e9 * checkpoint.seconds());
            }
            return checkpoint.values();
        });
    }

    public void countIteration() {
        iterations++;
    }

    /** Why no further iteration may start, or null if one may. */
    public @Nullable StopReason limitReached() {
        StopReason interruption = interruption();
        return interruption == null && iterations >= maxIterations ? StopReason.ITERATION_LIMIT : interruption;
    }

    /** Why work must stop even in the middle of an iteration, or null. */
    public @Nullable StopReason interruption() {
        if (progress.cancelled()) {
            return StopReason.CANCELLED;
        }
        return elapsedSeconds() >= timeLimitSeconds ? StopReason.TIME_LIMIT : null;
    }

    public boolean interrupted() {
        return interruption() != null;
    }

    /** For work that has nothing worth keeping until it is complete. */
    public void abandonIfCancelled() {
        if (abandons && progress.cancelled()) {
            throw new CancellationException();
        }
    }
}
