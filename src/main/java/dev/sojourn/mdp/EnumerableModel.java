package dev.sojourn.mdp;

import java.util.List;
import java.util.Map;

/** A model that can list every choice of a state, with every outcome. */
public interface EnumerableModel extends Model {
    /** The end of the message about a state without a choice. */
    String NO_ACTION = " has no action. Allow at least one, even if it only stays put.";

    @Override
    default Simulator simulator() {
        return new ListedSimulator(this);
    }

    /** A lister for one thread. It may keep scratch space between calls. */
    Lister lister();

    /** True if every point of {@link #states} is a state, and false if only those reachable from the start are. */
    default boolean fillsItsSpace() {
        return true;
    }

    /** Whether some outcome is {@link ChoiceSink#end}. */
    default boolean canEnd() {
        return false;
    }

    /** The variables that an admissible policy sees, if the model hides any. */
    default List<String> observed() {
        return List.of();
    }

    /** Runs before a solve, on a model that knows a shortcut to its own solution. */
    default Preparation prepare(Criterion criterion, Preparation.Valuer valuer) {
        return new Preparation(this, null, false, Map.of());
    }

    /** Adds the model's own findings about a solved policy, such as its thresholds. */
    default void review(Review review) {}

    /** Lists the choices of a state, always in the same order. It leaves {@code state} as it found it. */
    @FunctionalInterface
    interface Lister {
        void list(int[] state, ChoiceSink sink);
    }
}
