package dev.sojourn.mdp;

/** Hears how a run is going, and may ask it to stop. Calls are frequent, so they must be cheap. */
public interface Progress {
    Progress NONE = new Progress() {};

    /** The stages of a run, in order. */
    enum Phase {
        BUILDING,
        SOLVING,
        STORING
    }

    /**
     * The state of a run after an iteration, in the model's own sign.
     *
     * @param fraction a guess at the share of the work that is done
     */
    record Snapshot(long iteration, Bounds bounds, double estimate, double fraction) {}

    default void enter(Phase phase) {}

    /** Says how many states a build has listed, and what share that is of those known so far. Any thread may call it. */
    default void built(long states, double fraction) {}

    default void report(Snapshot snapshot) {}

    default Checkpoints checkpoints() {
        return Checkpoints.NONE;
    }

    default boolean cancelled() {
        return false;
    }
}
