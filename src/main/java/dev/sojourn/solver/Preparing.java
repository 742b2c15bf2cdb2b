package dev.sojourn.solver;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Preparation;
import java.util.function.IntToDoubleFunction;
import org.jetbrains.annotations.ApiStatus;

/** Lets a model take its own shortcut before a solve, and draw its own conclusions after it. */
@ApiStatus.Internal
public record Preparing(Algorithm helper) implements Reduction {
    @Override
    public Solution solve(Problem problem, Algorithm inner, Workspace workspace) {
        Preparation prepared = problem.model().prepare(problem.criterion(), (model, guess) -> {
            PolicyTable easier = helper.solve(problem.with(model).startingFrom(guess), workspace.aside())
                    .policy();
            IntToDoubleFunction values = easier.column(PolicyTable.VALUE);
            return state -> values.applyAsDouble(easier.index().indexOf(state));
        });
        Problem posed = problem.with(prepared.model());
        Solution solution =
                inner.solve(posed.guess() == null ? posed.startingFrom(prepared.guess()) : posed, workspace);
        prepared.details().forEach(solution.notes()::detail);
        if (!solution.approximate() && solution.policy().index().held().isWhole()) {
            Reviews.review(problem, solution, row -> true);
        }
        return prepared.approximate() ? solution.approximately(Bounds.UNKNOWN) : solution;
    }
}
