package dev.sojourn.mdp;

import dev.sojourn.input.InvalidInputException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The limits of one computation and its count of iterations. Only {@link #interruption} is for other threads. */
public final class Run {
    /** A build may outlast the time limit by this much, so that a small model has an answer under any limit. */
    private static final double GRACE_SECONDS = 1;

    private final Progress progress;
    private final double timeLimitSeconds;
    private final long maxIterations;
    private long began = System.nanoTime();
    private long iterations;
    private boolean abandons = true;
    private volatile boolean inStep;
    private volatile @Nullable StopReason agreed;

    /** The time limit passed before there was any answer. */
    private static final class Overdue extends InvalidInputException {
        private static final long serialVersionUID = 1;

        Overdue() {
            super(
                    "/timeLimitSeconds",
                    "The time limit ran out while the model was being built, so there is no answer. Raise the limit, or make the model smaller.");
        }
    }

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
        return new Run(silent, Math.min(seconds, timeLimitSeconds - elapsedSeconds()), mostIterations);
    }

    /** A run with this one's deadline, and with a count of its own. */
    public Run reportingTo(Progress other, long mostIterations) {
        return new Run(other, timeLimitSeconds - elapsedSeconds(), mostIterations);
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

    /** Waits for work that cannot watch the limits itself. If the run is interrupted first, so is the work's thread, and the result is null. */
    public <T> @Nullable T await(Supplier<T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    var unused = result.completeAsync(work, Runnable::run);
                },
                "sojourn-library-call");
        thread.setDaemon(true);
        thread.start();
        while (!result.isDone() && !interrupted()) {
            LockSupport.parkNanos(500_000);
        }
        T done = result.isDone() ? result.join() : null;
        thread.interrupt();
        return done;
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
        return inStep ? agreed : ownInterruption();
    }

    /**
     * For a run that several processes share, whose loops must all end at the same point. From the first call on,
     * {@link #interruption} is what they last agreed on. Builds still go by this process alone.
     */
    public void agree(@Nullable StopReason reason) {
        agreed = reason;
        inStep = true;
    }

    /** Why this process wants the work to stop, whatever has been agreed; or null. */
    public @Nullable StopReason ownInterruption() {
        if (progress.cancelled()) {
            return StopReason.CANCELLED;
        }
        return Double.isFinite(timeLimitSeconds) && elapsedSeconds() >= timeLimitSeconds ? StopReason.TIME_LIMIT : null;
    }

    public boolean interrupted() {
        return interruption() != null;
    }

    /** For work that has nothing worth keeping until it is complete. It throws at a cancel, and soon after the time limit. */
    public void abandonIfInterrupted() {
        abandonIfCancelled();
        if (abandons && Double.isFinite(timeLimitSeconds) && elapsedSeconds() >= timeLimitSeconds + GRACE_SECONDS) {
            throw new Overdue();
        }
    }

    /** For work that would add to an answer in hand. The result is empty if the work was abandoned. */
    public <T> Optional<T> unlessAbandoned(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (CancellationException | Overdue abandoned) {
            return Optional.empty();
        }
    }

    /** Throws at a cancel. */
    public void abandonIfCancelled() {
        if (abandons && progress.cancelled()) {
            throw new CancellationException();
        }
    }
}
