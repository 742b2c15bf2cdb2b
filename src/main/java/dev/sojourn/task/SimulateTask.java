package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.mdp.internal.Query;
import dev.sojourn.planner.Planner;
import dev.sojourn.planner.Replications;
import dev.sojourn.planner.Scoring;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Compares policies by simulation. */
final class SimulateTask implements Task {
    private static final int DEFAULT_REPLICATIONS = 100;

    private final Context context;

    private final Scoring scoring;

    SimulateTask(Context context, Faults faults) {
        JobRequest request = context.request();
        this.context = context;
        Criterion criterion = context.criterion();
        this.scoring = new Scoring(context.model(), criterion, context.limits(), null);
        double warmup = requireNonNullElse(request.warmup(), 0.0);
        if (warmup > 0 && !Meaning.of(criterion).averages()) {
            faults.at("warmup")
                    .add("The criterion " + quote(criterion.type())
                            + " counts from the initial state. Remove 'warmup'.");
        } else if (request.horizon() != null && warmup >= request.horizon()) {
            faults.at("warmup")
                    .add("The warm-up " + Text.number(warmup) + " leaves nothing of the horizon "
                            + Text.number(request.horizon()) + ", which includes it. Raise 'horizon'.");
        }
        Query query = Query.of(context.model());
        if (query.filter() != null || query.threshold() != null) {
            faults.at("property")
                    .add(
                            "A simulation starts in one state and proves nothing. Remove the filter or the threshold, or use the task 'evaluate'.");
        }
        policies(context.trial(), faults);
    }

    private List<Policy> policies(Policies resolver, Faults faults) {
        List<PolicyDefinition> all = context.request().policies();
        return all == null
                ? List.of(resolver.resolve(requireNonNull(context.request().policy()), false, faults.at("policy")))
                : IntStream.range(0, all.size())
                        .mapToObj(i -> resolver.resolve(
                                all.get(i), false, faults.at("policies").at(i)))
                        .toList();
    }

    @Override
    public Outcome run(Workspace workspace) {
        workspace.run().progress().enter(Progress.Phase.SOLVING);
        JobRequest request = context.request();
        Policies resolver = new Policies(context, workspace);
        List<Policy> policies = policies(resolver, new Faults());
        boolean plans =
                requireNonNullElseGet(request.policies(), () -> List.of(requireNonNull(request.policy()))).stream()
                        .anyMatch(Planner.class::isInstance);
        RunLength length = new RunLength(context, scoring);
        Replications.Design design = length.design(
                requireNonNullElse(request.replications(), DEFAULT_REPLICATIONS), policies, !plans, workspace);
        Replications.Report report = new Replications(scoring, design, workspace).compare(policies);
        List<String> warnings = new ArrayList<>(context.model().warnings());
        length.warning(design, report).ifPresent(warnings::add);
        return new Outcome(
                resolver.withWarnings(Result.simulated(
                        report,
                        new TreeMap<>(Map.of(
                                "replications",
                                report.replications(),
                                "horizon",
                                design.horizon(),
                                "warmup",
                                design.warmup())),
                        warnings,
                        workspace.run())),
                null);
    }
}
