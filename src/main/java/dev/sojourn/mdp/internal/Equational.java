package dev.sojourn.mdp.internal;

import dev.sojourn.mdp.EnumerableModel;
import java.util.Map;
import java.util.Optional;

/** A model made of equations, which can be rewritten as text. */
public interface Equational {
    /**
     * The model that pays {@code own} times its payoff, plus some of its measures times their weights. It is empty if they
     * cannot be written into its equations.
     */
    Optional<EnumerableModel> paying(double own, Map<String, Double> weights);

    /** An expression for a decision, kept within that decision's range. It is empty if the range is not all that limits it. */
    Optional<String> withinRange(String decision, String expression);
}
