package dev.sojourn.engine;

import dev.sojourn.mdp.Bounds;
import java.util.BitSet;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/**
 * How much of a vector this process holds. If that is only a block, its values are followed by a <em>halo</em>: copies of
 * the other blocks' frontier states that its rows read. All peers must then make the same calls in the same order.
 */
@ApiStatus.Internal
public interface Share {
    /** A process that holds everything has nobody to ask. */
    enum Whole implements Share {
        INSTANCE
    }

    static Share whole() {
        return Whole.INSTANCE;
    }

    default boolean isWhole() {
        return true;
    }

    /** The states of all blocks, given those held here. */
    default long states(int own) {
        return own;
    }

    /** The states held here that other blocks read; empty if there are no other blocks. */
    default Optional<BitSet> frontier() {
        return Optional.empty();
    }

    /** Hears that every row has been read, so that the halo is known. Returns how many values it has gained. */
    default int connect() {
        return 0;
    }

    /** The block's values, with room for the halo after them. */
    default double[] withHalo(double[] own) {
        return own;
    }

    /** Brings the halo of a vector up to date. */
    default void exchange(double[] values) {}

    /** The least range that holds those of all blocks. */
    default Bounds hull(Bounds own) {
        return own;
    }

    default double max(double own) {
        return own;
    }

    default double sum(double own) {
        return own;
    }

    default double[] sums(double[] own) {
        return own;
    }

    default boolean all(boolean own) {
        return own;
    }
}
