package dev.sojourn.format.property;

import dev.sojourn.expression.Scope;
import dev.sojourn.format.Imported;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.ModelDefinition;
import dev.sojourn.mdp.internal.Adjustable;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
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
        return definition(kind, (constants, faults) -> {
            throw faults.fatal("This model has no constants. Remove 'constants'.");
        });
    }

    /** The same, for a model that can be made again with other constants. */
    public ModelDefinition definition(String kind, Adjustable adjusted) {
        EnumerableModel plain = paying.apply(rewards.isEmpty() ? -1 : 0);
        final class Plain extends ForwardingModel implements Adjustable {
            Plain() {
                super(plain);
            }

            @Override
            public Model with(Map<String, JsonNode> constants, Faults faults) {
                return adjusted.with(constants, faults);
            }

            @Override
            public Model posing(String property, Faults faults) {
                return new Property(Checkable.this, property, faults).read();
            }

            @Override
            public List<String> warnings() {
                return Stream.concat(
                                plain.warnings().stream(),
                                Stream.of(
                                        rewards.isEmpty()
                                                ? "The model has no rewards, so a job without a 'property' can only ask for a probability."
                                                : "A job without a 'property' maximises the first reward structure."))
                        .toList();
            }
        }
        return new Imported(kind, new Plain());
    }
}
