package dev.sojourn.solver.iteration;

import static java.util.Objects.requireNonNull;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import org.jetbrains.annotations.ApiStatus;

/** The one loop of every criterion without a horizon: sweep, see whether the goal is met, and let a method improve the vector. */
public final class Convergence {
    private final Equation equation;
    private final Iterate iterate;
    private Method method;
    private boolean abandoned;

    /**
     * A vector with its greedy choices and the range of its residuals; see {@link Equation} for what they prove.
     *
     * @param gain the best guess within {@code residuals}
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Result(StopReason stopReason, double[] values, int[] choice, Bounds residuals, double gain) {}

    /** Takes {@code initial} over. */
    public Convergence(Equation equation, Method method, double[] initial) {
        this.equation = equation;
        this.iterate = new Iterate(equation, initial);
        this.method = method;
    }

    /** Runs until the bounds close or a limit is met. It always makes one sweep, so that there are bounds and a policy. */
    public static Result run(Equation equation, Method method, double[] initial) {
        return run(equation, method, initial, Bounds.UNKNOWN);
    }

    /** The same, but it is enough if one of the start's bounds comes within the tolerance of the opposite end of {@code aim}. */
    public static Result run(Equation equation, Method method, double[] initial, Bounds aim) {
        return run(equation, method, initial, aim, false);
    }

    /** The same, for a caller that needs the bias itself: both bounds on the gain must come from the vector that is returned. */
    @ApiStatus.Internal
    public static Result runForBias(Equation equation, Method method, double[] initial) {
        return run(equation, method, initial, Bounds.UNKNOWN, true);
    }

    private static Result run(Equation equation, Method method, double[] initial, Bounds aim, boolean oneVector) {
        Convergence loop = new Convergence(equation, method, initial);
        ResidualBounds bounds = new ResidualBounds(equation, loop.iterate, aim, oneVector);
        StopReason stop = loop.pursue(bounds);
        return bounds.result(stop, loop.abandoned);
    }

    /**
     * Solves a layout that {@linkplain Layout#ends ends} as well as it can, under the costs that it has now.
     *
     * @param slack the residual that may be left in each state, beside what the tolerance allows
     * @param mayGoOn sees the values after each iteration
     * @return the values, which are lent until the next call; that one starts from zero
     */
    public double[] approach(Tolerance tolerance, double[] slack, Predicate<double[]> mayGoOn) {
        method.restart();
        pursue(new SmallResiduals(equation, iterate, tolerance, slack, mayGoOn));
        Arrays.fill(iterate.values(), 0);
        return iterate.swept();
    }

    /** The position of each state's choice, if the last values came from solving for a policy that is sure to end. */
    @ApiStatus.Internal
    public Optional<int[]> properPolicy() {
        return method instanceof ProperPolicySolving solving ? solving.policy() : Optional.empty();
    }

    /** Makes the next {@link #approach} start from the policy that heads straight for the exit. */
    @ApiStatus.Internal
    public void forgetPolicy() {
        method = new ProperPolicySolving(equation);
    }

    /** Whether the last values are those of an optimal policy, exact but for rounding. */
    public boolean isExact() {
        return method.isDirect() && method.hasSettled();
    }

    private StopReason pursue(Goal goal) {
        Safeguard safeguard = new Safeguard(equation, method, goal.fallbacks());
        for (boolean stepped = false; ; ) {
            if (!stepped) {
                iterate.centre();
            }
            iterate.sweep(method.needsChoices());
            Goal.Reading reading = goal.examine(method, stepped);
            if (reading.stop() != null) {
                return reading.stop();
            }
            Safeguard.Verdict verdict = safeguard.judge(reading);
            stepped = method.isPlain() && verdict == Safeguard.Verdict.GO_ON;
            method = safeguard.method();
            switch (verdict) {
                case GO_ON -> improve();
                case HANDED_OVER -> goal.restore();
                case AT_PRECISION_LIMIT -> {
                    return StopReason.PRECISION_LIMIT;
                }
                case STALLED -> {
                    return StopReason.ITERATION_LIMIT;
                }
            }
            if (abandoned) {
                return requireNonNull(equation.run().interruption());
            }
        }
    }

    /** The vector that a goal keeps is never the one being improved, so a method may be abandoned half way. */
    private void improve() {
        abandoned = equation.run()
                .unlessAbandoned(() -> {
                    method.improve(iterate);
                    return method;
                })
                .isEmpty();
    }
}
