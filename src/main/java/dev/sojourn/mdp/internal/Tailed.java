package dev.sojourn.mdp.internal;

import dev.sojourn.mdp.EnumerableModel;
import java.util.List;

/** A model with distributions that have too many values to list, so that their rarest are merged with the last one kept. */
public interface Tailed extends EnumerableModel {
    /** The chance that is cut from each end, unless a job asks for less. */
    double USUAL_TAIL = 1e-12;

    /** Little more than the least chance that a double can hold. */
    double DEEPEST_TAIL = 1e-300;

    /**
     * How the model that {@link #cutAt} gives can differ from the true one.
     *
     * @param variables the random variables that lose values
     * @param moving the most of them on whose lost values one successor may depend
     * @param mass bounds the chance that a lost value is drawn, per step and per unit of time
     * @param payoffRange bounds how much such a draw changes the payoff
     */
    record Cut(List<String> variables, int moving, double mass, double payoffRange) {}

    /** The same model with small distributions whole, and at most this chance cut from each end of the others. */
    EnumerableModel cutAt(double tail);

    Cut cut(double tail);
}
