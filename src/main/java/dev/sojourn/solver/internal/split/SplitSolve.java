package dev.sojourn.solver.internal.split;

import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.internal.split.Block;
import dev.sojourn.engine.internal.split.Blocks;
import dev.sojourn.engine.internal.split.Collective;
import dev.sojourn.engine.internal.split.GridNumbering;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import java.util.stream.IntStream;

/**
 * One peer's part in a solve: it runs an ordinary solver on its own block, in step with the others (Alexandre's distributed
 * scheme). Every peer gets the same bounds, which hold for the whole model, and the policy of its own block.
 */
public final class SplitSolve {
    /** Past this share of the states, exchanging the frontier costs about as much as a pass. */
    private static final double THICK = 0.25;

    /** Below this many states, a solve is over before its frontier matters. */
    private static final long FEW_STATES = 100_000;

    private SplitSolve() {}

    /** The solver must be {@link Splittable}, and the model's states must fill a grid with one at least for each peer. */
    public static Solution of(Solver solver, Problem problem, Collective peers, Workspace workspace) {
        peers.keepInStep(workspace.run());
        return peers.together(() -> {
            EnumerableModel model = problem.model();
            Block block =
                    new Block(new GridNumbering(model.states(), LeadingVariable.of(model, workspace.run())), peers);
            Solution solution = solver.solve(problem.with(new BlockModel(model, block)), workspace);
            describe(block, model.states(), solution.notes());
            if (solution.stopReason() == StopReason.ITERATION_LIMIT
                    && workspace.run().remainingIterations() > 0) {
                solution.notes()
                        .warn(
                                "The model mixes too slowly for sweeps, or its gain differs from state to state. One worker"
                                        + " has methods for both, so solve it with 'workers' at 1.");
            }
            return solution;
        });
    }

    private static void describe(Block block, Space states, Notes notes) {
        Blocks blocks = block.blocks();
        double[] sums =
                block.sums(new double[] {block.exchangeShare(), block.frontier().cardinality()});
        long frontier = (long) sums[1];
        notes.detail("workers", blocks.count());
        notes.detail("exchangeShare", sums[0] / blocks.count());
        notes.detail("cutAlong", states.variables().get(block.leadingVariable()).name());
        notes.detail(
                "blockSizes",
                IntStream.range(0, blocks.count()).map(blocks::size).boxed().toList());
        notes.detail("frontierStates", frontier);
        if (frontier > THICK * blocks.states() && blocks.states() > FEW_STATES) {
            notes.warn("The workers exchanged " + Text.count(frontier) + " of the " + Text.count(blocks.states())
                    + " states at every pass. Fewer workers may solve this model sooner.");
        }
    }
}
