package dev.sojourn.solver.path;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.NumberedProblem;
import java.util.Arrays;
import java.util.List;

/** Repeats the pass over the components with a finer margin, until every state meets the tolerance. */
final class Passes {
    /** The gap at a state is about the margin times the length of its path, which this first guess puts at 50,000. */
    private static final double FIRST_MARGIN = 1e-5;

    private static final double SMALL = 1e-3;

    /** When finer margins no longer help, passes merge the {@link Plateaus} of each flatness in turn. */
    private static final List<Double> FLATNESS = List.of(0.0, 1e-10, 1e-13);

    /** Bounds this close are as wide as they are from plain rounding, which no merging mends. */
    private static final Tolerance ROUNDING = new Tolerance(1e-12, 1e-12);

    private final NumberedProblem instance;
    private final Run run;
    private final ShortestPath problem;
    private final Schedule schedule;
    private final PathMethod method;
    private final Tolerance tolerance;
    private final Ranges result;
    private final WorkBudget budget;
    private Ranges working;
    private Bounds proven;
    private int care;

    /** {@code result} holds the known values. */
    Passes(NumberedProblem instance, ShortestPath problem, PathMethod method, Ranges result) {
        this.instance = instance;
        this.run = instance.workspace().run();
        this.problem = problem;
        this.schedule = new Schedule(problem);
        run.abandonIfInterrupted();
        this.method = method;
        this.tolerance = instance.problem().tolerance();
        this.result = result;
        this.working = result;
        this.proven = result.prior;
        double[] guess = instance.guess();
        for (int state = 0; state < guess.length; state++) {
            if (guess[state] != 0 && Double.isFinite(guess[state]) && schedule.size(schedule.componentOf(state)) > 1) {
                result.value[state] = guess[state];
            }
        }
        this.budget = new WorkBudget(run, result.value.length, () -> report(0));
    }

    StopReason run() {
        double margin = FIRST_MARGIN;
        Pass pass = pass(tolerance.times(margin));
        double best = Double.NaN;
        while (true) {
            double excess = working.excess(tolerance);
            // A pass is kept whole or not at all: an upper bound holds only with the choices that were proven below it.
            boolean kept = Double.isNaN(best) || (excess <= best && !budget.isSpent());
            boolean gained = !(excess >= best / 2);
            if (kept) {
                keep();
                best = excess;
            }
            if (run.remainingIterations() > 0) {
                run.countIteration();
            }
            report(excess <= 1 ? 1 : 0.5);
            StopReason limit = run.limitReached();
            if (kept && excess <= 1) {
                if (limit == null && pass.wasInexact()) {
                    tighten(margin);
                }
                return StopReason.CONVERGED;
            } else if (limit != null) {
                return limit;
            }
            boolean mayMerge = care + 1 < FLATNESS.size() && result.excess(ROUNDING) > 1 && problem.hasFreeChoice();
            if (pass.wasInexact() && gained && !(mayMerge && pass.failed())) {
                margin /= 4 * Math.min(excess, 1e6);
            } else if (mayMerge) {
                care++;
                margin = FIRST_MARGIN;
            } else {
                return StopReason.PRECISION_LIMIT;
            }
            working = result.copy();
            pass = pass(tolerance.times(margin));
        }
    }

    /** An absolute tolerance says little of a small probability. One more pass, in proportion to it, is kept if it is cheap. */
    private void tighten(double margin) {
        double size = proven.leastMagnitude() + proven.width();
        if (result.prior.width() == 1
                && size < SMALL
                && proven.width() > tolerance.absolute() * size
                && budget.ration()) {
            working = result.copy();
            pass(new Tolerance(tolerance.absolute() * size, tolerance.absolute()).times(margin));
            if (!budget.isSpent()
                    && working.excess(tolerance) <= 1
                    && instance.start().bounds(working::bounds).width() < proven.width()) {
                keep();
            }
        }
    }

    private Pass pass(Tolerance margin) {
        return new Pass(instance, problem, schedule, method, budget, working, margin, FLATNESS.get(care)).run();
    }

    private void keep() {
        result.take(working);
        proven = instance.start().bounds(result::bounds);
    }

    /** Under the average criterion the values here are gains, while a checkpoint holds a bias. */
    private void report(double fraction) {
        if (!Meaning.of(instance.problem().criterion()).averages()) {
            run.checkpoint(() -> Arrays.copyOf(working.value, instance.index().size()));
        }
        instance.reporter().report(proven, instance.start().mean(state -> working.value[state]), fraction);
    }
}
