package dev.sojourn.solver.iteration;

import dev.sojourn.engine.linear.Chain;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The two methods that can take over from one that has stalled.
 *
 * @param solvesFit whether linear solves are possible, and have the memory
 * @param mostFruitless how many handovers in a row may bring nothing
 * @param isLastResort false if the caller has other ways to go on, so that a stall is nothing to warn of
 */
record Fallbacks(
        Supplier<Method> solves,
        Supplier<Method> sweeps,
        BooleanSupplier solvesFit,
        int mostFruitless,
        boolean isLastResort) {
    static Fallbacks of(Equation equation) {
        return new Fallbacks(
                () -> new PolicySolving(equation),
                () -> new Sweeping(equation),
                () -> equation.closedRows()
                        .filter(rows ->
                                Chain.bytes(rows) <= rows.workspace().memory().available())
                        .isPresent(),
                12,
                true);
    }

    /** The memory of a component was reserved with its rows. It gives up sooner, since a finer pass may come back to it. */
    static Fallbacks inComponent(Equation equation) {
        return new Fallbacks(
                () -> new ProperPolicySolving(equation), () -> Relaxing.towardsExit(equation), () -> true, 2, false);
    }
}
