package dev.sojourn.solver.exact;

import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.internal.split.Splittable;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.Sweeping;
import dev.sojourn.solver.path.PathMethod;

@Tag("value-iteration")
@Doc("Repeats the Bellman step: relative for the average criterion, and backwards over a finite horizon.")
public record ValueIteration() implements Solver, Splittable {
    @Override
    public boolean supports(Criterion criterion) {
        return true;
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return new Strategy(Sweeping::new, PathMethod.SWEEPS)
                .solve(new Instance(problem, workspace).sweptOnly(false), name());
    }
}
