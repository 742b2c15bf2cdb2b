package dev.sojourn.solver.exact;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.Needs;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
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
import org.jetbrains.annotations.ApiStatus;

@Tag("auto")
@Doc("Looks at the compiled model and takes the method that should prove its bounds soonest. The result names it.")
public record Auto() implements Solver {
    /** Up to here a direct solve costs less than the sweeps that it saves, however dense the rows. */
    private static final int FEW_STATES = 200;

    /** Sweeps under a policy pay if each takes less than this share of a full one. */
    private static final double CHEAP_POLICY = 0.45;

    @Override
    public boolean supports(Criterion criterion) {
        return true;
    }

    @Override
    @ApiStatus.Internal
    public Needs needs() {
        return Needs.NONE;
    }

    @Override
    public Solution solve(Problem problem, Workspace workspace) {
        return solve(NumberedProblem.of(problem, Operators.Form.QUICKEST, workspace));
    }

    /** @deprecated Give the problem and the workspace. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public Solution solve(dev.sojourn.solver.Instance instance) {
        return solve(instance.swept());
    }

    @ApiStatus.Internal
    public Solution solve(NumberedProblem instance) {
        List<Pick> picks = new ArrayList<>();
        Answer answer = new Strategy(
                        equation -> {
                            Pick pick = pick(equation);
                            if (picks.isEmpty()
                                    || pick.states() > picks.get(0).states()
                                    || picks.get(0).tentative()) {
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

    /** @param tentative whether the model may yet be listed, and the pick made again */
    private record Pick(Method method, String firstName, int states, boolean tentative, String reason) {
        /** Linear solves need the whole model, so the method of a block never gives way to them. */
        Pick(Method method, Equation equation, String reason) {
            this(
                    method.solvesPolicies() || !equation.held().isWhole() ? method : method.provisional(),
                    method.name(),
                    equation.operator().size(),
                    equation.operator().canBeListed(),
                    reason);
        }
    }

    private static Pick pick(Equation equation) {
        return equation.operator().rows().map(rows -> pick(equation, rows)).orElseGet(() -> pickSweeps(equation));
    }

    private static Pick pickSweeps(Equation equation) {
        return equation.operator().policyShare() < CHEAP_POLICY
                ? new Pick(
                        new PolicySweeping(equation, null),
                        equation,
                        "The expectation is taken in stages, and is cheap beside the choice among the actions.")
                : new Pick(
                        new Sweeping(equation),
                        equation,
                        "The expectation is taken in stages, and serves all the actions at once.");
    }

    private static Pick pick(Equation equation, Layout layout) {
        if (layout.size() <= FEW_STATES && equation.held().isWhole()) {
            return new Pick(new PolicySolving(equation), equation, "The model is small enough for direct solves.");
        } else if (equation.held().all(layout.isPatterned())) {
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
