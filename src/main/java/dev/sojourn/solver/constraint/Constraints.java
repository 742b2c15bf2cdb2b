package dev.sojourn.solver.constraint;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reduction;
import dev.sojourn.solver.SideSolve;
import dev.sojourn.solver.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps some measures within limits. Its lower bound comes from prices on the limits. Its upper bound is the
 * exact cost of a policy that is proven to meet them; see {@link Trial}.
 */
public record Constraints(List<Limit> limits) implements Reduction {
    private static final int MOST_CORRECTIONS = 3;

    /** How a policy stands against a limit. */
    public record Outcome(
            String measure,
            @Nullable Double atMost,
            @Nullable Double atLeast,
            double value,
            double lower,
            double upper,
            double shadowPrice) {}

    /** A lower bound comes from the optimum over all policies, and a mixture from the whole chain of each part. */
    @Override
    public Needs needs() {
        return Needs.of(Need.TOTALS, Need.ONE_START, Need.OPTIMUM, Need.EVERY_STATE, Need.ONE_PLACE);
    }

    @Override
    public Solution solve(Problem problem, Algorithm solver, Workspace workspace) {
        Solution free = SideSolve.silently(
                workspace, side -> solver.solve(problem.with(problem.tolerance().times(0.125)), side));
        if (Double.isInfinite(free.value())) {
            throw new InvalidInputException(
                    "/constraints",
                    "No policy is sure to reach the target, so no measure has a total to limit. Change 'until', or use the criterion 'reach' to see how likely it is.");
        }
        return workspace
                .run()
                .unlessAbandoned(() -> within(problem, free, solver, workspace))
                .orElseGet(() -> unproven(problem, free, workspace.run()));
    }

    private static Solution unproven(Problem problem, Solution free, Run run) {
        free.notes().warn("The job stopped before any policy was proven to meet the limits. This one ignores them.");
        Objective sense = problem.objective();
        return free.ending(
                requireNonNullElse(run.limitReached(), StopReason.ITERATION_LIMIT),
                new Bounds(free.bounds().signed(sense).lower(), Double.POSITIVE_INFINITY).signed(sense));
    }

    private Solution within(Problem problem, Solution free, Algorithm solver, Workspace workspace) {
        Run run = workspace.run();
        Columns columns = new Columns(problem, free, limits, solver, workspace);
        Generation generation = new Generation(columns, free);
        Optional<Mixture> mixture;
        Optional<Trial> trial;
        int corrections = 0;
        do {
            mixture = generation.generate();
            trial = mixture.map(found -> Trial.of(found, columns, generation)).filter(Trial::keeps);
        } while (run.limitReached() == null && trial.isPresent() && aimsAgain(trial.get(), generation, corrections++));
        double beaten = trial.filter(found -> Double.isFinite(found.upper()))
                .map(found -> problem.objective().signed(found.cost().value()))
                .orElse(Double.POSITIVE_INFINITY);
        Optional<Trial> best = plain(columns, generation, beaten);
        if (best.isPresent() || trial.isPresent()) {
            return report(free, best.isPresent() ? best.get() : trial.get(), mixture, columns, generation);
        } else if (run.limitReached() != null) {
            return unproven(problem, free, run);
        }
        throw new InvalidInputException(
                "/constraints",
                "No policy that depends only on the state was found to have "
                        + limits.stream().map(Limit::describe).collect(Collectors.joining(" and "))
                        + (Meaning.of(problem.criterion()).untilTarget()
                                ? ". That can happen if the cheapest way is to enter a cycle ever more rarely, and stay in it ever longer, so that no policy is best."
                                : ". That can happen if the model has classes of states that a policy never leaves.")
                        + " Use the criterion 'discounted', or loosen a limit.");
    }

    /** A limit that is missed by a rounding error is aimed at again, and in the end from the edge. */
    private boolean aimsAgain(Trial trial, Generation generation, int corrections) {
        if (Double.isFinite(trial.upper()) || generation.isOnEdge()) {
            return false;
        } else if (corrections >= MOST_CORRECTIONS) {
            generation.reachEdge();
            return true;
        }
        for (int j = 0; j < limits.size(); j++) {
            double excess = limits.get(j).greatestExcess(trial.measures().get(j).proven());
            if (excess > 0) {
                generation.correct(j, excess);
            }
        }
        return true;
    }

    /**
     * The best policy that meets the limits without a draw, if it is below a cost. It may lie right on a limit. And where classes
     * of states are closed it may be all that there is, since a mixture may need a policy that remembers which part it drew.
     */
    private Optional<Trial> plain(Columns columns, Generation generation, double beaten) {
        double[] targets = generation.targets();
        Predicate<Column> mayMeet = column ->
                IntStream.range(0, targets.length).allMatch(j -> column.excess(j, -1) <= Math.max(0, targets[j]));
        for (Column column : columns.allowed().stream()
                .filter(column -> column.cycle().isEmpty()
                        && column.cost() < beaten - columns.tolerance / 64
                        && mayMeet.test(column))
                .sorted(Comparator.comparingDouble(Column::cost))
                .toList()) {
            boolean settled = column.accuracy() == Column.FINEST
                    || IntStream.range(0, targets.length).allMatch(j -> column.excess(j, 2) < -generation.margin());
            Column fine = settled ? column : columns.refine(column, generation.finest());
            Optional<Trial> trial = Optional.of(fine)
                    .filter(mayMeet)
                    .map(found -> Trial.of(Mixture.of(found), columns, generation))
                    .filter(found -> found.keeps() && Double.isFinite(found.upper()));
            if (trial.isPresent()) {
                return trial;
            }
        }
        return Optional.empty();
    }

    private Solution report(
            Solution free, Trial trial, Optional<Mixture> mixture, Columns columns, Generation generation) {
        Problem problem = columns.problem;
        Run run = columns.workspace.run();
        Objective sense = problem.objective();
        double lower = generation.lower;
        Bounds own = trial.cost().bounds().signed(sense);
        Bounds bounds = new Bounds(Math.min(lower, own.lower()), Math.max(lower, trial.upper())).signed(sense);
        double[] targets = generation.targets();
        double optimum = mixture.map(found -> found.cost() + Columns.sum(generation.prices, j -> targets[j]))
                .orElse(lower);
        StopReason limitReached = run.limitReached();
        ShadowPrices prices = new ShadowPrices(columns, generation, optimum);
        Map<String, Evidence> measures = new HashMap<>();
        List<Outcome> outcomes = IntStream.range(0, limits.size())
                .mapToObj(j -> {
                    Limit limit = limits.get(j);
                    Evidence measure = trial.measures().get(j);
                    measures.putIfAbsent(limit.measure(), measure);
                    return new Outcome(
                            limit.measure(),
                            limit.atMost() ? limit.bound() : null,
                            limit.atMost() ? null : limit.bound(),
                            measure.estimate(),
                            measure.proven().lower(),
                            measure.proven().upper(),
                            run.unlessAbandoned(() -> prices.of(j)).orElse(generation.prices[j]));
                })
                .toList();
        Notes notes = free.notes();
        if (Arrays.stream(targets).anyMatch(target -> target > 0)) {
            notes.warn("The limits are missed by no more than rounding could explain, and are taken to be met.");
        }
        if (limitReached == null && run.limitReached() != null) {
            notes.warn("The job stopped before every shadow price was confirmed, so some may be off.");
        }
        notes.detail("constraints", outcomes);
        notes.detail("unconstrainedValue", free.value());
        notes.detail("randomisedStates", trial.policy().lotteries());
        boolean closed = problem.tolerance().accepts(bounds);
        boolean approximate = !closed
                && limitReached == null
                && mixture.map(found -> own.lower() > found.cost() + columns.tolerance / 4)
                        .orElse(true);
        StopReason stop = closed || approximate
                ? StopReason.CONVERGED
                : requireNonNullElse(limitReached, StopReason.PRECISION_LIMIT);
        if (approximate) {
            notes.warn(
                    "The policy meets the limits, but was not proven to be the best that does. Where a policy can stay in one class of states for ever, the best may have to remember its past.");
        }
        return new Solution(
                        stop,
                        trial.cost().value(),
                        bounds,
                        approximate,
                        free.solver(),
                        free.states(),
                        free.buildSeconds(),
                        trial.cost().policy(),
                        notes)
                .measuring(measures);
    }
}
