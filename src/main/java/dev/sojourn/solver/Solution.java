package dev.sojourn.solver;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.StopReason;

/**
 * A solver's answer, in the model's own sign.
 *
 * @param bounds hold both the optimum and the value of {@code policy}, from the initial state
 */
public record Solution(
        StopReason stopReason,
        double value,
        Bounds bounds,
        boolean approximate,
        String solver,
        int states,
        double buildSeconds,
        PolicyTable policy,
        Notes notes) {
    public Solution by(String name) {
        return new Solution(stopReason, value, bounds, approximate, name, states, buildSeconds, policy, notes);
    }

    public Solution with(PolicyTable other) {
        return new Solution(stopReason, value, bounds, approximate, solver, states, buildSeconds, other, notes);
    }

    /** The same policy and estimate, with another ending. */
    public Solution ending(StopReason reason, Bounds proven) {
        return new Solution(reason, value, proven, approximate, solver, states, buildSeconds, policy, notes);
    }

    /** The same answer, marked as lacking a proof of optimality, with the bounds that do hold. */
    public Solution approximately(Bounds proven) {
        return new Solution(stopReason, value, proven, true, solver, states, buildSeconds, policy, notes);
    }
}
