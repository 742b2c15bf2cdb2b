package dev.sojourn.engine;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.process.DecisionProcess;
import java.util.function.Predicate;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** Numbers the states of a model from 0. */
public interface StateIndex {
    /** The end of every refusal of a model for its size. It names only what is open to any job. */
    String ALTERNATIVES =
            " The task 'learn' finds a policy at any size, without proving it the best. 'decide' and 'simulate' also work at any size, with the planners 'rollout', 'parallel-rollout',"
                    + " 'ehra', 'sparse-sampling' and 'hindsight'.";

    int size();

    /** The number of a state, or -1 if it is not one of them. */
    int indexOf(int[] state);

    /** Writes the variables of state number {@code index} into {@code state}. */
    void read(int index, int[] state);

    /** The rows of a model in this numbering, for one thread. */
    default ModelRows rows(EnumerableModel model, TimeScale scale) {
        return new ModelRows(model, this, scale);
    }

    /** Hears that the rows have been compiled, so that whatever was kept to speed that up can go. */
    default void compiled() {}

    /** Whether these are all the states, or one block of them. A block's rows lead to numbers beyond its size too. */
    @ApiStatus.Internal
    default Share held() {
        return Share.whole();
    }

    /** @deprecated Only the service shares a solve, so a program always holds all the states. */
    @Deprecated
    default dev.sojourn.engine.internal.split.Share share() {
        return dev.sojourn.engine.internal.split.Share.whole();
    }

    /** What those rows may lead to beside states. */
    default @Nullable Waypoints waypoints() {
        return null;
    }

    /** Numbers a model's states: by arithmetic if they fill their space, and otherwise by exploring it. */
    static StateIndex of(EnumerableModel model, Workspace workspace) {
        return of(model, state -> false, workspace);
    }

    /** The same, leaving out the states that an exploration would find only beyond those that end a run. */
    static StateIndex of(EnumerableModel model, Predicate<int[]> ends, Workspace workspace) {
        DecisionProcess process = DecisionProcess.of(model);
        if (process.dynamics().product().isPresent()) {
            return new ProductIndex(process, workspace);
        }
        return model.fillsItsSpace()
                ? new BoxIndex(model.states())
                : ReachableIndex.exploreUntil(model, ends, workspace);
    }
}
