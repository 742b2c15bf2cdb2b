package dev.sojourn.mdp.internal;

import org.jspecify.annotations.Nullable;

/** A model whose file may describe more than one initial state. */
public interface SeveralStarts {
    /** All of them, or null if there is just one. */
    Query.@Nullable States starts();
}
