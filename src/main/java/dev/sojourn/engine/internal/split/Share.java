package dev.sojourn.engine.internal.split;

/** @deprecated Only the service shares a solve, so a program always holds the whole of a vector. */
@Deprecated
public interface Share {
    static Share whole() {
        return new Share() {};
    }

    default boolean isWhole() {
        return true;
    }
}
