package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import java.util.Locale;
import java.util.Set;

/** Cells that say yes or no. */
final class Flags {
    private static final Set<String> YES = Set.of("true", "1", "1.0", "yes", "y", "t", "x");
    private static final Set<String> NO = Set.of("false", "0", "0.0", "no", "n", "f", "");

    private Flags() {}

    static boolean isOne(String cell) {
        String flag = cell.toLowerCase(Locale.ROOT);
        return YES.contains(flag) || NO.contains(flag) || cell.equals(Line.UNSAVED);
    }

    /** It is false if the table lacks the column. */
    static boolean read(Header header, Line row, Column column) {
        int place = header.optional(column);
        String flag = row.cell(place).toLowerCase(Locale.ROOT);
        if (!YES.contains(flag) && !NO.contains(flag)) {
            throw header.file.malformed(
                    row.number(),
                    place + 1,
                    quote(header.name(row, place)) + " does not say whether the process ends. Write true or false.");
        }
        return YES.contains(flag);
    }
}
