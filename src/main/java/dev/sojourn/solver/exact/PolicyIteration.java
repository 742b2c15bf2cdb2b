package dev.sojourn.solver.exact;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.PolicySolving;
import dev.sojourn.solver.path.PathMethod;

@Tag("policy-iteration")
@Doc("Evaluates each policy by a linear solve, and improves it. Slow mixing does not hold it up.")
public record PolicyIteration() implements Solver {
    @Override
    public boolean supports(Criterion criterion) {
        return !criterion.hasHorizon();
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return new Strategy(PolicySolving::new, PathMethod.POLICY_SOLVES).solve(problem, workspace, name());
    }
}
