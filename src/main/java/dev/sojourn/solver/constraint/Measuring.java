package dev.sojourn.solver.constraint;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.process.Payoff;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.SideSolve;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.evaluation.Evaluator;
import dev.sojourn.solver.evaluation.PolicyChain;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Finds the cost and the limited measures of policies, each with proven bounds. */
final class Measuring {
    /** Of a limit's size, about the least that a measure's bounds can be apart. */
    private static final double RESOLUTION = 2e-14;

    final Evaluator evaluator;
    private final Workspace workspace;
    /** The last solution for each measure. The next policy is often much like the last. */
    private final Map<String, Solution> measured = new HashMap<>();

    private Optional<PolicyChain> last = Optional.empty();

    Measuring(Evaluator evaluator, Workspace workspace) {
        this.evaluator = evaluator;
        this.workspace = workspace;
    }

    static Tolerance within(double width, double size) {
        return new Tolerance(Math.max(width, RESOLUTION * size), RESOLUTION);
    }

    Solution cost(FixedPolicy policy, double accuracy) {
        Problem asked = evaluator.problem().with(within(accuracy, 0));
        return SideSolve.silently(workspace, side -> chain(policy).value(asked, side));
    }

    Evidence measure(FixedPolicy policy, Limit limit, double accuracy) {
        Problem cold = evaluator.problem().with(within(accuracy, Math.abs(limit.bound())));
        Problem asked = Optional.ofNullable(measured.get(limit.measure()))
                .map(cold::near)
                .orElse(cold);
        Solution solution = SideSolve.silently(
                workspace, side -> chain(policy).total(Payoff.measure(limit.measure()), asked, side));
        measured.put(limit.measure(), solution);
        return solution.evidence();
    }

    private PolicyChain chain(FixedPolicy policy) {
        last = last.filter(chain -> chain.policy().equals(policy)).or(() -> Optional.of(evaluator.chain(policy)));
        return last.orElseThrow();
    }
}
