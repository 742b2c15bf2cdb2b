package dev.sojourn.solver;

import dev.sojourn.engine.Workspace;
import org.jetbrains.annotations.ApiStatus;

/** Anything that answers a problem: a solver, an evaluation, or either inside some {@link Reduction}s. */
@ApiStatus.Internal
@FunctionalInterface
public interface Algorithm {
    Solution solve(Problem problem, Workspace workspace);
}
