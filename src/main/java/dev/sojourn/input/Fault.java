package dev.sojourn.input;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One thing wrong with an input, placed by a JSON pointer or by a position in a file. */
public record Fault(
        @Doc("JSON pointer to the value at fault.") @Nullable
        String pointer,

        @Doc("The uploaded file at fault.") @Nullable String file,
        @Doc("Line in the file or body, from 1.") @Nullable Integer line,

        @Doc("Column in the expression at the pointer, or else in the line, from 1.") @Nullable
        Integer column,

        @Doc("What is wrong, and how to fix it.") String detail) {

    public static Fault at(String pointer, String detail) {
        return new Fault(pointer, null, null, null, detail);
    }

    /** A fault in a file, or in a body if that is null. A line or column below 1 is unknown. */
    public static Fault in(@Nullable String file, int line, int column, String detail) {
        return new Fault(file == null ? "" : null, file, line > 0 ? line : null, column > 0 ? column : null, detail);
    }

    /** The same fault, with the line of the document at which its pointer stands. */
    public Fault onLine(int number) {
        return new Fault(pointer, file, number, column, detail);
    }

    /** The same fault, for a document that is nested at {@code prefix} in a larger one. */
    Fault under(String prefix) {
        return pointer == null ? this : new Fault(prefix + pointer, file, line, column, detail);
    }

    @Override
    public String toString() {
        StringJoiner place = new StringJoiner(", ", "", ": ").setEmptyValue("");
        if (pointer != null && !pointer.isEmpty()) {
            place.add(pointer);
        }
        if (file != null) {
            place.add(file);
        }
        if (line != null) {
            place.add("line " + line);
        }
        if (column != null) {
            place.add("column " + column);
        }
        return place + detail;
    }
}
