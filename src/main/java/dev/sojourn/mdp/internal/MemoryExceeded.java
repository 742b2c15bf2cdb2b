package dev.sojourn.mdp.internal;

import dev.sojourn.input.InvalidInputException;

/** A job needs more memory than one worker may give it. Where it can be shared among more, it need not fail. */
public final class MemoryExceeded extends InvalidInputException {
    private static final long serialVersionUID = 1;

    public MemoryExceeded(String detail) {
        super("/model", detail);
    }
}
