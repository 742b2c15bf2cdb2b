package dev.sojourn.engine.internal.split;

import java.util.List;

/** A solver that needs no more of other blocks than their frontier's values, and so can work on a {@link Block}. */
public interface Splittable {
    /** The options that were given, and that only one worker can follow. */
    default List<String> unsplittableOptions() {
        return List.of();
    }
}
