package dev.sojourn.solver.evaluation;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Time;
import dev.sojourn.process.Estimate;
import dev.sojourn.process.Payoff;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reduction;
import dev.sojourn.solver.Solution;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jetbrains.annotations.ApiStatus;

/**
 * How far a policy's true value may lie from its value in a model that was estimated from observations.
 *
 * <p>The difference is the error in each choice's mean, times how often the policy takes that choice. Those errors are
 * independent, so their variances add. A policy that was picked for looking best tends to look better than it is, by at most
 * √(2 ln k) standard errors in a state with k actions, and that much is added on the worse side.
 *
 * @param picked whether the policy is chosen on this very model
 */
@ApiStatus.Internal
public record SamplingError(boolean picked) implements Reduction {
    private static final double CONFIDENCE = 0.95;

    private static final double QUANTILE =
            NormalDistribution.of(0, 1).inverseCumulativeProbability((1 + CONFIDENCE) / 2);

    @Override
    public Solution solve(Problem problem, Algorithm inner, Workspace workspace) {
        Solution solution = inner.solve(problem, workspace);
        Optional<Estimate> estimate = problem.process().source().estimate();
        if (estimate.isEmpty()) {
            return solution;
        } else if (Meaning.of(problem.criterion()).isProbability()
                || solution.policy().first().rule().position(0) < 0
                || !Double.isFinite(solution.value())) {
            solution.notes()
                    .warn(
                            "The model is an estimate, and the bounds do not allow for that. 'sampling' needs a finite payoff, and a policy that does not draw among all its actions.");
            return solution;
        }
        return workspace
                .run()
                .unlessAbandoned(() -> interval(problem, estimate.get(), solution, workspace.aside()))
                .map(bounds -> solution.sampled(new Evidence.Interval(bounds.lower(), bounds.upper(), CONFIDENCE)))
                .orElse(solution);
    }

    private Bounds interval(Problem problem, Estimate model, Solution solution, Workspace workspace) {
        Meaning meaning = Meaning.of(problem.criterion());
        Evaluator evaluator = Evaluator.beside(problem, solution, workspace);
        PolicyChain chain = evaluator.chain(FixedPolicy.of(solution.policy()));
        StateIndex index = evaluator.index();
        IntToDoubleFunction byRow = solution.policy().relativeValues();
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
        ToDoubleFunction<ToDoubleBiFunction<int[], int[]>> total = figure -> chain.total(
                        Payoff.of((state, action, position) -> figure.applyAsDouble(state, action)),
                        evaluator.problem(),
                        workspace.aside())
                .bounds()
                .upper();

        double optimism = picked
                ? total.applyAsDouble((state, action) ->
                        error.applyAsDouble(state, action) * Math.sqrt(2 * Math.log(model.actionsIn(state[0]))))
                : 0;
        double deviation = total.applyAsDouble(error);
        if (meaning.weighsByOccupancy() && chain.policy().lotteries() == 0) {
            // The sum of the errors holds however they are related; their shares of the time give the smaller root of
            // squares.
            double[] share = chain.occupancy().get(0);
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
