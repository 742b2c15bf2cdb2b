package dev.sojourn.planner;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Candidate;
import dev.sojourn.mdp.Chance;
import dev.sojourn.mdp.Greedy;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.planner.Planner.Setting;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenCustomHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the planners' choosers share: the base rules' actions, sampling, progress, and the record of the last decision. */
abstract class Deliberation implements Policy.Chooser {
    private static final String SHORT_SIGHTED =
            "The planner's default horizon ended before the criterion did, so its actions and values leave out what comes later."
                    + " Give the planner a 'horizon' that reaches as far as matters.";

    /** Keeps the seeds of further rounds apart from those of the first. */
    private static final long ROUNDS_STREAM = -2;

    final Setting setting;
    final Scoring scoring;
    final Sampler sampler;
    final Run run;
    private final List<Follower> base;
    private Estimates last = Estimates.unsampled(List.of());
    private int chosen;
    private StopReason stopReason = StopReason.CONVERGED;

    Deliberation(Setting setting, Scoring scoring, Supplier<Sampler.Outlook> outlooks) {
        this.setting = setting;
        this.scoring = scoring;
        this.sampler = new Sampler(setting, scoring, outlooks);
        this.run = setting.workspace().run();
        this.base = setting.base().stream()
                .map(policy -> new Follower(scoring, policy))
                .toList();
    }

    /** Under a finite horizon a planner sees the end coming, so its choice depends on the stage. */
    static Policy policy(Setting setting, Scoring scoring, Supplier<Deliberation> choosers) {
        return new Policy() {
            @Override
            public List<String> warnings() {
                return scoring.hasFallenShort() ? List.of(SHORT_SIGHTED) : List.of();
            }

            @Override
            public Chooser chooser() {
                return choosers.get();
            }

            @Override
            public boolean draws() {
                return true;
            }

            @Override
            public boolean isStaged() {
                return setting.criterion().hasHorizon();
            }
        };
    }

    /** The base rules' actions, in a set that keeps its order and compares arrays by content. */
    final Set<int[]> baseActions(Simulator at, long seed) {
        Set<int[]> actions = new ObjectLinkedOpenCustomHashSet<>(IntArrays.HASH_STRATEGY);
        base.forEach(follower -> actions.add(follower.choose(at, seed).clone()));
        return actions;
    }

    /** Samples every action of the state once over, and takes the best. */
    final double weighAll(Simulator at, int samples, double lookAhead, long seed, int[] action) {
        Estimates estimates = sampleAll(at, baseActions(at, seed), samples, lookAhead, seed, action);
        return conclude(estimates, estimates.best(), estimates.complete() ? null : run.interruption(), action);
    }

    /** The same, followed by a {@link Race}. An action that a base rule only drew has no claim to be kept. */
    final double raceAll(Simulator at, int samples, double lookAhead, long seed, int[] action) {
        Set<int[]> actions = baseActions(at, seed);
        int incumbents = setting.base().stream().allMatch(Policy::draws) ? 0 : actions.size();
        Race race = new Race(sampleAll(at, actions, samples, lookAhead, seed, action));
        Estimates estimates = race.run((close, more, round) -> sampler.sample(
                at, close, more, lookAhead, Chance.branch(Chance.branch(seed, ROUNDS_STREAM), round), share -> {}));
        return conclude(estimates, race.winner(incumbents), estimates.complete() ? null : run.interruption(), action);
    }

    private Estimates sampleAll(
            Simulator at, Set<int[]> actions, int samples, double lookAhead, long seed, int[] scratch) {
        int count = Greedy.listable(at, setting.limits().decisionsPerState());
        for (int position = 0; position < count && (position == 0 || !at.isInterrupted()); position++) {
            at.action(position, scratch);
            actions.add(scratch.clone());
        }
        // A forced move needs no value, unless that value is what the job is for.
        Estimates estimates = count == 1 && !setting.leads()
                ? Estimates.unsampled(List.copyOf(actions))
                : sampler.sample(
                        at, List.copyOf(actions), samples, lookAhead, seed, share -> report(Double.NaN, share));
        if (setting.leads()) {
            run.countIteration();
        }
        return estimates;
    }

    final double conclude(Estimates estimates, int best, @Nullable StopReason stop, int[] action) {
        last = estimates;
        chosen = best;
        stopReason = requireNonNullElse(stop, StopReason.CONVERGED);
        System.arraycopy(estimates.actions().get(best), 0, action, 0, action.length);
        return scoring.signed(estimates.mean(best));
    }

    final void report(double cost, double fraction) {
        if (setting.leads()) {
            run.progress()
                    .report(new Progress.Snapshot(run.iterations(), Bounds.UNKNOWN, scoring.signed(cost), fraction));
        }
    }

    /** Whether nothing that the planner samples is random. */
    boolean isExact() {
        return false;
    }

    @Override
    public List<Candidate> candidates() {
        return last.candidates(chosen, scoring, isExact());
    }

    @Override
    public StopReason stopReason() {
        return stopReason;
    }

    /** The details of a planner that looks so far ahead, with so many samples. */
    static Map<String, Object> effort(Number horizon, int samples) {
        return new TreeMap<>(
                Double.isFinite(horizon.doubleValue())
                        ? Map.of("horizon", horizon, "samples", samples)
                        : Map.of("samples", samples));
    }
}
