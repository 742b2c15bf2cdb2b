package dev.sojourn.learning.policy;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Space;
import dev.sojourn.parts.policy.PartsPolicy;
import dev.sojourn.solver.FoundPolicy;
import dev.sojourn.solver.PolicyTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * A policy as a function of the state, which is all that is stored of a learned one. A rule is such a function too.
 *
 * @param windows for each variable, the values that runs of the policy keep to
 * @param stages how many a horizon gave it, or 1
 * @param rule how a request names the rule that the form repeats or corrects, if there is one
 * @param parts what it repeats or corrects in place of a rule
 */
public record PolicyFunction(
        Grid states,
        Space actions,
        List<Window> windows,
        int stages,
        Optional<JsonNode> rule,
        Optional<PartsPolicy> parts,
        Form form,
        Weights weights)
        implements FoundPolicy {
    /** The lowest, the middle and the highest of the values that were seen. */
    public record Window(int low, int usual, int high) {}

    /** A function that has not been run yet. */
    public static PolicyFunction of(
            Model model, Criterion criterion, Optional<JsonNode> rule, Form form, Weights weights) {
        List<Window> windows = Arrays.stream(model.initialState())
                .mapToObj(value -> new Window(value, value, value))
                .toList();
        int stages = !form.readsStage() ? 1 : criterion.hasHorizon() ? criterion.stages() : Integer.MAX_VALUE;
        return new PolicyFunction(
                (Grid) model.states(), model.actions(), windows, stages, rule, Optional.empty(), form, weights);
    }

    /** The same function, whose form asks the policy from a model's parts. */
    public PolicyFunction asking(PartsPolicy policy) {
        return new PolicyFunction(
                states, actions, windows, Math.max(stages, policy.stages()), rule, Optional.of(policy), form, weights);
    }

    public PolicyFunction within(List<Window> seen) {
        return new PolicyFunction(states, actions, seen, stages, rule, parts, form, weights);
    }

    /** Refuses a model whose variables or decisions mean something else. Their ranges may differ. */
    public void checkFits(Model model, Faults faults) {
        if (!meanings(states).equals(meanings(model.states()))) {
            throw faults.fatal("That policy is a function of " + Text.list(states.names())
                    + ". Use it on a model with just those variables, in that order.");
        } else if (!meanings(actions).equals(meanings(model.actions()))) {
            throw faults.fatal("That policy decides "
                    + Text.list(meanings(actions).stream()
                            .map(names -> names.get(0))
                            .toList()) + ". Use it on a model with just those decisions, in that order.");
        }
    }

    private static List<List<String>> meanings(Space space) {
        return space instanceof Names names
                ? names.names().stream().map(List::of).toList()
                : space.variables().stream()
                        .map(variable -> Stream.concat(Stream.of(variable.name()), variable.symbols().stream())
                                .toList())
                        .toList();
    }

    @Override
    public Optional<PolicyTable> table() {
        return Optional.empty();
    }
}
