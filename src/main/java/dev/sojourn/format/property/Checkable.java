package dev.sojourn.format.property;

import dev.sojourn.expression.Scope;
import dev.sojourn.format.Imported;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.process.Adjustable;
import dev.sojourn.process.DecisionProcess;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jetbrains.annotations.ApiStatus;
import tools.jackson.databind.JsonNode;

/**
 * An imported model that properties can be asked of.
 *
 * @param isChain whether it has no choices, so that a property need not say min or max
 * @param rewards the name of each reward structure, which may be empty
 * @param paying the model with the reward structure at a position, or with none for -1
 * @param names the variables, constants and formulas
 */
public record Checkable(
        boolean isChain, List<String> rewards, IntFunction<EnumerableModel> paying, Scope names, Limits limits) {
    /** The model as a job without a property sees it. */
    public ModelDefinition definition(String kind) {
        return adjustable(kind, (constants, faults) -> {
            throw faults.fatal("This model has no constants. Remove 'constants'.");
        });
    }

    /** The same, for a model that can be made again with other constants. */
    @ApiStatus.Internal
    public ModelDefinition adjustable(String kind, BiFunction<Map<String, JsonNode>, Faults, Model> adjusted) {
        Adjustable again = (constants, faults) -> (DecisionProcess) adjusted.apply(constants, faults);
        return new Imported(kind, new Unposed(this, again, PropertyFile.NONE).process());
    }

    /** @deprecated It names a type that is not offered. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public ModelDefinition definition(String kind, dev.sojourn.mdp.internal.Adjustable adjusted) {
        return adjustable(kind, adjusted::with);
    }
}
