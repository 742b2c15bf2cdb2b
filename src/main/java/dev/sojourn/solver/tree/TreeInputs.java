package dev.sojourn.solver.tree;

import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import dev.sojourn.solver.Problem;
import java.util.stream.Stream;

/** What a tree may test: the model's variables and, under a horizon, the stage after them. */
record TreeInputs(Grid grid, boolean hasStage) {
    private static final String STAGE = "stage";

    static TreeInputs of(Problem problem) {
        Grid states = new Grid(problem.model().states().variables());
        int stages = problem.criterion().stages();
        return stages <= 1 || states.names().contains(STAGE)
                ? new TreeInputs(states, false)
                : new TreeInputs(
                        new Grid(
                                Stream.concat(states.variables().stream(), Stream.of(Variable.of(STAGE, 0, stages - 1)))
                                        .toList()),
                        true);
    }

    int[] of(int[] state, int stage) {
        return write(state, stage, new int[grid.dimension()]);
    }

    int[] write(int[] state, int stage, int[] into) {
        System.arraycopy(state, 0, into, 0, state.length);
        if (hasStage) {
            into[state.length] = stage;
        }
        return into;
    }
}
