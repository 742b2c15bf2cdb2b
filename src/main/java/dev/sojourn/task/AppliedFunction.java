package dev.sojourn.task;

import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.learning.policy.Windows;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.Simulator;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jetbrains.annotations.ApiStatus;

/** A stored function on the model of its job, to be asked one state after another. For one thread. */
@ApiStatus.Internal
public final class AppliedFunction {
    private final Model model;
    private final Policy.Chooser chooser;
    private final Simulator at;
    private final int[] action;

    /** @param job the request that made the function, with its model */
    public AppliedFunction(Context job, PolicyFunction function) {
        Context posed = job.posed();
        this.model = posed.model();
        this.chooser = posed.trial().functions().applied(function, new Faults()).chooser();
        this.at = model.simulator();
        this.action = new int[model.actions().dimension()];
    }

    /** The action as users see it. A rule that draws its action does so anew each time. */
    public Object action(int[] state, int stage) {
        at.moveTo(state, stage);
        chooser.choose(at, ThreadLocalRandom.current().nextLong(), action);
        return model.actions().describe(action);
    }

    /** It is empty where the model refuses the state, as it may one that no run can reach. */
    public Optional<Object> actionIfAny(int[] state, int stage) {
        try {
            return Optional.of(action(state, stage));
        } catch (InvalidInputException noState) {
            return Optional.empty();
        }
    }

    /** A rule as a function that can be stored. A few runs show that it works, and which states it keeps to. */
    public static PolicyFunction ofRule(Context context, PolicyDefinition rule, Faults faults) {
        if (!(context.model().states() instanceof Grid grid) || grid.dimension() == 0) {
            throw faults.fatal(
                    "This model's states are not variables, so the rule needs a table. Run the task 'evaluate' on it, and publish that 'jobId'.");
        } else if (rule instanceof Policies.SolvedPolicy || rule instanceof Policies.PublishedPolicy) {
            throw faults.fatal("Give a rule here. To publish the policy of a job, give its 'jobId' alone.");
        }
        Policies policies = context.trial();
        FunctionPolicy function = policies.functions().of(rule, faults);
        // The rule itself refuses an action that is not allowed, where the function would mend it.
        return function.function()
                .within(Windows.of(policies.resolve(rule, false, faults), context.model(), context.criterion()));
    }
}
