package dev.sojourn.solver;

import dev.sojourn.engine.Workspace;
import org.jetbrains.annotations.ApiStatus;

/** The one kind of wrapper around a solve. It answers a problem by having an inner algorithm answer others. */
@ApiStatus.Internal
@FunctionalInterface
public interface Reduction {
    Solution solve(Problem problem, Algorithm inner, Workspace workspace);

    default Needs needs() {
        return Needs.NONE;
    }

    default Algorithm around(Algorithm inner) {
        return (problem, workspace) -> solve(problem, inner, workspace);
    }
}
