package dev.sojourn.solver.exact;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.internal.split.Splittable;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.criterion.Strategy;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Extrapolation;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.iteration.PolicySolving;
import dev.sojourn.solver.iteration.PolicySweeping;
import dev.sojourn.solver.iteration.Relaxing;
import dev.sojourn.solver.iteration.Sweeping;
import dev.sojourn.solver.path.PathMethod;
import java.util.ArrayList;
import java.util.List;

@Tag("auto")
@Doc("Looks at the compiled model and takes the method that should prove its bounds soonest. The result names it.")
public record Auto() implements Solver, Splittable {
    /** Up to here a direct solve costs less than the sweeps that it saves, however dense the rows. */
    private static final int FEW_STATES = 200;

    /** Sweeps under a policy pay if each takes less than this share of a full one. */
    private static final double CHEAP_POLICY = 0.45;

    @Override
    public boolean supports(Criterion criterion) {
        return true;
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return solve(new Instance(problem, workspace).sweptOnly(false));
    }

    public Solution solve(Instance instance) {
        List<Pick> picks = new ArrayList<>();
        Answer answer = new Strategy(
                        equation -> {
                            Pick pick = pick(equation);
                            if (picks.isEmpty()
                                    || pick.states() > picks.get(0).states()
                                    || picks.get(0).staged()) {
                                picks.add(0, pick);
                            }
                            return pick.method();
                        },
                        PathMethod.AUTO)
                .answer(instance);
        if (!picks.isEmpty()) {
            Pick pick = picks.get(0);
            boolean changed = !pick.method().name().equals(pick.firstName());
            instance.notes()
                    .detail(
                            "reason",
                            changed
                                    ? "Sweeps closed the gap so slowly that linear solves promised to finish sooner."
                                    : pick.reason());
            return instance.solution(answer, picks.get(0).method().name());
        } else if (instance.problem().criterion().hasHorizon()) {
            instance.notes().detail("reason", "Backward induction is exact over a finite horizon.");
            return instance.solution(answer, new ValueIteration().name());
        }
        instance.notes()
                .detail(
                        "reason",
                        "Each strongly connected component is solved by itself: a small one by"
                                + " policy iteration, and a large one by sweeps for as long as they make good progress.");
        return instance.solution(answer, new PolicyIteration().name());
    }

    private record Pick(Method method, String firstName, int states, boolean staged, String reason) {
        /** Linear solves need the whole model, so the method of a block never gives way to them. */
        Pick(Method method, Equation equation, String reason) {
            this(
                    method instanceof PolicySolving || !equation.share().isWhole() ? method : method.provisional(),
                    method.name(),
                    equation.layout().size(),
                    equation.layout().isStaged(),
                    reason);
        }
    }

    private static Pick pick(Equation equation) {
        Layout layout = equation.layout();
        if (layout.isStaged()) {
            return layout.policyShare() < CHEAP_POLICY
                    ? new Pick(
                            new PolicySweeping(equation, null),
                            equation,
                            "The expectation is taken in stages, and is cheap beside the choice among the actions.")
                    : new Pick(
                            new Sweeping(equation),
                            equation,
                            "The expectation is taken in stages, and serves all the actions at once.");
        } else if (layout.size() <= FEW_STATES && equation.share().isWhole()) {
            return new Pick(new PolicySolving(equation), equation, "The model is small enough for direct solves.");
        } else if (equation.share().all(layout.isPatterned())) {
            return new Pick(
                    Extrapolation.of(equation, new Relaxing(equation)),
                    equation,
                    "The rows repeat, so a pass over all actions is cheap. Passes are made in place, and extrapolated.");
        }
        return new Pick(
                new PolicySweeping(equation, null),
                equation,
                "The rows are irregular, so most sweeps should read only the chosen ones.");
    }
}
