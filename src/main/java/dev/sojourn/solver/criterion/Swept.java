package dev.sojourn.solver.criterion;

import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import java.util.Optional;

/** Solves by sweeps over a staged operator, for as long as that is the best that can be done. */
final class Swept {
    private Swept() {}

    /**
     * The result on a staged layout. It is empty if sweeps have stalled and the model can be listed instead, which opens
     * linear solves, the analysis of its graph, and the finer proofs.
     */
    static Optional<Convergence.Result> solve(Equation equation, Strategy strategy) {
        Instance instance = equation.instance();
        Convergence.Result result = strategy.solve(equation, instance.guess());
        if (result.stopReason() == StopReason.CONVERGED
                || equation.run().limitReached() != null
                || Double.isInfinite(instance.outcomesIfListed())) {
            return Optional.of(result);
        }
        instance.list(
                result.stopReason() == StopReason.PRECISION_LIMIT
                        ? "Stages were found, but their rounding is too coarse for this tolerance."
                        : "Stages were found, but sweeps over them stalled: the model mixes slowly, or its gain differs from state to state.");
        return Optional.empty();
    }
}
