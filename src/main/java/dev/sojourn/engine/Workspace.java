package dev.sojourn.engine;

import dev.sojourn.mdp.Run;
import org.jetbrains.annotations.ApiStatus;

/**
 * What a computation may use: time, threads, memory and a kernel.
 *
 * @param findsRuns false keeps every layout in sparse rows, to test and to time the patterned one against
 */
public record Workspace(Run run, Team team, MemoryBudget memory, Kernel kernel, boolean findsRuns) {
    /** All cores, the whole heap and the fastest kernel. */
    public static Workspace of(Run run) {
        return of(run, MemoryBudget.ofHeap());
    }

    public static Workspace of(Run run, MemoryBudget memory) {
        return new Workspace(run, Team.ALL_CORES, memory, Kernel.fastest(), true);
    }

    /** For a solve on the side, whose memory is free again when it is over. */
    public Workspace aside() {
        return within(run.aside());
    }

    /** For work under the limits of another run, whose memory is free again when it is over. */
    public Workspace within(Run other) {
        return new Workspace(other, team, memory.rest(), kernel, findsRuns);
    }

    /** For work on the side that reports nothing, and keeps its memory. */
    @ApiStatus.Internal
    public Workspace silent() {
        return new Workspace(run.aside(), team, memory, kernel, findsRuns);
    }

    /** For work in the middle of a run, when abandoning a build would lose what the run has found. */
    public Workspace finishingBuilds() {
        return new Workspace(run.finishingBuilds(), team, memory, kernel, findsRuns);
    }
}
