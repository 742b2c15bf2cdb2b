package dev.sojourn.solver.truncation;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.SideSolve;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.evaluation.Evaluator;
import dev.sojourn.solver.evaluation.PolicyChain;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The solution of a part of a model, with what a truncation needs to know of it. */
record TruncatedSolution(Problem problem, Solution solution) {
    /** Solves it with a quarter of the tolerance. The job hears of its estimates, but not of its bounds, which are not the model's. */
    static TruncatedSolution solve(Problem part, Algorithm solver, Workspace workspace) {
        Problem finer = part.with(part.tolerance().times(0.25));
        return new TruncatedSolution(
                part, SideSolve.estimating(workspace, Long.MAX_VALUE, side -> solver.solve(finer, side)));
    }

    StateIndex index() {
        return solution.policy().index();
    }

    /** Each state's bias or value, as a cost. It is zero where the gain differs between states, and so gives no bias. */
    double[] costs() {
        String column = Meaning.of(problem.criterion()).averages() ? PolicyTable.BIAS : PolicyTable.VALUE;
        IntToDoubleFunction value = solution.policy().first().columns().getOrDefault(column, state -> 0);
        return IntStream.range(0, index().size())
                .mapToDouble(state -> problem.objective().signed(value.applyAsDouble(state)))
                .toArray();
    }

    /**
     * Where the policy spends its time.
     *
     * @param weight what a share of the time can do to the answer, if a step there went wrong by the range of the values
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Visited(double[] share, double weight) {}

    Visited visited(Workspace workspace) {
        PolicyChain chain =
                Evaluator.beside(problem, solution, workspace.aside()).chain(FixedPolicy.of(solution.policy()));
        double[] time = chain.occupancy().get(0);
        double total = Arrays.stream(time).sum();
        DoubleSummaryStatistics costs = Arrays.stream(costs()).summaryStatistics();
        return new Visited(
                Arrays.stream(time).map(spent -> spent / total).toArray(),
                (costs.getMax() - costs.getMin()) * chain.uniformRate() * total);
    }

    /** The share of the time that is spent in the states that pass a test. */
    double time(Visited visited, Predicate<int[]> test) {
        int[] state = new int[problem.model().states().dimension()];
        double time = 0;
        for (int row = 0; row < index().size(); row++) {
            index().read(row, state);
            time += test.test(state) ? visited.share()[row] : 0;
        }
        return time;
    }

    /** How much of the tolerance a cut may take up. */
    double allowance() {
        return problem.tolerance().at(solution.value()) / 8;
    }
}
