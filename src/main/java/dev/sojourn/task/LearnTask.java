package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Text;
import dev.sojourn.learning.Contender;
import dev.sojourn.learning.Learning;
import dev.sojourn.learning.Tuning;
import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.process.StepFormulas;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.exact.Auto;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** Finds a policy by simulation, for a model of any size. */
final class LearnTask implements Task {
    /** With more states than this, times the stages, tuning does not finish by exact evaluation. */
    private static final long MOST_LISTED = 300_000;

    /** The runs, the trial policies and the final scores of a typical search. A larger one asks for more. */
    private static final long USUAL_BYTES = 48L << 20;

    private final Context context;
    private final TaskRequest.Learn request;

    LearnTask(Context context, TaskRequest.Learn request, Faults faults) {
        this.context = context;
        this.request = request;
        Plan plan = Plan.of(context, (Algorithm) new Auto()::solve)
                .needing(new Plan.Feature("task", "the task 'learn'", "use the task 'solve'", Learning.NEEDS));
        if (plan.check(faults)) {
            learning(context.trial(), faults);
        }
    }

    private Learning learning(Policies policies, Faults faults) {
        Optional<Contender> start =
                request.start().map(given -> policies.functions().contender("start", given, faults.at("policy")));
        List<Contender> rules = context.model().rules().keySet().stream()
                .map(name -> policies.functions().contender(name, new Policies.NamedRule(name), faults))
                .toList();
        Optional<Contender> named = request.start()
                .flatMap(given -> given instanceof Policies.NamedRule rule && rule.constants() == null
                        ? rules.stream()
                                .filter(own -> own.name().equals(rule.rule()))
                                .findFirst()
                        : Optional.empty());
        return new Learning(
                named.or(() -> start),
                rules,
                request.tune().isEmpty() ? Optional.empty() : Optional.of(tuning(policies, faults)),
                request.seconds());
    }

    private Tuning tuning(Policies policies, Faults faults) {
        if (!(request.start().orElseThrow() instanceof Policies.NamedRule rule)
                || !context.model().rules().containsKey(rule.rule())
                || StepFormulas.of(context.model()).isEmpty()) {
            throw faults.at("tune")
                    .fatal(
                            "Only a rule of a 'factored' model has constants to tune. Give one of its 'rules' as 'policy'.");
        }
        Map<String, Double> own =
                Context.adjusted(context.model(), rule.constants()).constants();
        List<Tuning.Range> ranges = request.tune().entrySet().stream()
                .map(entry -> range(
                        entry.getKey(),
                        entry.getValue(),
                        own.keySet(),
                        faults.at("tune").at(entry.getKey())))
                .toList();
        Function<Map<String, Number>, FunctionPolicy> at = settings -> {
            Map<String, JsonNode> constants = new LinkedHashMap<>(requireNonNullElse(rule.constants(), Map.of()));
            settings.forEach((name, value) -> constants.put(name, JsonTrees.of(value)));
            return policies.functions().of(new Policies.NamedRule(rule.rule(), constants), new Faults().at("policy"));
        };
        return new Tuning(ranges, own, at, listed());
    }

    private static Tuning.Range range(String name, List<JsonNode> ends, Set<String> known, Faults faults) {
        if (!known.contains(name)) {
            throw faults.fatal(
                    "The model has no constant " + quote(name) + " that is a number. " + Text.suggest(name, known));
        } else if (ends.size() != 2
                || !ends.stream().allMatch(end -> end.isNumber() && Math.abs(end.doubleValue()) <= Integer.MAX_VALUE)) {
            throw faults.fatal(
                    "Give " + quote(name) + " its lowest and its highest value, as in [0, 60], within ±2,147,483,647.");
        }
        double min = ends.get(0).doubleValue();
        double max = ends.get(1).doubleValue();
        if (min > max) {
            throw faults.fatal("The range of " + quote(name) + " runs from " + Text.number(min) + " down to "
                    + Text.number(max) + ". Swap its ends.");
        }
        return new Tuning.Range(name, min, max, ends.stream().allMatch(JsonNode::isIntegralNumber));
    }

    private Optional<Problem> listed() {
        BigInteger size = context.model()
                .states()
                .size()
                .multiply(BigInteger.valueOf(Math.max(1, context.criterion().stages())));
        return context.model() instanceof EnumerableModel model
                        && size.compareTo(BigInteger.valueOf(
                                        Math.min(MOST_LISTED, context.limits().states())))
                                <= 0
                ? Optional.of(new Problem(
                        model,
                        context.criterion(),
                        context.request().tolerances(),
                        context.seed(),
                        context.limits(),
                        null))
                : Optional.empty();
    }

    @Override
    public Outcome run(Workspace workspace) {
        Solution solution = learning(new Policies(context, workspace), new Faults())
                .learn(context.model(), context.criterion(), context.limits(), context.seed(), workspace);
        return new Outcome(
                Results.of(
                        solution,
                        context.model(),
                        workspace.run(),
                        !solution.measures().isEmpty()),
                Optional.of(solution.found()));
    }

    @Override
    public long bytes() {
        return USUAL_BYTES;
    }
}
