package dev.sojourn.task;

import dev.sojourn.archive.CopiedPolicy;
import dev.sojourn.input.Faults;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Union;
import dev.sojourn.learning.Contender;
import dev.sojourn.learning.policy.Form;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.learning.policy.Weights;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.planner.Planner;
import dev.sojourn.process.Source;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import tools.jackson.databind.node.ObjectNode;

/** The steps between a policy as a request gives it and a policy as a function, which can be stored. */
record Functions(Context context, Policies policies) {

    /** A policy that a search may end with. */
    Contender contender(String name, PolicyDefinition definition, Faults faults) {
        Optional<UUID> job = definition instanceof Policies.SolvedPolicy solved
                ? Optional.of(solved.jobId())
                : definition instanceof Policies.PublishedPolicy published
                        ? Optional.of(Policies.pinned(published.jobId(), faults))
                        : Optional.empty();
        Policy policy = job.isEmpty() ? of(definition, faults) : policies.resolve(definition, false, faults);
        return policy instanceof FunctionPolicy function
                ? Contender.of(name, function)
                : new Contender(name, policy, new CopiedPolicy(context.policy(job.orElseThrow(), faults)));
    }

    /** A rule or a written table as a function. A rule's equations become part of that. */
    FunctionPolicy of(PolicyDefinition definition, Faults faults) {
        if (definition instanceof Planner) {
            throw faults.fatal(
                    "A planner searches anew at every decision, so it cannot be stored. Give a rule, or let the task 'learn' find a policy.");
        }
        Model model = context.model();
        NamedRules.Found rule = definition instanceof Policies.NamedRule named
                ? new NamedRules(model, context.limits()).find(named, faults)
                : new NamedRules.Found(policies.resolve(definition, false, faults), List::of);
        ObjectNode written = (ObjectNode) JsonTrees.of(definition);
        if (definition instanceof PolicyDefinition.Rule) {
            written.put(Registry.POLICIES.field(), Union.tagOf(definition.getClass()));
        }
        Form form = Form.of(model, rule.values().get());
        return new FunctionPolicy(
                PolicyFunction.of(model, context.criterion(), Optional.of(written), form, Weights.NONE),
                Optional.of(rule.policy()).filter(any -> form.asksRule()));
    }

    /** A stored function on this model. Without a horizon, one that reads the stage keeps to its first. */
    FunctionPolicy applied(PolicyFunction function, Faults faults) {
        function.checkFits(context.model(), faults);
        Optional<Policy> asked = function.rule()
                .filter(any -> function.form().asksRule())
                .map(rule -> of(Registry.BINDER.bind(rule, PolicyDefinition.class), faults))
                .map(rule -> rule.asked().orElse(rule));
        boolean staged =
                context.criterion().hasHorizon() || Source.of(context.model()).changesByStage();
        return new FunctionPolicy(function, asked, staged ? function.stages() - 1 : 0);
    }
}
