package dev.sojourn.solver.iteration;

/**
 * Keeps a run moving. A method that stops narrowing the gap hands over: to policy iteration, which is blind to slow
 * mixing, and from that to value iteration, which cannot diverge. Patience doubles with each fruitless round.
 */
final class Relay {
    private static final int MOST_FRUITLESS_HANDOVERS = 12;
    /** Where rounding is as large as the gap, a method that has gained nothing for this long never will. */
    private static final int PATIENCE_WITH_NOISE = 20;

    private static final int FEW_STATES = 20_000;
    private static final int LEAST_PATIENCE = 30;
    private static final double SWEEP_WORK_PER_OUTCOME = 30;

    private final Equation equation;
    private Method method;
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
        /** The caller should list the model, and start again. */
        STALLED,
        EXHAUSTED
    }

    Relay(Equation equation, Method first) {
        this.equation = equation;
        this.method = first;
    }

    Method method() {
        return method;
    }

    /** @param noisy whether the latest residuals span little more than their rounding error */
    Verdict judge(double gap, boolean noisy, boolean diverged) {
        iterations++;
        solvedPolicies |= method instanceof PolicySolving;
        if (gap < halvedGap / 2) {
            halvedGap = gap;
            halvedAt = iterations;
            fruitless = 0;
        }
        long patience = method.patience() << (fruitless / 2);
        boolean mayList = equation.layout().isStaged()
                && Double.isFinite(equation.instance().outcomesIfListed());
        if (mayList) {
            // Listing is worth its price once as much has been spent on sweeps that got nowhere.
            patience = Math.max(LEAST_PATIENCE, (long) (SWEEP_WORK_PER_OUTCOME
                    * equation.instance().outcomesIfListed()
                    / equation.layout().work()
                    * method.patience()
                    / new Sweeping(equation).patience()));
        }
        long idle = iterations - halvedAt;
        if (!diverged && idle <= (noisy ? Math.min(patience, PATIENCE_WITH_NOISE + iterations / 8) : patience)) {
            return Verdict.GO_ON;
        }
        if (noisy
                && (solvedPolicies
                        || equation.layout().isStaged()
                        || equation.layout().size() > FEW_STATES)) {
            return Verdict.AT_PRECISION_LIMIT;
        }
        if (mayList) {
            return Verdict.STALLED;
        } else if (++fruitless > MOST_FRUITLESS_HANDOVERS) {
            return Verdict.EXHAUSTED;
        }
        boolean sweep = method instanceof PolicySolving || !PolicySolving.fits(equation.layout());
        Method next = sweep ? new Sweeping(equation) : new PolicySolving(equation);
        if (!noisy && !next.name().equals(method.name())) {
            equation.instance()
                    .notes()
                    .warn("The gap had stopped closing under " + method.name() + ", so " + next.name() + " took over.");
        }
        method = next;
        halvedAt = iterations;
        return Verdict.HANDED_OVER;
    }
}
