package dev.sojourn.solver.internal.constraint;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.internal.FixedPolicy;
import dev.sojourn.solver.internal.PolicyMeasures;
import dev.sojourn.solver.internal.Side;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A solver that keeps some measures within limits. Its lower bound comes from prices on the limits. Its upper bound is the
 * exact cost of the policy that it returns, whose measures are proven in the same way.
 */
public record Constrained(Solver solver, List<Limit> limits) implements Solver {
    private static final int MOST_CORRECTIONS = 3;

    private static final String OUTCOMES = "constraints";

    /** How a policy stands against a limit. */
    public record Outcome(
            String measure,
            @Nullable Double atMost,
            @Nullable Double atLeast,
            double value,
            double lower,
            double upper,
            double shadowPrice) {}

    /** The measures that a solution of this solver has proven already; none for any other solution. */
    public static Map<String, PolicyMeasures.Proven> measures(Solution solution) {
        return !(solution.notes().details().get(OUTCOMES) instanceof List<?> outcomes)
                ? Map.of()
                : outcomes.stream()
                        .map(Outcome.class::cast)
                        .collect(Collectors.toMap(
                                Outcome::measure,
                                outcome -> new PolicyMeasures.Proven(
                                        outcome.value, new Bounds(outcome.lower, outcome.upper)),
                                (first, second) -> first));
    }

    /** A policy with its proven cost and measures. */
    private record Trial(FixedPolicy policy, Solution cost, List<Solution> measures) {}

    @Override
    public String name() {
        return solver.name();
    }

    @Override
    public boolean supports(Criterion criterion) {
        return solver.supports(criterion);
    }

    @Override
    public void check(Problem problem, Faults faults) {
        solver.check(problem, faults);
    }

    @Override
    public Optional<BigInteger> statesListed(EnumerableModel model) {
        return solver.statesListed(model);
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        Solution free = Side.silently(
                workspace, side -> solver.solve(problem.with(problem.tolerance().times(0.125)), side));
        return workspace
                .run()
                .unlessAbandoned(() -> within(problem, free, workspace))
                .orElseGet(() -> unproven(problem, free, workspace.run()));
    }

    private static Solution unproven(Problem problem, Solution free, Run run) {
        free.notes().warn("The job stopped before any policy was proven to meet the limits. This one ignores them.");
        Objective sense = problem.objective();
        return free.ending(
                requireNonNullElse(run.limitReached(), StopReason.ITERATION_LIMIT),
                new Bounds(free.bounds().signed(sense).lower(), Double.POSITIVE_INFINITY).signed(sense));
    }

    private Solution within(Problem problem, Solution free, Workspace workspace) {
        Columns columns = new Columns(problem, free, limits, solver, workspace);
        Master master;
        Trial trial;
        int corrections = 0;
        do {
            master = columns.generate();
            trial = trial(Mixture.of(columns.columns, master.weights(), columns.figures, workspace), columns);
        } while (corrections++ < MOST_CORRECTIONS
                && workspace.run().limitReached() == null
                && corrected(trial, columns, problem));

        // Where classes of states are closed, a mixture may need a policy that remembers which part it drew.
        Objective sense = problem.objective();
        Optional<Master.Column> plain = columns.columns.stream()
                .filter(column -> Arrays.stream(column.excess()).allMatch(excess -> excess <= columns.margin()))
                .min(Comparator.comparingDouble(Master.Column::cost));
        if (plain.isPresent()
                && (!meets(trial, problem)
                        || plain.get().cost()
                                < trial.cost.bounds().signed(sense).lower())) {
            trial = trial(plain.get().policy(), columns);
        }
        if (meets(trial, problem)) {
            return report(problem, free, trial, master, columns.lower, workspace.run());
        } else if (workspace.run().limitReached() != null) {
            return unproven(problem, free, workspace.run());
        }
        throw new InvalidInputException(
                "/constraints",
                "No policy that depends only on the state was found to have "
                        + limits.stream().map(Limit::describe).collect(Collectors.joining(" and "))
                        + ". That can happen if the model has classes of states that a policy never leaves. Use the criterion 'discounted', or loosen a limit.");
    }

    private Trial trial(FixedPolicy policy, Columns columns) {
        return new Trial(
                policy,
                columns.cost(policy),
                IntStream.range(0, limits.size())
                        .mapToObj(j -> columns.measure(j, policy))
                        .toList());
    }

    private double excess(Trial trial, int limit) {
        return limits.get(limit).greatestExcess(trial.measures.get(limit).bounds());
    }

    private boolean meets(Trial trial, Problem problem) {
        return IntStream.range(0, limits.size())
                .allMatch(j ->
                        excess(trial, j) <= problem.tolerance().at(limits.get(j).bound()));
    }

    /** A limit that is missed by a rounding error is aimed at again. */
    private boolean corrected(Trial trial, Columns columns, Problem problem) {
        int[] missed = IntStream.range(0, limits.size())
                .filter(j -> excess(trial, j) > 0)
                .toArray();
        if (columns.onEdge || !meets(trial, problem)) {
            return false;
        }
        Arrays.stream(missed).forEach(j -> columns.correct(j, excess(trial, j)));
        return missed.length > 0;
    }

    private Solution report(Problem problem, Solution free, Trial trial, Master master, double lower, Run run) {
        Objective sense = problem.objective();
        Bounds own = trial.cost.bounds().signed(sense);
        Bounds bounds = new Bounds(Math.min(lower, own.lower()), Math.max(lower, own.upper())).signed(sense);
        List<Outcome> outcomes = IntStream.range(0, limits.size())
                .mapToObj(j -> {
                    Limit limit = limits.get(j);
                    Solution measure = trial.measures.get(j);
                    return new Outcome(
                            limit.measure(),
                            limit.atMost() ? limit.bound() : null,
                            limit.atMost() ? null : limit.bound(),
                            measure.value(),
                            measure.bounds().lower(),
                            measure.bounds().upper(),
                            master.prices()[j]);
                })
                .toList();
        Notes notes = free.notes();
        notes.detail(OUTCOMES, outcomes);
        notes.detail("unconstrainedValue", free.value());
        notes.detail("randomisedStates", trial.policy.lotteries().size());
        boolean closed = problem.tolerance().accepts(bounds);
        StopReason stop = closed ? StopReason.CONVERGED : requireNonNullElse(run.limitReached(), StopReason.CONVERGED);
        boolean approximate = !closed && stop == StopReason.CONVERGED;
        if (approximate) {
            notes.warn(
                    "The policy meets the limits, but was not proven to be the best that does. Where a policy can stay in one class of states for ever, the best may have to remember its past.");
        }
        return new Solution(
                stop,
                trial.cost.value(),
                bounds,
                approximate,
                free.solver(),
                free.states(),
                free.buildSeconds(),
                trial.cost.policy(),
                notes);
    }
}
