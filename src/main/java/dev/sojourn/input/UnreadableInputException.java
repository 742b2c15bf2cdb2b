package dev.sojourn.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An input that could not even be parsed, or that was too large to try. */
public final class UnreadableInputException extends InvalidInputException {
    private static final long serialVersionUID = 1;

    private final boolean tooLarge;

    private UnreadableInputException(Fault fault, boolean tooLarge) {
        super(List.of(fault));
        this.tooLarge = tooLarge;
    }

    public static UnreadableInputException malformed(@Nullable String file, int line, int column, String detail) {
        return new UnreadableInputException(Fault.in(file, line, column, detail), false);
    }

    public static UnreadableInputException tooLarge(@Nullable String file, String detail) {
        return new UnreadableInputException(Fault.in(file, 0, 0, detail), true);
    }

    public boolean isTooLarge() {
        return tooLarge;
    }
}
