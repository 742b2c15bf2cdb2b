package dev.sojourn.solver.path;

import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Extrapolation;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.iteration.PolicySolving;
import dev.sojourn.solver.iteration.PolicySweeping;
import dev.sojourn.solver.iteration.Relaxing;

/** Which of the shared methods solves each strongly connected component of a shortest path. The proof is the same for all. */
public enum PathMethod {
    /** Gauss-Seidel sweeps. */
    SWEEPS,
    /** Modified policy iteration. */
    POLICY_SWEEPS,
    /** Policy iteration. */
    POLICY_SOLVES,
    /** Policy iteration for a small component, and extrapolated sweeps for a large one while they make good progress. */
    AUTO;

    private static final int FEW_STATES = 2000;

    Method on(Equation component) {
        return switch (this) {
            case SWEEPS -> new Relaxing(component);
            case POLICY_SWEEPS -> new PolicySweeping(component, null);
            case POLICY_SOLVES -> new PolicySolving(component);
            case AUTO ->
                component.layout().size() <= FEW_STATES
                        ? new PolicySolving(component)
                        : Extrapolation.of(component, new Relaxing(component)).provisional();
        };
    }
}
