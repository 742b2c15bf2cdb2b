package dev.sojourn.engine;

import dev.sojourn.mdp.Run;

/** What a computation may use: time, threads, memory and a kernel. */
public record Workspace(Run run, Team team, MemoryBudget memory, Kernel kernel) {

    /** All cores, the whole heap and the fastest kernel. */
    public static Workspace of(Run run) {
        return new Workspace(run, Team.ALL_CORES, MemoryBudget.ofHeap(), Kernel.fastest());
    }
}
