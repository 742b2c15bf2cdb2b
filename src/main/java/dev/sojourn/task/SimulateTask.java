package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.Progress;
import dev.sojourn.planner.Planner;
import dev.sojourn.planner.Replications;
import dev.sojourn.planner.Scoring;
import dev.sojourn.process.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Compares policies by simulation. */
final class SimulateTask implements Task {
    private static final int DEFAULT_REPLICATIONS = 100;

    private final Context context;

    private final TaskRequest.Simulate request;
    private final Scoring scoring;

    SimulateTask(Context context, TaskRequest.Simulate request, Faults faults) {
        this.request = request;
        this.context = context;
        Criterion criterion = context.criterion();
        this.scoring = new Scoring(context.model(), criterion, context.limits(), null);
        double warmup = request.warmup().orElse(0);
        if (warmup > 0 && !Meaning.of(criterion).averages()) {
            faults.at("warmup")
                    .add("The criterion " + quote(criterion.type())
                            + " counts from the initial state. Remove 'warmup'.");
        } else if (warmup >= request.horizon().orElse(Double.POSITIVE_INFINITY)) {
            faults.at("warmup")
                    .add("The warm-up " + Text.number(warmup) + " leaves nothing of the horizon "
                            + Text.number(request.horizon().orElseThrow()) + ", which includes it. Raise 'horizon'.");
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
        List<PolicyDefinition> all = request.policies();
        return IntStream.range(0, all.size())
                .mapToObj(i -> resolver.resolve(
                        all.get(i),
                        false,
                        request.listed() ? faults.at("policies").at(i) : faults.at("policy")))
                .toList();
    }

    @Override
    public Outcome run(Workspace workspace) {
        workspace.run().progress().enter(Progress.Phase.SOLVING);
        Policies resolver = new Policies(context, workspace);
        List<Policy> policies = policies(resolver, new Faults());
        boolean plans = request.policies().stream().anyMatch(Planner.class::isInstance);
        RunLength length = new RunLength(context, request, scoring);
        Replications.Design design =
                length.design(request.replications().orElse(DEFAULT_REPLICATIONS), policies, !plans, workspace);
        Replications.Report report = new Replications(scoring, design, workspace).compare(policies);
        List<String> warnings = new ArrayList<>(context.model().warnings());
        length.warning(design, report).ifPresent(warnings::add);
        return new Outcome(
                resolver.withWarnings(Results.simulated(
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
                Optional.empty());
    }
}
