package dev.sojourn.process;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** What a model may use while it builds its stages. */
public interface Resources {
    /** For a look at the structure outside any job. */
    static Resources brief() {
        return new Resources() {};
    }

    /** Runs the items, perhaps on several threads. It throws if the work is no longer wanted. */
    default void forEach(int items, IntConsumer work) {
        IntStream.range(0, items).forEach(work);
    }

    default long availableBytes() {
        return Long.MAX_VALUE;
    }

    /** Counts memory that the stages will hold, or throws. */
    default void reserve(long bytes) {}

    /** Whether stages are wanted even where listing would be quicker. */
    default boolean insists() {
        return false;
    }
}
