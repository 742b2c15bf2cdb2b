package dev.sojourn.solver;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import java.math.BigInteger;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/** An off-line method with its options. Each is one record that implements this. */
public interface Solver {
    default String name() {
        return Union.tagOf(getClass());
    }

    boolean supports(Criterion criterion);

    /**
     * Checks what can be checked without building the model.
     *
     * @param faults stands at the solver's place in the request
     */
    default void check(Problem problem, Faults faults) {}

    /** The states that the solver will list, if that is known before it starts. */
    default Optional<BigInteger> statesListed(EnumerableModel model) {
        return model.fillsItsSpace() ? Optional.of(model.states().size()) : Optional.empty();
    }

    /** A solver is taken to read the whole model, unless it says that it can work on a block. */
    @ApiStatus.Internal
    default Needs needs() {
        return Needs.of(Need.ONE_PLACE);
    }

    Solution solve(Problem problem, Workspace workspace);
}
