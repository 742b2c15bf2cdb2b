package dev.sojourn.solver.iteration;

import dev.sojourn.engine.BellmanOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run moving. A method that stops narrowing the gap hands over: to policy iteration, which is blind to slow
 * mixing, and from that to value iteration, which cannot diverge. Patience doubles with each fruitless round.
 */
final class Safeguard {
    /** Where rounding is as large as the gap, a method that has gained nothing for this long never will. */
    private static final int PATIENCE_WITH_NOISE = 20;

    private static final int FEW_STATES = 20_000;
    private static final int LEAST_PATIENCE = 30;
    private static final double SWEEP_WORK_PER_OUTCOME = 30;

    private final Equation equation;
    private final BellmanOperator operator;
    private final Fallbacks fallbacks;
    private Method method;
    private @Nullable Forecast forecast;
    private long iterations;
    private double halvedGap = Double.POSITIVE_INFINITY;
    private long halvedAt;
    private int fruitless;
    private boolean solvedPolicies;

    /** What is to happen after an iteration. */
    enum Verdict {
        GO_ON,
        HANDED_OVER,
        AT_PRECISION_LIMIT,
        /** No method that is open to the operator helps. If the model can be listed, the caller should do that. */
        STALLED
    }

    Safeguard(Equation equation, Method first, Fallbacks fallbacks) {
        this.equation = equation;
        this.operator = equation.operator();
        this.fallbacks = fallbacks;
        this.method = first;
        this.forecast = first instanceof Provisional ? new Forecast(equation, fallbacks) : null;
    }

    Method method() {
        return method;
    }

    Verdict judge(Goal.Reading reading) {
        iterations++;
        solvedPolicies |= method.solvesPolicies();
        if (reading.gap() < halvedGap / 2) {
            halvedGap = reading.gap();
            halvedAt = iterations;
            fruitless = 0;
        }
        boolean noisy = reading.noisy();
        boolean outpaced = forecast != null && !noisy && forecast.favoursSolving(reading, method.sweeps());
        long patience = noisy ? Math.min(patience(), PATIENCE_WITH_NOISE + iterations / 8) : patience();
        if (!reading.diverged() && !outpaced && iterations - halvedAt <= patience) {
            return Verdict.GO_ON;
        } else if (noisy && (solvedPolicies || equation.closedRows().isEmpty() || operator.size() > FEW_STATES)) {
            return Verdict.AT_PRECISION_LIMIT;
        } else if (operator.canBeListed()) {
            return Verdict.STALLED;
        } else if (++fruitless > fallbacks.mostFruitless()) {
            if (fallbacks.isLastResort()) {
                equation.numbered().notes().warn("No method could narrow the bounds any further.");
            }
            return Verdict.STALLED;
        }
        handOver(noisy);
        return Verdict.HANDED_OVER;
    }

    private long patience() {
        if (operator.canBeListed()) {
            // Listing is worth its price once as much has been spent on sweeps that got nowhere.
            return Math.max(LEAST_PATIENCE, (long) (SWEEP_WORK_PER_OUTCOME
                    * operator.outcomesToList()
                    / operator.work()
                    * method.patience()
                    / new Sweeping(equation).patience()));
        }
        return method.patience() << (fruitless / 2);
    }

    private void handOver(boolean noisy) {
        boolean sweep = method.solvesPolicies() || !fallbacks.solvesFit().getAsBoolean();
        Method next = (sweep ? fallbacks.sweeps() : fallbacks.solves()).get();
        if (!noisy
                && !(method instanceof Provisional)
                && (!sweep || fallbacks.isLastResort())
                && !next.name().equals(method.name())) {
            equation.numbered()
                    .notes()
                    .warn("The gap had stopped closing under " + method.name() + ", so " + next.name() + " took over.");
        }
        if (method instanceof Provisional first) {
            first.gaveWayTo(next);
        }
        forecast = null;
        method = next;
        halvedAt = iterations;
    }
}
