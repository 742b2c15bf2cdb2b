package dev.sojourn.mdp;

import dev.sojourn.input.InvalidInputException;
import org.jetbrains.annotations.ApiStatus;

/** A job needs more memory than one worker may give it. Where it can be shared among more, it need not fail. */
@ApiStatus.Internal
public final class MemoryExceeded extends InvalidInputException {
    private static final long serialVersionUID = 1;

    public MemoryExceeded(String detail) {
        super("/model", detail);
    }
}
