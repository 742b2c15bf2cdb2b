package dev.sojourn.expression;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Fault;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import java.util.List;

/** A word, number, quoted text or symbol, which knows where it came from. Lines and columns count from 1. */
public record Token(Kind kind, String text, int line, int column, Origin origin) {
    /** The text of a {@code QUOTED} token is without its quotes. */
    public enum Kind {
        NAME,
        NUMBER,
        QUOTED,
        SYMBOL,
        END
    }

    /** The file or field that tokens were read from. */
    @FunctionalInterface
    public interface Origin {
        InvalidInputException fault(int line, int column, String detail);

        /** A field of a request. */
        static Origin field(Faults at) {
            return (line, column, detail) -> new InvalidInputException(
                    List.of(new Fault(at.pointer(), null, line > 1 ? line : null, column, detail)));
        }
    }

    public boolean is(String nameOrSymbol) {
        return kind != Kind.QUOTED && text.equals(nameOrSymbol);
    }

    public InvalidInputException fault(String detail) {
        return origin.fault(line, column, detail);
    }

    /** Another name at the same place. */
    public Token renamed(String name) {
        return new Token(kind, name, line, column, origin);
    }

    public String show() {
        return kind == Kind.END ? "the end" : quote(text);
    }
}
