package dev.sojourn.solver.criterion;

import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.internal.CriterionCases;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.path.PathMethod;
import java.util.function.Function;

/** What sets one exact solver apart from another. All else is shared. */
public record Strategy(Function<Equation, Method> method, PathMethod paths) {
    Convergence.Result solve(Equation equation, double[] initial) {
        return Refinement.of(equation, method, Convergence.run(equation, method.apply(equation), initial));
    }

    Convergence.Result solveForBias(Equation equation, double[] initial) {
        return Convergence.runForBias(equation, method.apply(equation), initial);
    }

    /** Solves an instance under its criterion, in the name of a solver. */
    public Solution solve(Instance instance, String solver) {
        return instance.solution(answer(instance), solver);
    }

    public Answer answer(Instance instance) {
        return new CriterionCases<Answer>() {
            @Override
            public Answer average() {
                return AverageGain.solve(instance, Strategy.this);
            }

            @Override
            public Answer discounted(Criterion.Discounted criterion) {
                return DiscountedTotal.solve(instance, criterion, Strategy.this);
            }

            @Override
            public Answer finiteHorizon(Criterion.FiniteHorizon criterion) {
                return BackwardInduction.solve(instance, criterion);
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
