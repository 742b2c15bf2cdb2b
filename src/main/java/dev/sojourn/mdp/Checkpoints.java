package dev.sojourn.mdp;

import java.util.Optional;

/**
 * Where a long solve leaves its values, for a later run of the same job to start from. Bounds are proven anew from any
 * values, so a checkpoint can save time but never change what is true.
 */
public interface Checkpoints {
    Checkpoints NONE = new Checkpoints() {};

    /** A value for each state, as a cost, with the work that went into them. */
    @SuppressWarnings("ArrayRecordComponent")
    record Checkpoint(double[] values, long iterations, double seconds) {}

    /** Whether one should be saved now. It is asked at every iteration. */
    default boolean isDue() {
        return false;
    }

    /** The values are lent for the call only. */
    default void save(Checkpoint checkpoint) {}

    /** The last one that an earlier run saved, if it has so many states. */
    default Optional<Checkpoint> restore(int states) {
        return Optional.empty();
    }
}
