package dev.sojourn.distributed;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Algorithm;
import dev.sojourn.solver.Need;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Reduction;
import dev.sojourn.solver.Solution;
import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * One peer's part in a solve: it runs an ordinary solver on its own block, in step with the others (Alexandre's distributed
 * scheme). Every peer gets the same bounds, which hold for the whole model, and the policy of its own block. A run without
 * peers solves the whole.
 */
public record SharedSolve() implements Reduction {
    /** Past this share of the states, exchanging the frontier costs about as much as a pass. */
    private static final double THICK = 0.25;
    /** Below this many states, a solve is over before its frontier matters. */
    private static final long FEW_STATES = 100_000;

    @Override
    public Needs needs() {
        return Needs.of(Need.FULL_GRID, Need.PROOF_BY_SWEEPS).denying(Need.ONE_PLACE);
    }

    /** The grid must have a state at least for each peer. */
    @Override
    public Solution solve(Problem problem, Algorithm inner, Workspace workspace) {
        return Collective.of(workspace.run())
                .map(peers -> among(peers, problem, inner, workspace))
                .orElseGet(() -> alone(problem, inner, workspace));
    }

    private static Solution alone(Problem problem, Algorithm inner, Workspace workspace) {
        BigInteger states = problem.model().states().size();
        if (states.compareTo(BigInteger.valueOf(problem.limits().states())) > 0) {
            throw new InvalidInputException(
                    "/workers",
                    "There is one worker for " + Text.count(states) + " states"
                            + Limits.exceeded("states", problem.limits().states())
                            + " Send the job to a service with a cluster.");
        }
        return inner.solve(problem, workspace);
    }

    public static Solution among(Collective peers, Problem problem, Algorithm inner, Workspace workspace) {
        peers.keepInStep(workspace.run());
        return peers.together(() -> {
            EnumerableModel model = problem.model();
            Block block =
                    new Block(new GridNumbering(model.states(), LeadingVariable.of(model, workspace.run())), peers);
            Solution solution = inner.solve(problem.numberedBy(block.index()), workspace);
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
        double[] sums = block.sums(new double[] {
            block.exchangeShare(), block.frontier().orElseThrow().cardinality()
        });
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
