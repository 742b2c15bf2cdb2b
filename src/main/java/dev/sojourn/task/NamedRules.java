package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.expression.Expression;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.input.Union;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.mdp.Greedy;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import dev.sojourn.planner.SampledGreedy;
import dev.sojourn.process.Source;
import dev.sojourn.process.StepFormulas;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds the rules that go by a name: a model's own, perhaps at other constants, and those that every model has. */
record NamedRules(Model model, Limits limits) {
    /** A rule, with its value for each decision on a {@link Form}'s frame. It has no values if it has no equations. */
    record Found(Policy policy, Supplier<List<Expression>> values) {}

    Found find(Policies.NamedRule named, Faults faults) {
        Model seen = seenBy(named, faults.at("constants"));
        Map<String, Policy> rules = new LinkedHashMap<>(Map.of("greedy", Greedy.immediate(model, limits)));
        rules.put("random", Policy.UNIFORM);
        rules.putAll(seen.rules());
        Policy rule = rules.get(named.rule());
        if (rule == null) {
            List<String> known = Stream.concat(rules.keySet().stream(), Stream.of(Union.tagOf(SampledGreedy.class)))
                    .toList();
            throw faults.at("rule")
                    .fatal("This model has no rule " + quote(named.rule()) + ". " + Text.suggest(named.rule(), known));
        }
        return new Found(
                rule,
                () -> StepFormulas.of(seen).stream()
                        .flatMap(formulas -> formulas.rules().getOrDefault(named.rule(), List.of()).stream()
                                .map(value -> Form.moved(value, formulas)))
                        .toList());
    }

    /** The model as a rule sees it, which has the rule's own constants. */
    private Model seenBy(Policies.NamedRule named, Faults faults) {
        if (named.constants() == null || named.constants().isEmpty()) {
            return model;
        }
        Model seen = Source.of(model)
                .constants()
                .filter(any -> model.rules().containsKey(named.rule()))
                .orElseThrow(() -> faults.fatal("Only a rule of a 'factored' model has constants, and "
                        + quote(named.rule()) + " is not one. Remove them, or correct its name."))
                .with(named.constants(), faults);
        if (!names(seen.states()).equals(names(model.states()))
                || !names(seen.actions()).equals(names(model.actions()))) {
            throw faults.fatal(
                    "These constants change which variables or decisions the model has. Give them to the job, as its own 'constants'.");
        }
        return seen;
    }

    private static List<String> names(Space space) {
        return space.variables().stream().map(Variable::name).toList();
    }
}
