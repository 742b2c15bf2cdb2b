package dev.sojourn.service.job;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Unbounded;
import dev.sojourn.mdp.Progress;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Doc("A moment in a job's run.")
public record JobProgress(
        @Doc("What the worker is doing.") Progress.Phase phase,
        @Doc("The iterations so far.") long iteration,

        @Doc("The proven lower bound so far.") @Unbounded @Nullable
        Double lower,

        @Doc("The proven upper bound so far.") @Unbounded @Nullable
        Double upper,

        @Doc("The best guess at the value so far.") @Unbounded @Nullable
        Double estimate,

        @Doc("A guess at the share of the build, or of the solve, that is done.")
        double fraction,

        @Doc("Seconds since the run began.") double elapsedSeconds,

        @Doc("While it is building: the states listed so far.") @Nullable
        Long states) {
    @Doc("How the bounds closed.")
    public record Trace(
            @Doc("At most 500 moments, evenly spread over the iterations, the latest included.")
            List<JobProgress> points) {}
}
