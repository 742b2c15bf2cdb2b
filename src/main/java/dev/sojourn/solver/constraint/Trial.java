package dev.sojourn.solver.constraint;

import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A policy that could be the answer, with its proven cost and measures.
 *
 * @param keeps whether it is proven to meet every limit within the tolerance
 * @param upper the optimum within the limits is no more than this; infinite unless the policy, or the mixture that it stands
 *     for, is proven to meet them as they were typed
 */
record Trial(FixedPolicy policy, Solution cost, List<Evidence> measures, boolean keeps, double upper) {
    static Trial of(Mixture mixture, Columns columns, Generation generation) {
        Problem problem = columns.problem;
        List<Limit> limits = columns.limits;
        FixedPolicy policy = mixture.policy(columns.measuring.evaluator, columns.workspace);
        Solution cost = columns.measuring.cost(policy, generation.accuracy().cost());
        List<Evidence> measures = columns.measures(policy, generation.accuracy().measure());
        IntToDoubleFunction excess =
                j -> limits.get(j).greatestExcess(measures.get(j).proven());
        boolean keeps = Double.isFinite(cost.value())
                && columns.brokenBy(policy).isEmpty()
                && IntStream.range(0, limits.size())
                        .allMatch(j -> excess.applyAsDouble(j)
                                <= problem.tolerance().at(limits.get(j).bound()));
        double own = cost.bounds().signed(problem.objective()).upper();
        boolean inside = keeps && IntStream.range(0, limits.size()).allMatch(j -> excess.applyAsDouble(j) <= 0);
        return new Trial(policy, cost, measures, keeps, inside ? own : Math.max(own, onEdge(mixture, generation)));
    }

    /** A mixture that only rounding can put over a limit counts as meeting it, and is charged twice the price of that rounding. */
    private static double onEdge(Mixture mixture, Generation generation) {
        return mixture.parts().stream().anyMatch(column -> column.accuracy() > Column.FINEST)
                ? Double.POSITIVE_INFINITY
                : mixture.mean(Column::highestCost)
                        + 2
                                * Columns.sum(
                                        generation.prices,
                                        j -> Math.max(0, mixture.mean(column -> column.excess(j, 1))));
    }
}
