package dev.sojourn.solver.internal.truncation;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.internal.Meaning;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.criterion.Occupancy;
import dev.sojourn.solver.internal.Figures;
import dev.sojourn.solver.internal.FixedPolicy;
import dev.sojourn.solver.internal.Side;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The solution of a part of a model, with what a truncation needs to know of it. */
record Piece(Problem problem, Solution solution) {
    /** Solves it with a quarter of the tolerance. The job hears of its estimates, but not of its bounds, which are not the model's. */
    static Piece solve(Problem part, BiFunction<Problem, Workspace, Solution> solver, Workspace workspace) {
        Problem finer = part.with(part.tolerance().times(0.25));
        return new Piece(part, Side.estimating(workspace, Long.MAX_VALUE, side -> solver.apply(finer, side)));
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
        Instance chain = new Instance(problem, workspace.aside(), index());
        chain.fix(FixedPolicy.of(solution.policy()).positions());
        TimeScale scale = Figures.scale(problem);
        DoubleSummaryStatistics costs = Arrays.stream(costs()).summaryStatistics();
        double weight = (costs.getMax() - costs.getMin())
                * chain.operator(scale).uniformRate()
                / (scale.leak() > 0 ? scale.leak() : 1);
        return new Visited(Occupancy.of(chain, scale, row -> 0), weight);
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
