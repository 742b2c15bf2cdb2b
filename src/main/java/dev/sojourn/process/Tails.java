package dev.sojourn.process;

import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Distributions with too many values to list, whose rarest are merged with the last one that is kept.
 *
 * @param cutAt the process with small distributions whole, and at most this chance cut from each end of the others
 * @param effect how that process can differ from the true one
 */
public record Tails(DoubleFunction<DecisionProcess> cutAt, DoubleFunction<Cut> effect) {
    /** The chance that is cut from each end, unless a job asks for less. */
    public static final double USUAL_TAIL = 1e-12;
    /** Little more than the least chance that a double can hold. */
    public static final double DEEPEST_TAIL = 1e-300;

    /**
     * How a cut process can differ from the true one.
     *
     * @param variables the random variables that lose values
     * @param moving the most of them on whose lost values one successor may depend
     * @param mass bounds the chance that a lost value is drawn, per step and per unit of time
     * @param payoffRange bounds how much such a draw changes the payoff
     */
    public record Cut(List<String> variables, int moving, double mass, double payoffRange) {}
}
