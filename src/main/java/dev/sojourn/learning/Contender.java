package dev.sojourn.learning;

import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.mdp.Policy;
import dev.sojourn.solver.FoundPolicy;
import java.util.Optional;

/**
 * A policy that a search may end with.
 *
 * @param found what is stored if it does
 */
public record Contender(String name, Policy policy, FoundPolicy found) {
    public static Contender of(String name, FunctionPolicy policy) {
        return new Contender(name, policy, policy.function());
    }

    /** Whether it asks a rule that has no equations, which may be slow. */
    boolean asksRule() {
        return function()
                .filter(own -> own.asked().isPresent() && own.function().parts().isEmpty())
                .isPresent();
    }

    /** It is empty for a table. */
    Optional<FunctionPolicy> function() {
        return Optional.of(policy).filter(FunctionPolicy.class::isInstance).map(FunctionPolicy.class::cast);
    }
}
