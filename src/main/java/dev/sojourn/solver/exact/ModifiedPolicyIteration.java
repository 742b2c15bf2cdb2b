package dev.sojourn.solver.exact;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Range;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.PolicySweeping;
import dev.sojourn.solver.path.PathMethod;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

@Tag("modified-policy-iteration")
@Doc("Evaluates each policy roughly, by sweeps over its own rows. It suits models with many actions.")
public record ModifiedPolicyIteration(
        @Doc("Sweeps per policy, under 'average' and 'discounted'. By default they stop when they no longer pay.")
        @Range(min = 1, max = 1_000_000)
        @Nullable
        Integer evaluationSweeps)
        implements Solver {
    @Override
    @ApiStatus.Internal
    public Needs needs() {
        return Needs.NONE;
    }

    @Override
    public boolean supports(Criterion criterion) {
        return !criterion.hasHorizon();
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return new Strategy(equation -> new PolicySweeping(equation, evaluationSweeps), PathMethod.POLICY_SWEEPS)
                .solve(NumberedProblem.of(problem, Operators.Form.QUICKEST, workspace), name());
    }
}
