package dev.sojourn.task;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.Progress;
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
    private static final double DEFAULT_HORIZON = 1000;
    /** By default a discounted run ends where payoffs have shrunk to this share. */
    private static final double NEGLIGIBLE = 1e-6;

    private final Context context;
    private final Criterion criterion;
    private final Scoring scoring;
    private final Replications.Design design;

    SimulateTask(Context context, Faults faults) {
        JobRequest request = context.request();
        this.context = context;
        this.criterion = context.criterion();
        this.scoring = new Scoring(context.model(), criterion, context.limits(), null);
        double needed = criterion.hasHorizon() || criterion instanceof Criterion.Discounted
                ? scoring.timeUntil(NEGLIGIBLE)
                : DEFAULT_HORIZON;
        design = new Replications.Design(
                requireNonNullElse(request.replications(), DEFAULT_REPLICATIONS),
                requireNonNullElse(request.horizon(), needed),
                requireNonNullElse(request.warmup(), 0.0),
                criterion instanceof Criterion.Average,
                context.seed());
        if (design.warmup() > 0 && !design.averages()) {
            faults.at("warmup")
                    .add("The criterion " + quote(criterion.type())
                            + " counts from the initial state. Remove 'warmup'.");
        } else if (design.warmup() >= design.horizon()) {
            faults.at("warmup")
                    .add("The warm-up " + Text.number(design.warmup()) + " leaves nothing of the horizon "
                            + Text.number(design.horizon()) + ", which includes it. Raise 'horizon'.");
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
        Replications.Report report = new Replications(scoring, design, workspace)
                .compare(policies(new Policies(context, workspace), new Faults()));
        List<String> warnings = new ArrayList<>(context.model().warnings());
        if (report.cutShort() > 0 && !design.averages() && !(criterion instanceof Criterion.Discounted)) {
            warnings.add(Text.count(report.cutShort())
                    + " runs met the horizon before the criterion had ended them, and count only"
                    + " up to there. Raise 'horizon' if they should have ended.");
        }
        return new Outcome(
                Result.simulated(
                        report,
                        new TreeMap<>(Map.of("replications", report.replications(), "horizon", design.horizon())),
                        warnings,
                        workspace.run()),
                null);
    }
}
