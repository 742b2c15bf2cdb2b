package dev.sojourn.learning;

import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Measures;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.planner.Replications;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Scores some policies side by side, on the model's own simulator and within a share of the budget. Short trial runs show
 * how long a run must be and how many can be afforded.
 */
final class Measurement {
    /** Student's interval needs about so many runs before it can be trusted with a skewed cost. */
    private static final int USUAL_RUNS = 48;

    private static final int FEWEST_RUNS = 4;
    private static final int MOST_RUNS = 400_000;
    private static final int FIRST_STEPS = 8;

    /** A shorter run says too little of the long run, so a slow policy gets fewer runs instead. */
    private static final int FEWEST_STEPS = 100;

    private static final int GROWTH = 4;
    private static final int MOST_ROUNDS = 24;

    /** Trials go on until one has this small a part of the allowance. */
    private static final double TRIAL_RATIO = 100;

    /** A rule that takes longer than this for a decision is slow, in seconds. */
    private static final double SLOW = 1e-3;

    private static final double WARMUP_SHARE = 0.125;

    /** A discounted run ends where payoffs have shrunk to this share. */
    private static final double NEGLIGIBLE = 1e-6;

    /** Without a time limit, the decisions that the whole budget would pay for in a model of a few variables. */
    private static final double DECISIONS = 3e7;

    /** The time that is taken even after a cancel, or past the limit, so that a policy is not returned unscored. */
    private static final double LEAST_SECONDS = 0.3;

    private final Setting setting;
    private final Meaning meaning;
    private final List<Policy> policies;
    private final OptionalDouble decisions;
    private final Run run;

    /** @param decisions what each policy may make; without it, the run's time decides */
    private Measurement(Setting setting, List<Policy> policies, OptionalDouble decisions, Run run) {
        this.setting = setting;
        this.meaning = setting.aim.meaning();
        this.policies = policies;
        this.decisions = decisions;
        this.run = run;
    }

    /** It is empty if not even a few runs could be finished. A slow rule has its own time beside the share. */
    static Optional<Scores> of(Setting setting, List<Contender> contenders, long seed, double share) {
        List<Policy> policies = contenders.stream().map(Contender::policy).toList();
        Run job = setting.workspace.run();
        double seconds = setting.budget.seconds(
                share + contenders.stream().mapToDouble(setting.budget::shareOf).sum());
        if (job.interrupted() || seconds <= 0) {
            Run brief = new Run(Progress.NONE, LEAST_SECONDS / policies.size(), Long.MAX_VALUE);
            return new Measurement(setting, policies, OptionalDouble.empty(), brief).score(seed);
        }
        double effort = contenders.stream()
                .mapToDouble(one -> setting.effort(one.function()))
                .sum();
        OptionalDouble decisions =
                setting.budget.isTimed() ? OptionalDouble.empty() : OptionalDouble.of(share * DECISIONS / effort);
        return new Measurement(setting, policies, decisions, job.aside(seconds, Long.MAX_VALUE))
                .score(seed)
                .or(() -> job.interrupted() ? of(setting, contenders, seed, share) : Optional.empty());
    }

    /** Each round of runs is sized by the one before. Only the last counts, and its size never depends on what they cost. */
    private Optional<Scores> score(long seed) {
        boolean ownEnd = setting.aim.criterion().hasHorizon() || meaning.discounts();
        double first = ownEnd ? setting.scoring.timeUntil(NEGLIGIBLE) : FIRST_STEPS * setting.aim.typicalStep();
        Scores last = runs(FEWEST_RUNS, first, Chance.branch(seed, 0));
        double seconds = run.elapsedSeconds();
        Optional<Scores> kept = Optional.empty();
        for (int round = 1; round < MOST_ROUNDS && !run.interrupted(); round++) {
            double made =
                    last.report().replications() * Math.max(1, last.report().decisions());
            double allowance = decisions.orElse(made / seconds * run.remainingSeconds());
            // The first runs are slow, while their code is compiled, and too short to show how long a run can be.
            boolean trial = allowance > TRIAL_RATIO * made;
            double began = run.elapsedSeconds();
            Scores next = larger(last, trial ? GROWTH * made : allowance, ownEnd, trial, Chance.branch(seed, round));
            seconds = run.elapsedSeconds() - began;
            kept = isSound(next) ? Optional.of(next) : kept;
            boolean full = next.report().replications() >= mostRuns();
            if (full || (!trial && (decisions.isPresent() || run.remainingSeconds() < 2 * seconds))) {
                break;
            }
            last = next;
        }
        return kept;
    }

    /** Runs of about so many decisions in all. By the clock, the last round asks for more than are likely to fit. */
    private Scores larger(Scores last, double allowance, boolean ownEnd, boolean trial, long seed) {
        double perRun = Math.max(1, last.report().decisions());
        double horizon = last.design().horizon();
        double longer = 1;
        if (meaning.averages()) {
            longer = Math.min(
                    1e3,
                    (trial ? allowance / FEWEST_RUNS : Math.max(FEWEST_STEPS, 0.8 * allowance / USUAL_RUNS)) / perRun);
        } else if (!ownEnd && last.report().cutShort() > 0) {
            longer = trial ? GROWTH : 1;
        } else if (!ownEnd) {
            // Runs that end by themselves cost no more for a later cut.
            horizon = Math.max(horizon, 1000 * perRun * setting.aim.typicalStep());
        }
        double count = allowance / (perRun * longer) * (trial || decisions.isPresent() ? 1 : 2);
        return runs(
                (int) Math.max(FEWEST_RUNS, Math.min(count, (double) mostRuns())),
                ownEnd
                        ? horizon
                        : new BigDecimal(longer * horizon)
                                .round(new MathContext(2))
                                .doubleValue(),
                seed);
    }

    private boolean isSound(Scores scores) {
        return scores.report().replications() > 1
                && (!meaning.averages() || scores.design().horizon() > FEWEST_STEPS / 4.0 * setting.aim.typicalStep());
    }

    /** The time that a policy needs to be measured at all, beyond what is usual. Only a slow rule needs any. */
    static double extraSeconds(Setting setting, Contender contender) {
        if (!contender.asksRule() || !setting.budget.isTimed()) {
            return 0;
        }
        Run own = setting.workspace.run().aside(setting.budget.seconds(0.01), Long.MAX_VALUE);
        Policy.Chooser chooser = contender.policy().chooser();
        Simulator at = setting.aim.model().simulator();
        at.obey(own);
        int[] action = new int[setting.aim.model().actions().dimension()];
        int made = 0;
        for (; made < FEWEST_STEPS && !own.interrupted(); made++) {
            if (made % Math.max(1, setting.steps(0)) == 0 || at.hasEnded()) {
                at.start(made, Double.POSITIVE_INFINITY);
            }
            chooser.choose(at, made, action);
            at.step(action);
        }
        double each = own.elapsedSeconds() / Math.max(1, made);
        return each < SLOW
                ? 0
                : 2
                        * FEWEST_RUNS
                        * FEWEST_STEPS
                        * each
                        / Math.min(FEWEST_RUNS, setting.workspace.team().size());
    }

    private long mostRuns() {
        long each = (64L + 8L * Measures.of(setting.aim.model()).size()) * policies.size();
        return Math.max(
                USUAL_RUNS, Math.min(MOST_RUNS, setting.workspace.memory().available() / 4 / each));
    }

    private Scores runs(int count, double horizon, long seed) {
        double warmup =
                Math.max(WARMUP_SHARE * horizon, Math.min(horizon / 2, FEWEST_STEPS * setting.aim.typicalStep()));
        Replications.Design design =
                new Replications.Design(count, horizon, meaning.averages() ? warmup : 0, meaning.averages(), seed);
        return new Scores(
                design, new Replications(setting.scoring, design, setting.workspace.within(run)).compare(policies));
    }
}
