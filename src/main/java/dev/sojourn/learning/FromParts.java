package dev.sojourn.learning;

import dev.sojourn.input.Text;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Notes;
import dev.sojourn.parts.policy.PartsPolicy;
import java.util.List;
import java.util.Optional;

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
