package dev.sojourn.learning;

import dev.sojourn.mdp.Run;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Lets a few forms of policy race, then the best two, and then improves the winner in ever longer rounds. A round starts bold
 * and cools down. Its weights are kept only if they do better on runs that no round was trained on.
 */
final class NetworkSearch {
    /** The shares of the budget at which the race and each round end. */
    private static final double[] ENDS = {0.2, 0.4, 0.54, Budget.SEARCH_ENDS};

    private static final double[] HEATS = {1, 0.9, 0.8, 0.6};
    /** Without a time limit, no more generations than these are taken, however cheap they are. */
    private static final int[] GENERATIONS = {250, 500, 1200, 3000};
    /** Runs are kept short enough to leave a round so many generations. */
    private static final int FEWEST_GENERATIONS = 60;
    /** Without a time limit, a round that gains less than this share is the last. */
    private static final double NEGLIGIBLE = 2e-4;

    /** A form that trails the leader by this many times the leader's cost is out. */
    private static final double HOPELESS = 3;

    private final Setting setting;
    private final Budget budget;
    private final Run run;
    private final List<Learner> learners;
    private final Optional<Learner> latecomer;
    private final Referee referee;
    private final SearchCheckpoint checkpoint;
    private Referee.Entry best;

    /** The latecomer starts out good but learns slowly. It would win the race, so it only meets the winner before the last round. */
    NetworkSearch(Setting setting, List<Learner> learners, Optional<Learner> latecomer) {
        this.latecomer = latecomer;
        this.setting = setting;
        this.budget = setting.budget;
        this.run = setting.workspace.run();
        this.learners = learners;
        this.referee = new Referee(setting);
        this.checkpoint = new SearchCheckpoint(
                Stream.concat(learners.stream(), latecomer.stream()).toList(), setting);
        this.best = Referee.Entry.of(learners.get(0));
    }

    /** Returns the learner that won, with its best weights. */
    Learner run() {
        Optional<SearchCheckpoint.Saved> saved = checkpoint.restore();
        saved.ifPresent(found -> best = Referee.Entry.of(found.learner()));
        int first = saved.map(SearchCheckpoint.Saved::round).orElse(0);
        if (first == 0) {
            race(finalists(race(learners, 0)), 1);
        }
        for (int round = Math.max(2, first); round < ENDS.length && !budget.isStopped(); round++) {
            if (round == ENDS.length - 1) {
                latecomer
                        .filter(late -> late != best.learner() && isAffordable(late))
                        .ifPresent(this::meet);
            }
            if (!improve(round) && !budget.isTimed() && latecomer.isEmpty()) {
                break;
            }
        }
        best.learner().use(best.weights());
        return best.learner();
    }

    private boolean isAffordable(Learner late) {
        return FEWEST_GENERATIONS * late.batches.work(late.steps())
                <= budget.work(ENDS[ENDS.length - 1] - ENDS[ENDS.length - 2]);
    }

    private void meet(Learner late) {
        List<Referee.Mark> both = referee.marks(List.of(best, Referee.Entry.of(late)));
        best = both.get(1).mean() < both.get(0).mean() ? both.get(1).entry() : best;
    }

    /** A form with shared weights and one without may be far apart in how soon they show their worth, so each keeps a place. */
    private static List<Learner> finalists(List<Learner> order) {
        Predicate<Learner> shares = learner -> learner.form.network().parts().size() > 1;
        Stream<Learner> unlike = order.stream().filter(other -> shares.test(other) != shares.test(order.get(0)));
        return Stream.of(order.stream().limit(1), unlike, order.stream())
                .flatMap(some -> some)
                .distinct()
                .limit(2)
                .toList();
    }

    /** Returns the field in its order, the best first, without those that are hopeless. */
    private List<Learner> race(List<Learner> field, int round) {
        double end = budget.isTimed() ? ENDS[round] : budget.used() + ENDS[round] - (round == 0 ? 0 : ENDS[0]);
        for (int i = 0; i < field.size() && !budget.isStopped(); i++) {
            Learner learner = field.get(i);
            double each = Math.max(0, end - budget.used()) / (field.size() - i);
            double own = budget.used() + each;
            if (round == 0) {
                // The first steps change what is visited, and so the scales of the inputs.
                cool(learner, 0, own - 0.6 * each, HEATS[0], HEATS[1], GENERATIONS[0] / 2);
            }
            cool(learner, round, own, HEATS[1], 0.1, GENERATIONS[round]);
        }
        if (budget.isOver()) {
            best = round == 0 ? Referee.Entry.of(best.learner()) : best;
            return field;
        }
        Stream<Referee.Entry> holder = round == 0 ? Stream.empty() : Stream.of(best);
        List<Referee.Mark> order =
                referee
                        .marks(Stream.concat(field.stream().map(Referee.Entry::of), holder)
                                .toList())
                        .stream()
                        .sorted(Comparator.comparingDouble(Referee.Mark::mean))
                        .toList();
        best = order.get(0).entry();
        double leader = order.get(0).mean();
        return order.stream()
                .filter(mark -> !(mark.mean() > leader + HOPELESS * Math.abs(leader)))
                .map(mark -> mark.entry().learner())
                .toList();
    }

    /** Returns whether the round gained anything to speak of. */
    private boolean improve(int round) {
        Learner learner = best.learner();
        learner.use(best.weights());
        double end = budget.isTimed() ? ENDS[round] : budget.used() + ENDS[round] - ENDS[round - 1];
        cool(learner, round, end, HEATS[round], 0, GENERATIONS[round]);
        if (budget.isOver()) {
            // A round that only ran late has cooled down, and one that was cancelled has not.
            best = run.interrupted() ? best : Referee.Entry.of(learner);
            return false;
        }
        List<Referee.Mark> both = referee.marks(List.of(best, Referee.Entry.of(learner)));
        double gain = both.get(0).mean() - both.get(1).mean();
        double error = both.get(0).errorAgainst(both.get(1));
        // The later weights have had more training, so only a plain loss counts against them.
        best = gain >= -error ? both.get(1).entry() : best;
        return gain > Math.max(error, NEGLIGIBLE * Math.abs(both.get(0).mean()));
    }

    private void cool(Learner learner, int round, double end, double from, double to, int mostGenerations) {
        double began = budget.used();

        if (began >= end) {
            return;
        }
        double affordable = budget.work(end - began) / FEWEST_GENERATIONS;
        learner.adapt(1 + round * 0.7, affordable);
        double recent = Double.NaN;
        for (int generation = 0; !budget.isStopped(); generation++) {
            double done = Math.max(
                    (budget.used() - began) / (end - began),
                    budget.isTimed() ? 0 : (double) generation / mostGenerations);
            if (done >= 1) {
                return;
            }
            double cost = learner.improve(from + (to - from) * done);
            recent = !Double.isFinite(cost) ? recent : Double.isNaN(recent) ? cost : 0.9 * recent + 0.1 * cost;
            setting.report(recent);
            if (round > 0 && learner == best.learner()) {
                checkpoint.saveIfDue(learner, round);
            }
        }
    }
}
