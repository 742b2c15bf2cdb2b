package dev.sojourn.mdp;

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

    /** Lists the choices of a state, always in the same order. It leaves {@code state} as it found it. */
    @FunctionalInterface
    interface Lister {
        void list(int[] state, ChoiceSink sink);
    }
}
