package dev.sojourn.solver;

import org.jetbrains.annotations.ApiStatus;

/** Something that a feature of a job rests on. The model or the criterion may lack it, or another feature may take it away. */
@ApiStatus.Internal
public enum Need {
    /** States that are points of a grid, and not mere names. */
    VARIABLES,
    /** Every point of that grid is a state. */
    FULL_GRID,
    /** The value is a mean over the start, and not the extreme of several. */
    ONE_START,
    /** Measures add up to a finite number under the criterion, as payoffs do. */
    TOTALS,
    /** One vector of values gives bounds by its residuals. */
    ONE_VECTOR,
    /** Sweeps alone give bounds, without the graph of the transitions. */
    PROOF_BY_SWEEPS,
    /** The values are approached step by step, from any start. */
    ITERATION,
    /** One process holds the transitions of all states. */
    ONE_PLACE,
    /** The action of every state is open to choice. */
    EVERY_STATE,
    /** The solver finds the best of all policies. */
    OPTIMUM
}
