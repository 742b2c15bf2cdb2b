package dev.sojourn.solver.exact;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.Sweeping;
import dev.sojourn.solver.path.PathMethod;
import org.jetbrains.annotations.ApiStatus;

@Tag("value-iteration")
@Doc("Repeats the Bellman step: relative for the average criterion, and backwards over a finite horizon.")
public record ValueIteration() implements Solver {
    @Override
    @ApiStatus.Internal
    public Needs needs() {
        return Needs.NONE;
    }

    @Override
    public boolean supports(Criterion criterion) {
        return true;
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return new Strategy(Sweeping::new, PathMethod.SWEEPS)
                .solve(NumberedProblem.of(problem, Operators.Form.QUICKEST, workspace), name());
    }
}
