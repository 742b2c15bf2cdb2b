package dev.sojourn.solver;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jetbrains.annotations.ApiStatus;

/** Runs work whose iterations count for a job, and whose bounds and checkpoints are not the job's. */
@ApiStatus.Internal
public final class SideSolve {
    private SideSolve() {}

    /** The job hears of the work's estimates. */
    public static <T> T estimating(Workspace workspace, long mostIterations, Function<Workspace, T> work) {
        return run(workspace, mostIterations, true, work);
    }

    public static <T> T silently(Workspace workspace, Function<Workspace, T> work) {
        return run(workspace, Long.MAX_VALUE, false, work);
    }

    private static <T> T run(Workspace workspace, long mostIterations, boolean estimates, Function<Workspace, T> work) {
        Run job = workspace.run();
        Progress progress = new Progress() {
            @Override
            public void enter(Phase phase) {
                job.progress().enter(phase);
            }

            @Override
            public void report(Snapshot snapshot) {
                if (estimates) {
                    job.progress()
                            .report(new Snapshot(
                                    job.iterations() + snapshot.iteration(),
                                    Bounds.UNKNOWN,
                                    snapshot.estimate(),
                                    snapshot.fraction()));
                }
            }

            @Override
            public boolean cancelled() {
                return job.progress().cancelled();
            }
        };
        Run side = job.reportingTo(progress, Math.max(1, Math.min(mostIterations, job.remainingIterations())));
        T done = work.apply(workspace.within(side));
        LongStream.range(0, Math.min(side.iterations(), job.remainingIterations()))
                .forEach(iteration -> job.countIteration());
        return done;
    }
}
