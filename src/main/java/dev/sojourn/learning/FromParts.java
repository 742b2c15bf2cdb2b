package dev.sojourn.learning;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Fault;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.MemoryExceeded;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Notes;
import dev.sojourn.parts.policy.PartsPolicy;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The policy from a model's parts, as one of the policies that a search may end with. */
final class FromParts {
    /** With more variables than this, no network is trained beside the policy from the parts. It could not catch up in any time. */
    private static final int MOST_VARIABLES = 256;

    /** The policy from the parts may store so many numbers, which keeps its download within the limit on documents. */
    private static final long MOST_NUMBERS = 2_500_000;

    private FromParts() {}

    static boolean standsAlone(Model model) {
        return model.states().dimension() > MOST_VARIABLES;
    }

    /** Trains a network if that is possible. With a policy in hand, a job need not fail where it is not. */
    static Optional<Learner> beside(Setting setting, Notes notes, Supplier<Learner> training) {
        if (setting.budget.isStopped() || standsAlone(setting.aim.model())) {
            return Optional.empty();
        }
        try {
            return setting.workspace.run().unlessAbandoned(training);
        } catch (InvalidInputException refusal) {
            Fault fault = refusal.faults().get(0);
            if (!(refusal instanceof MemoryExceeded)
                    && !requireNonNullElse(fault.pointer(), "").endsWith("/allowed")) {
                throw refusal;
            }
            notes.warn("No network could be trained beside the policy from the parts. " + fault.detail());
            return Optional.empty();
        }
    }

    static Optional<Contender> contender(PartsPolicy parts, Setting setting, Notes notes) {
        if (parts.numbers() > MOST_NUMBERS) {
            notes.warn(
                    "The policy from the parts has " + Text.count(parts.numbers()) + " numbers, and "
                            + Text.count(MOST_NUMBERS)
                            + " can be stored, so only their bound is used. Shorten the horizon, or narrow the variables' ranges.");
            return Optional.empty();
        }
        setting.workspace.memory().reserve(8 * parts.numbers(), "the policy from its parts");
        Model model = setting.aim.model();
        PolicyFunction bare = PolicyFunction.of(
                model, setting.aim.criterion(), Optional.empty(), Form.of(model, List.of()), Weights.NONE);
        return Optional.of(Contender.of("parts", new FunctionPolicy(bare.asking(parts), Optional.empty())));
    }
}
