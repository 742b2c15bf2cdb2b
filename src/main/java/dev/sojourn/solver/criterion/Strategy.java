package dev.sojourn.solver.criterion;

import dev.sojourn.mdp.Criterion;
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

    /** Solves an instance under its criterion, in the name of a solver. */
    public Solution solve(Instance instance, String solver) {
        return instance.solution(answer(instance), solver);
    }

    public Answer answer(Instance instance) {
        Criterion criterion = instance.problem().criterion();
        if (criterion instanceof Criterion.Discounted discounted) {
            return DiscountedTotal.solve(instance, discounted, this);
        } else if (criterion instanceof Criterion.FiniteHorizon finite) {
            return BackwardInduction.solve(instance, finite);
        } else if (criterion instanceof Criterion.Total total) {
            return TotalUntil.solve(instance, total, this);
        } else if (criterion instanceof Criterion.Reach reach) {
            return ReachProbability.solve(instance, reach, this);
        } else if (criterion instanceof Criterion.Average) {
            return AverageGain.solve(instance, this);
        }
        throw new IllegalStateException("No method solves the criterion " + criterion.type());
    }
}
