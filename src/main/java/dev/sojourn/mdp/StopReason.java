package dev.sojourn.mdp;

/** Why a run ended. Its bounds hold whatever the reason. */
public enum StopReason {
    CONVERGED,
    TIME_LIMIT,
    ITERATION_LIMIT,
    PRECISION_LIMIT,
    CANCELLED;

    /** Whether the run ended by itself, so that allowing it more would have changed nothing. */
    public boolean isFinal() {
        return this == CONVERGED || this == PRECISION_LIMIT;
    }
}
