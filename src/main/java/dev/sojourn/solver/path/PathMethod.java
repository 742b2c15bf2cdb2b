package dev.sojourn.solver.path;

import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Extrapolation;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.iteration.PolicySweeping;
import dev.sojourn.solver.iteration.ProperPolicySolving;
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
            case SWEEPS -> Relaxing.towardsExit(component);
            case POLICY_SWEEPS -> PolicySweeping.towardsExit(component);
            case POLICY_SOLVES -> new ProperPolicySolving(component);
            case AUTO ->
                component.layout().size() <= FEW_STATES
                        ? new ProperPolicySolving(component)
                        : Extrapolation.of(component, Relaxing.towardsExit(component))
                                .provisional();
        };
    }
}
