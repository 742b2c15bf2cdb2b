package dev.sojourn.mdp;

import java.util.List;

/** A decision process. Models are immutable and safe to share between threads. */
public interface Model {
    Objective objective();

    Time time();

    /** The criterion of a job that names none. */
    default Criterion criterion() {
        return new Criterion.Average();
    }

    /** What the user should know about how the definition was read. */
    default List<String> warnings() {
        return List.of();
    }
}
