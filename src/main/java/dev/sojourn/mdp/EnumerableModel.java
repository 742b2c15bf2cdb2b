package dev.sojourn.mdp;

import java.util.Map;
import java.util.function.Predicate;

/** A model that can list every choice of a state, with every outcome. */
public interface EnumerableModel extends Model {
    Space states();

    Space actions();

    int[] initialState();

    /** A lister for one thread. It may keep scratch space between calls. */
    Lister lister();

    /** True if every point of {@link #states} is a state, and false if only those reachable from the start are. */
    default boolean fillsItsSpace() {
        return true;
    }

    /** Named sets of states. */
    default Map<String, Predicate<int[]>> labels() {
        return Map.of();
    }

    /** Lists the choices of a state, always in the same order. It leaves {@code state} as it found it. */
    @FunctionalInterface
    interface Lister {
        void list(int[] state, ChoiceSink sink);
    }
}
