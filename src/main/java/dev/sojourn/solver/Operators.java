package dev.sojourn.solver;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Workspace;
import java.util.Optional;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;

/** Gives the Bellman operators of one problem. For one thread. */
@ApiStatus.Internal
public interface Operators {
    /** How the operators of a model with equations are held. Those of any other are always rows. */
    enum Form {
        ROWS,
        /** Factored where that pays. It is for methods that need nothing but sweeps. */
        QUICKEST,
        /** Factored even where listing would be quicker, to test and to time one against the other. */
        FACTORED
    }

    /** The operator of a step. The one that was given before is no longer counted in the job's memory. */
    BellmanOperator at(BellmanStep step);

    /** From now on, every operator holds its rows. The reason is told to the user. */
    void list(String reason);

    boolean changeByStage();

    /** The policy that leaves each state only its own choice, if there is one. */
    Optional<FixedPolicy> policy();

    /** For the operators of a policy: the same transitions, with other costs in each step. */
    default Operators paying(Function<BellmanStep, double[]> costs, Workspace workspace) {
        Operators chain = this;
        return new Operators() {
            @Override
            public BellmanOperator at(BellmanStep step) {
                return chain.at(step).paying(costs.apply(step), workspace);
            }

            @Override
            public void list(String reason) {
                chain.list(reason);
            }

            @Override
            public boolean changeByStage() {
                return chain.changeByStage();
            }

            @Override
            public Optional<FixedPolicy> policy() {
                return chain.policy();
            }
        };
    }
}
