package dev.sojourn.solver;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import tools.jackson.databind.node.StringNode;

/** Finds the states that a criterion names. */
public final class Conditions {
    private Conditions() {}

    /** The states that {@code text} stands for. The result means nothing if a fault was reported. */
    public static Predicate<int[]> resolve(Model model, String text, Faults faults) {
        Predicate<int[]> label = model.labels().get(text);
        if (label != null) {
            return label;
        }
        faults.add("The model has no label " + quote(text) + ". "
                + Text.suggest(text, model.labels().keySet()));
        return state -> false;
    }

    /** The payoff for ending a finite horizon in each state. */
    public static ToDoubleFunction<int[]> terminalValues(
            Model model, Criterion.FiniteHorizon criterion, Faults faults) {
        if (criterion.terminalValues() == null) {
            return state -> 0;
        }
        if (!(model.states() instanceof Names names)) {
            faults.add("The states of this model have no names or order to give values by. Remove 'terminalValues'.");
            return state -> 0;
        }
        double[] values = criterion
                .terminalValues()
                .fold(
                        byName -> {
                            double[] found = new double[names.names().size()];
                            byName.forEach((name, value) ->
                                    found[names.read(StringNode.valueOf(name), faults.at(name))[0]] = value);
                            return found;
                        },
                        inOrder -> inOrder.stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
        if (values.length != names.names().size()) {
            faults.add("There are " + values.length + " terminal values for "
                    + names.names().size() + " states. Give one for each.");
        }
        return state -> values[state[0]];
    }

    /** Checks all that a criterion says about a model. */
    public static void check(Model model, Criterion criterion, Faults faults) {
        if (criterion instanceof Criterion.Total total) {
            resolve(model, total.until(), faults.at("until"));
        } else if (criterion instanceof Criterion.Reach reach) {
            resolve(model, reach.target(), faults.at("target"));
            if (reach.avoid() != null) {
                resolve(model, reach.avoid(), faults.at("avoid"));
            }
        } else if (criterion instanceof Criterion.FiniteHorizon finite) {
            terminalValues(model, finite, faults.at("terminalValues"));
        }
    }
}
