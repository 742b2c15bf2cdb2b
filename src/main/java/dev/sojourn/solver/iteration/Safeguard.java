package dev.sojourn.solver.iteration;

import dev.sojourn.engine.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run moving. A method that stops narrowing the gap hands over: to policy iteration, which is blind to slow
 * mixing, and from that to value iteration, which cannot diverge. Patience doubles with each fruitless round.
 */
final class Safeguard {
    private static final int MOST_FRUITLESS_HANDOVERS = 12;

    /** A component of a shortest path gives up sooner, since a finer pass may come back to it. */
    private static final int MOST_IN_A_COMPONENT = 2;

    /** Where rounding is as large as the gap, a method that has gained nothing for this long never will. */
    private static final int PATIENCE_WITH_NOISE = 20;

    private static final int FEW_STATES = 20_000;
    private static final int LEAST_PATIENCE = 30;
    private static final double SWEEP_WORK_PER_OUTCOME = 30;

    private final Equation equation;
    private final Layout layout;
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
        /** No method that is open to the layout helps. The caller of a staged one should list the model. */
        STALLED
    }

    Safeguard(Equation equation, Method first) {
        this.equation = equation;
        this.layout = equation.layout();
        this.method = first;
        this.forecast = first instanceof Provisional ? new Forecast(equation) : null;
    }

    Method method() {
        return method;
    }

    Verdict judge(Goal.Reading reading) {
        iterations++;
        solvedPolicies |= method instanceof PolicySolving;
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
        } else if (noisy
                && (solvedPolicies || layout.isStaged() || !equation.share().isWhole() || layout.size() > FEW_STATES)) {
            return Verdict.AT_PRECISION_LIMIT;
        } else if (mayList()) {
            return Verdict.STALLED;
        } else if (++fruitless > (layout.ends() ? MOST_IN_A_COMPONENT : MOST_FRUITLESS_HANDOVERS)) {
            if (!layout.ends()) {
                equation.instance().notes().warn("No method could narrow the bounds any further.");
            }
            return Verdict.STALLED;
        }
        handOver(noisy);
        return Verdict.HANDED_OVER;
    }

    private boolean mayList() {
        return layout.isStaged() && Double.isFinite(equation.instance().outcomesIfListed());
    }

    private long patience() {
        if (mayList()) {
            // Listing is worth its price once as much has been spent on sweeps that got nowhere.
            return Math.max(LEAST_PATIENCE, (long) (SWEEP_WORK_PER_OUTCOME
                    * equation.instance().outcomesIfListed()
                    / layout.work()
                    * method.patience()
                    / new Sweeping(equation).patience()));
        }
        return method.patience() << (fruitless / 2);
    }

    private void handOver(boolean noisy) {
        boolean sweep = method instanceof PolicySolving || !equation.share().isWhole() || !PolicySolving.fits(layout);
        Method next =
                !sweep ? new PolicySolving(equation) : layout.ends() ? new Relaxing(equation) : new Sweeping(equation);
        if (!noisy
                && !(method instanceof Provisional)
                && !(sweep && layout.ends())
                && !next.name().equals(method.name())) {
            equation.instance()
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
