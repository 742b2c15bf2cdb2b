package dev.sojourn.parts.structure;

import static java.util.Objects.requireNonNull;

/** A model cannot be bounded by its parts. The message tells the user why. */
public final class NoBound extends RuntimeException {
    private static final long serialVersionUID = 1;

    public NoBound(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return requireNonNull(getMessage());
    }
}
