package dev.sojourn.solver.internal;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Time;
import dev.sojourn.mdp.internal.Estimated;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * How far a policy's true value may lie from its value in a model that was estimated from observations.
 *
 * <p>The difference is the error in each choice's mean, times how often the policy takes that choice. Those errors are
 * independent, so their variances add. A policy that was picked for looking best tends to look better than it is, by at most
 * √(2 ln k) standard errors in a state with k actions, and that much is added on the worse side.
 */
public final class SamplingError {
    public static final double CONFIDENCE = 0.95;

    private static final double QUANTILE =
            NormalDistribution.of(0, 1).inverseCumulativeProbability((1 + CONFIDENCE) / 2);

    private SamplingError() {}

    /** @param picked whether the policy was chosen on this very model */
    public static Optional<Bounds> of(Problem problem, Solution solution, boolean picked, Workspace workspace) {
        if (!(problem.model() instanceof Estimated model)) {
            return Optional.empty();
        } else if (Meaning.of(problem.criterion()).isProbability()
                || solution.policy().first().rule().position(0) < 0
                || !Double.isFinite(solution.value())) {
            solution.notes()
                    .warn(
                            "The model is an estimate, and the bounds do not allow for that. 'sampling' needs a finite payoff, and a policy that does not draw among all its actions.");
            return Optional.empty();
        }
        return workspace.run().unlessAbandoned(() -> interval(problem, model, solution, picked, workspace.aside()));
    }

    private static Bounds interval(
            Problem problem, Estimated model, Solution solution, boolean picked, Workspace workspace) {
        Meaning meaning = Meaning.of(problem.criterion());
        Figures figures = new Figures(problem, solution.policy().index());
        FixedPolicy policy = FixedPolicy.of(solution.policy());
        StateIndex index = figures.index();
        IntToDoubleFunction byRow = Figures.values(solution);
        double[] values = IntStream.range(0, index.size())
                .mapToDouble(state -> byRow.applyAsDouble(index.indexOf(new int[] {state})))
                .map(value -> Double.isFinite(value) ? value : 0)
                .toArray();
        double range = Arrays.stream(values).max().orElseThrow()
                - Arrays.stream(values).min().orElseThrow();
        double kept = Math.exp(-meaning.discountRate()) * meaning.discountPerDecision();
        ToDoubleBiFunction<int[], int[]> error = (state, action) ->
                model.standardError(state[0], action[0], values, range, kept, meaning.averages() ? solution.value() : 0)
                        / length(model.duration(state[0], action[0]), meaning, problem);
        ToDoubleFunction<ToDoubleBiFunction<int[], int[]>> total =
                figure -> figures.value(figures.measuring(figure), policy, workspace)
                        .bounds()
                        .upper();

        double optimism = picked
                ? total.applyAsDouble((state, action) ->
                        error.applyAsDouble(state, action) * Math.sqrt(2 * Math.log(model.actionsIn(state[0]))))
                : 0;
        double deviation = total.applyAsDouble(error);
        if (meaning.weighsByOccupancy() && policy.lotteries().isEmpty()) {
            // The sum of the errors holds however they are related; their shares of the time give the smaller root of
            // squares.
            double[] share = figures.occupancy(policy, workspace);
            double sum = 0;
            double squares = 0;
            int[] state = new int[1];
            for (int row = 0; row < share.length; row++) {
                index.read(row, state);
                double term = share[row]
                        * error.applyAsDouble(state, solution.policy().action(state));
                sum += term;
                squares += term * term;
            }
            deviation *= sum > 0 ? Math.sqrt(squares) / sum : 1;
        }
        Bounds cost = solution.bounds().signed(problem.objective());
        return new Bounds(cost.lower() - QUANTILE * deviation, cost.upper() + QUANTILE * deviation + optimism)
                .signed(problem.objective());
    }

    /** What a figure of 1 accrues to over a decision. */
    private static double length(double duration, Meaning meaning, Problem problem) {
        double rate = problem.model().time() == Time.DISCRETE ? 0 : meaning.discountRate();
        return rate == 0 ? duration : -Math.expm1(-rate * duration) / rate;
    }
}
