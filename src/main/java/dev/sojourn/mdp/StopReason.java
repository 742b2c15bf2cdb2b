package dev.sojourn.mdp;

/** Why a run ended. Its bounds hold whatever the reason. */
public enum StopReason {
    CONVERGED,
    TIME_LIMIT,
    ITERATION_LIMIT,
    PRECISION_LIMIT,
    CANCELLED
}
