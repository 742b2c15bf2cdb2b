package dev.sojourn.learning.policy;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import java.util.Optional;

/**
 * A function that is ready to decide.
 *
 * @param asked the rule that its form asks, if that has no equations
 */
public record FunctionPolicy(PolicyFunction function, CompiledForm compiled, Optional<Policy> asked, long lastStage)
        implements Policy {
    public FunctionPolicy(PolicyFunction function, Optional<Policy> asked) {
        this(function, asked, function.stages() - 1);
    }

    /** @param rule is not needed if the function asks a model's parts */
    public FunctionPolicy(PolicyFunction function, Optional<Policy> rule, long lastStage) {
        this(
                function,
                new CompiledForm(function.form()),
                function.parts().map(parts -> parts.until(lastStage)).or(() -> rule),
                lastStage);
    }

    @Override
    public Chooser chooser() {
        return new NetworkChooser(compiled, function.weights(), asked, lastStage);
    }

    @Override
    public boolean draws() {
        return asked.filter(Policy::draws).isPresent();
    }

    @Override
    public boolean isStaged() {
        return lastStage > 0 || asked.filter(Policy::isStaged).isPresent();
    }

    /** The function, with the windows that some short runs on a model show. */
    public PolicyFunction observed(Model model, Criterion criterion) {
        return function.within(Windows.of(this, model, criterion));
    }
}
