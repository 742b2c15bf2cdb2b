package dev.sojourn.planner;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A policy that looks ahead from each state as it meets it. Each is one record that implements this. */
public interface Planner extends PolicyDefinition {
    int MOST_SAMPLES = 10_000_000;
    String HORIZON =
            "How far to look ahead, in steps or units of time. By default about 20 decisions under 'average', and otherwise"
                    + " as far as the criterion counts, up to 2,000.";
    String ACCURACY = "In place of 'samples' and 'horizon': the error and the confidence that they must give.";
    String DISCOUNT =
            "What a payoff is worth one step or unit of time later, in the look-ahead; by default as in the criterion.";
    String FUTURE_ARRIVALS = "For 'dispatch': false looks only at the calls that are already waiting.";
    /**
     * What a planner works with.
     *
     * @param base the policies that {@link #base} names, or the default one
     * @param leads whether its decision is the whole job, so that it counts iterations and reports progress
     */
    record Setting(
            Model model, Criterion criterion, List<Policy> base, Workspace workspace, Limits limits, boolean leads) {}

    default @Nullable List<PolicyDefinition> base() {
        return null;
    }

    /** Makes the policy. {@code faults} stands at its place in the request. */
    Policy plan(Setting setting, Faults faults);
}
