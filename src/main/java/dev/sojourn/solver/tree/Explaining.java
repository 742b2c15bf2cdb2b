package dev.sojourn.solver.tree;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reduction;
import dev.sojourn.solver.SideSolve;
import dev.sojourn.solver.Solution;
import java.util.OptionalDouble;

/** Puts the policy that its inner algorithm gives as a decision tree. The solution is the tree's own. */
public record Explaining(int mostLeaves, OptionalDouble mostLoss) implements Reduction {
    @Override
    public Needs needs() {
        return Needs.of(Need.VARIABLES);
    }

    @Override
    public Solution solve(Problem problem, Algorithm inner, Workspace workspace) {
        Problem finer = problem.with(problem.tolerance().times(0.25));
        Solution explained = SideSolve.silently(workspace, side -> inner.solve(finer, side));
        if (Double.isInfinite(explained.value())) {
            throw new InvalidInputException(
                    "/criterion",
                    "The policy's total is infinite, so a tree has no loss to be judged by. Explain a policy that is sure to reach the target.");
        }
        return new Explanation(problem, explained, workspace).find(mostLeaves, mostLoss);
    }
}
