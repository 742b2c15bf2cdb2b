package dev.sojourn.task;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Run;
import dev.sojourn.planner.Replications;
import dev.sojourn.planner.Scoring;
import dev.sojourn.planner.Steadiness;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Chooses how long simulated runs last where the user did not, and says when they were too short. */
final class RunLength {
    private static final double FIRST_DECISIONS = 1000;
    private static final int GROWTH = 4;
    private static final int MOST_GROWTHS = 5;

    /** The default horizon does not grow to more decisions than this, over all runs and policies. */
    private static final double MOST_DECISIONS = 3e7;

    private static final double WARMUP_SHARE = 0.2;
    private static final double FEW_DECISIONS = 10;

    /** By default a discounted run ends where payoffs have shrunk to this share. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A run that ends while payoffs are still worth this share has cut the total off. */
    private static final double NOTICEABLE = 1e-4;

    private final TaskRequest.Simulate request;
    private final Criterion criterion;
    private final Meaning meaning;
    private final Scoring scoring;
    private final long seed;

    RunLength(Context context, TaskRequest.Simulate request, Scoring scoring) {
        this.request = request;
        this.criterion = context.criterion();
        this.meaning = Meaning.of(criterion);
        this.scoring = scoring;
        this.seed = context.seed();
    }

    /**
     * Lengthens pilot runs until they show no sign of being too short. They take at most a third of the time limit.
     *
     * @param mayGrow false for planners, whose every step is a simulation of its own
     */
    Replications.Design design(int replications, List<Policy> policies, boolean mayGrow, Workspace workspace) {
        if (request.horizon().isPresent()) {
            return design(replications, request.horizon().getAsDouble());
        } else if (criterion.hasHorizon() || meaning.discounts()) {
            return design(replications, scoring.timeUntil(NEGLIGIBLE));
        }
        double horizon = Math.max(
                new BigDecimal(FIRST_DECISIONS * scoring.typicalStep())
                        .round(new MathContext(2))
                        .doubleValue(),
                request.warmup().orElse(0) / WARMUP_SHARE);
        Run pilots = workspace.run().aside(workspace.run().remainingSeconds() / 3, Long.MAX_VALUE);
        for (int growths = 0; mayGrow && growths < MOST_GROWTHS; growths++, horizon *= GROWTH) {
            Replications.Design pilot = design(Math.min(replications, Steadiness.MOST_RUNS), horizon);
            Replications.Report report = new Replications(scoring, pilot, workspace.within(pilots)).compare(policies);
            if (pilots.interrupted()
                    || warning(pilot, report).isEmpty()
                    || GROWTH * report.decisions() * replications * policies.size() > MOST_DECISIONS) {
                break;
            }
        }
        return design(replications, horizon);
    }

    private Replications.Design design(int replications, double horizon) {
        boolean averages = meaning.averages();
        double warmup = averages && request.horizon().isEmpty() ? WARMUP_SHARE * horizon : 0;
        return new Replications.Design(replications, horizon, request.warmup().orElse(warmup), averages, seed);
    }

    /** Why the runs were too short, if they were. */
    Optional<String> warning(Replications.Design design, Replications.Report report) {
        String horizon = "the horizon " + Text.number(design.horizon());
        if (report.policies().isEmpty()) {
            return Optional.empty();
        } else if (meaning.discounts()) {
            double left = Math.exp(-meaning.discountRate() * design.horizon());
            return Optional.of("At " + horizon + ", payoffs are still worth " + String.format(Locale.ROOT, "%.2g", left)
                            + " of their amount, and all later ones were left out. Remove 'horizon', or raise it to "
                            + Text.number(Math.ceil(scoring.timeUntil(NOTICEABLE))) + ".")
                    .filter(text -> left > NOTICEABLE);
        } else if (!design.averages()) {
            return Optional.of(
                            Text.count(report.cutShort())
                                    + " runs met the horizon before the criterion had ended them, and count only up to there. Raise 'horizon' if they should have ended.")
                    .filter(text -> report.cutShort() > 0);
        } else if (!report.steady()) {
            return Optional.of(
                    "The runs had not settled by " + horizon
                            + ", so the means may be further from the long-run ones than their intervals say. Raise 'horizon' and 'warmup'.");
        } else if (report.decisions() < FEW_DECISIONS
                || report.policies().stream().anyMatch(policy -> policy.mean() == 0 && policy.halfWidth() == 0)) {
            return Optional.of("Little or nothing happened within " + horizon
                    + ", so slow or rare events may be missing from the means. Raise 'horizon' if there are any.");
        }
        return Optional.empty();
    }
}
