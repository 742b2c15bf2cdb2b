package dev.sojourn.solver;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.StopReason;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;

/**
 * A method's answer, in the model's own sign.
 *
 * @param evidence on the value from the initial state
 * @param measures of the policy, as far as they have been found
 */
public record Solution(
        StopReason stopReason,
        @ApiStatus.Internal Evidence evidence,
        boolean approximate,
        String solver,
        int states,
        double buildSeconds,
        @ApiStatus.Internal FoundPolicy found,
        @ApiStatus.Internal Map<String, Evidence> measures,
        Notes notes) {
    @ApiStatus.Internal
    public Solution {}

    /** A table with proven bounds. */
    public Solution(
            StopReason stopReason,
            double value,
            Bounds bounds,
            boolean approximate,
            String solver,
            int states,
            double buildSeconds,
            PolicyTable policy,
            Notes notes) {
        this(
                stopReason,
                Evidence.proven(value, bounds),
                approximate,
                solver,
                states,
                buildSeconds,
                policy,
                Map.of(),
                notes);
    }

    public double value() {
        return evidence.estimate();
    }

    /** They hold both the optimum and the value of the policy, from the initial state. */
    public Bounds bounds() {
        return evidence.proven();
    }

    /** The policy of a {@link Solver}, which is always a table. */
    public PolicyTable policy() {
        return found.table().orElseThrow();
    }

    public Solution by(String name) {
        return new Solution(stopReason, evidence, approximate, name, states, buildSeconds, found, measures, notes);
    }

    public Solution with(PolicyTable other) {
        return new Solution(stopReason, evidence, approximate, solver, states, buildSeconds, other, measures, notes);
    }

    @ApiStatus.Internal
    public Solution measuring(Map<String, Evidence> all) {
        return new Solution(stopReason, evidence, approximate, solver, states, buildSeconds, found, all, notes);
    }

    @ApiStatus.Internal
    public Solution sampled(Evidence.Interval interval) {
        return changed(stopReason, evidence.with(interval), approximate);
    }

    /** The same policy and estimate, with another ending. */
    public Solution ending(StopReason reason, Bounds proven) {
        return changed(reason, evidence.within(proven), approximate);
    }

    /** The same answer, marked as lacking a proof of optimality, with the bounds that do hold. */
    public Solution approximately(Bounds proven) {
        return changed(stopReason, evidence.within(proven), true);
    }

    private Solution changed(StopReason reason, Evidence known, boolean unproven) {
        return new Solution(reason, known, unproven, solver, states, buildSeconds, found, measures, notes);
    }
}
