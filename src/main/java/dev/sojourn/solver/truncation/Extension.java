package dev.sojourn.solver.truncation;

import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Variable;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.SideSolve;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.iteration.Convergence;
import dev.sojourn.solver.iteration.Equation;
import dev.sojourn.solver.iteration.Method;
import dev.sojourn.solver.iteration.Relaxing;
import dev.sojourn.solver.iteration.Sweeping;
import java.math.BigInteger;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * Proves bounds for a whole model from the solution of a box. Any vector gives bounds, and the two need not come from the
 * same one.
 *
 * <p>For the lower bound the values are carried outwards flat, so that leaving the box looks no worse than staying, while
 * the costs outside are higher. For the upper they rise steeply, so that coming back outweighs any cost. Sweeps then mend
 * each vector where it joins the box. They need not carry anything across the space, which is what makes a full solve slow.
 */
final class Extension {
    static final int BYTES_PER_STATE = NumberedProblem.BYTES_PER_STATE + 24;

    private static final int STATES_PER_ITEM = 1 << 14;

    /** How many times the box's steepest slope the values start with, and how fast the slope grows for each reach of the box. */
    private static final double STEEPNESS = 4;

    private static final double CURVATURE = 2;

    private final Problem problem;
    private final Enclosure enclosure;
    private final Box box;
    private final double[] costs;
    private final Workspace workspace;

    Extension(Problem problem, Enclosure enclosure, Workspace workspace) {
        this.problem = problem;
        this.enclosure = enclosure;
        this.box = enclosure.box();
        this.costs = enclosure.part().costs();
        this.workspace = workspace;
    }

    static boolean fits(Problem problem, Workspace workspace) {
        BigInteger size = problem.model().states().size();
        return problem.model().fillsItsSpace()
                && size.compareTo(BigInteger.valueOf(problem.limits().states())) <= 0
                && 2 * size.longValue() * BYTES_PER_STATE <= workspace.memory().available();
    }

    /** @param ruled the model whose policy is wanted, if it has fewer choices than the problem's own */
    Solution prove(Optional<DecisionProcess> ruled, String solver) {
        long longestSide = problem.model().states().variables().stream()
                .mapToLong(Variable::size)
                .max()
                .orElse(1);
        return SideSolve.estimating(workspace, 200 + 2 * longestSide, side -> {
            Equation whole = equation(problem, side);
            int start = whole.start();
            double value =
                    problem.objective().signed(enclosure.part().solution().value());
            Bounds aim = new Bounds(
                    Double.NEGATIVE_INFINITY, value + problem.tolerance().at(value) / 2);
            Convergence.Result below =
                    Convergence.run(whole, mending(whole), extend(whole, () -> enclosure.flat(costs)), aim);
            double floor =
                    whole.bounds(below.values()[start], below.residuals()).lower();

            Equation acting =
                    ruled.map(fewer -> equation(problem.with(fewer), side)).orElse(whole);
            double[] slopes = slopes();
            Convergence.Result result = Convergence.run(
                    acting,
                    mending(acting),
                    extend(acting, () -> steep(slopes)),
                    new Bounds(floor, Double.POSITIVE_INFINITY));
            Bounds own = acting.bounds(result.values()[start], result.residuals());
            Bounds bounds = new Bounds(ruled.isEmpty() ? Math.max(floor, own.lower()) : floor, own.upper());
            IntToDoubleFunction values = state -> acting.estimate(result.values()[state], result.gain());
            IntToDoubleFunction bias = state -> result.values()[state] - result.values()[start];
            Answer.Stage stage = new Answer.Stage(
                    state -> result.choice()[state], values, acting.operator().leak() > 0 ? null : bias);
            return acting.numbered()
                    .solution(
                            Answer.stationary(result.stopReason(), bounds, values.applyAsDouble(start), stage), solver);
        });
    }

    /** Extrapolation would work to make the vector right everywhere, when only one side of it matters. */
    private static Method mending(Equation equation) {
        return equation.operator().rows().isPresent() ? new Relaxing(equation) : new Sweeping(equation);
    }

    private static Equation equation(Problem problem, Workspace workspace) {
        NumberedProblem instance = NumberedProblem.of(problem, Operators.Form.QUICKEST, workspace);
        return Equation.whole(instance, instance.operator(instance.step()));
    }

    private double[] extend(Equation equation, Supplier<ToDoubleFunction<int[]>> function) {
        double[] values = new double[equation.operator().size()];
        workspace.team().forEach((values.length - 1) / STATES_PER_ITEM + 1, (item, member) -> {
            workspace.run().abandonIfInterrupted();
            IntToDoubleFunction value = equation.numbered().byNumber(function.get());
            for (int state = item * STATES_PER_ITEM;
                    state < Math.min(values.length, (item + 1L) * STATES_PER_ITEM);
                    state++) {
                values[state] = value.applyAsDouble(state);
            }
        });
        return values;
    }

    /** By face, the most that one step towards it adds anywhere in the box. */
    private double[] slopes() {
        StateIndex index = enclosure.part().index();
        double[] slopes = new double[box.faces()];
        int[] state = new int[box.faces() / 2];
        for (int number = 0; number < costs.length; number++) {
            index.read(number, state);
            for (int i = 0; i < state.length; i++) {
                state[i]++;
                int next = index.indexOf(state);
                state[i]--;
                double rise = next < 0 ? 0 : costs[next] - costs[number];
                slopes[2 * i + (rise > 0 ? 1 : 0)] = Math.max(slopes[2 * i + (rise > 0 ? 1 : 0)], Math.abs(rise));
            }
        }
        return slopes;
    }

    private ToDoubleFunction<int[]> steep(double[] slopes) {
        ToDoubleFunction<int[]> flat = enclosure.flat(costs);
        return state -> {
            double value = flat.applyAsDouble(state);
            for (int face = 0; face < slopes.length; face++) {
                double distance = (double) box.beyond(face, state);
                value += distance <= 0
                        ? 0
                        : STEEPNESS
                                * slopes[face]
                                * distance
                                * (1 + CURVATURE * distance / Math.max(1, box.reach(face)));
            }
            return value;
        };
    }
}
