package dev.sojourn.solver.criterion;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.CriterionCases;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.path.PathMethod;
import java.util.Optional;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;

/** What sets one exact solver apart from another. All else is shared. */
public record Strategy(Function<Equation, Method> method, PathMethod paths) {
    Convergence.Result solve(Equation equation, double[] initial) {
        return Refinement.of(equation, method, Convergence.run(equation, method.apply(equation), initial));
    }

    Convergence.Result solveForBias(Equation equation, double[] initial) {
        return Convergence.runForBias(equation, method.apply(equation), initial);
    }

    /** Lists a model's rows, and solves it under the problem's criterion, in the name of a solver. */
    public Solution solve(Problem problem, Workspace workspace, String solver) {
        return solve(NumberedProblem.of(problem, Operators.Form.ROWS, workspace), solver);
    }

    @ApiStatus.Internal
    public Solution solve(NumberedProblem instance, String solver) {
        return instance.solution(answer(instance), solver);
    }

    /** @deprecated Give the problem and the workspace. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Solution solve(dev.sojourn.solver.Instance instance, String solver) {
        return solve(instance.listed(), solver);
    }

    /** @deprecated Use {@link #solve(Problem, Workspace, String)}. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Answer answer(dev.sojourn.solver.Instance instance) {
        return answer(instance.listed());
    }

    /**
     * Solves by sweeps for as long as that is the best that can be done. It is empty if they have stalled and the model is
     * to be listed instead, which opens linear solves, the analysis of its graph, and the finer proofs.
     */
    Optional<Convergence.Result> solveUnlessBetterListed(Equation equation) {
        Convergence.Result result = solve(equation, equation.numbered().guess());
        if (result.stopReason() == StopReason.CONVERGED
                || equation.run().limitReached() != null
                || !equation.operator().canBeListed()) {
            return Optional.of(result);
        }
        equation.numbered()
                .operators()
                .list(
                        result.stopReason() == StopReason.PRECISION_LIMIT
                                ? BackwardInduction.TOO_COARSE
                                : "Stages were found, but sweeps over them stalled: the model mixes slowly, or its gain differs from state to state.");
        return Optional.empty();
    }

    @ApiStatus.Internal
    public Answer answer(NumberedProblem instance) {
        return new CriterionCases<Answer>() {
            @Override
            public Answer average() {
                return AverageGain.solve(instance, Strategy.this);
            }

            @Override
            public Answer discounted(Criterion.Discounted criterion) {
                return DiscountedTotal.solve(instance, Strategy.this);
            }

            @Override
            public Answer finiteHorizon(Criterion.FiniteHorizon criterion) {
                return BackwardInduction.solve(instance);
            }

            @Override
            public Answer total(Criterion.Total criterion) {
                return TotalUntil.solve(instance, criterion, Strategy.this);
            }

            @Override
            public Answer reach(Criterion.Reach criterion) {
                return ReachProbability.solve(instance, criterion, Strategy.this);
            }
        }.apply(instance.problem().criterion());
    }
}
