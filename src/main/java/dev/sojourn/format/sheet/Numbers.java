package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Scalars;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberInput;

/**
 * Reads the numbers of one table: with either decimal mark, grouped digits, a currency sign, per cent, or as a fraction.
 *
 * <p>Most numbers show their decimal mark, but 1,234 and 1.234 do not. Those are first read as decimals. Once the whole
 * file is seen, its other numbers either bear that out, call for a second reading, or leave it open, which is refused.
 */
final class Numbers {
    private static final Pattern DECORATION = Pattern.compile("[\\s\\p{Z}'’_]|(?:R|US|[ACN]Z?)?\\p{Sc}");
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(?:\\d++([.,])?\\d*+|([.,])\\d++)(?:[eE][-+]?\\d{1,4})?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])\\d{3}(?:\\1\\d{3}){0,9}(?:(?!\\1)[.,]\\d++)?");
    private static final Pattern MEANT =
            Pattern.compile("(?:R|US|[ACN]Z?)?(?:[^\\p{L}\\d]*+\\d++[eE]?)++[^\\p{L}\\d]*+");
    private static final int LONGEST = 400;

    private final SourceFile file;
    private final char grouping;
    private final Mark point = new Mark('.');
    private final Mark comma = new Mark(',');

    private static final class Mark {
        final char sign;
        boolean isDecimal;
        int doubtfulLine;
        String doubtful = "";

        Mark(char sign) {
            this.sign = sign;
        }
    }

    private Numbers(SourceFile file, char grouping) {
        this.file = file;
        this.grouping = grouping;
    }

    /** Runs a reading of a sheet, twice if the first shows that a mark groups thousands. */
    static <T> T settle(SourceFile file, Sheet sheet, List<String> warnings, Function<Numbers, T> reading) {
        Numbers first = new Numbers(file, ' ');
        T result = reading.apply(first);
        for (Mark mark : List.of(first.point, first.comma)) {
            boolean other = first.otherThan(mark.sign).isDecimal;
            if (mark.doubtfulLine == 0
                    || (!other && (mark.isDecimal || (mark.sign == '.' && !sheet.suggestsDecimalCommas())))) {
                continue;
            } else if (mark.isDecimal || !other) {
                throw file.malformed(
                        mark.doubtfulLine,
                        0,
                        "The number " + quote(mark.doubtful) + " is ambiguous: its '" + mark.sign
                                + "' may mark decimals or thousands. Add a decimal place, or remove the mark.");
            }
            warnings.add("Numbers such as " + quote(mark.doubtful) + " on line " + mark.doubtfulLine
                    + " were read as thousands, since the others use a different decimal mark.");
            return reading.apply(new Numbers(file, mark.sign));
        }
        return result;
    }

    /** Whether a cell was meant as a number, however well it is written. */
    static boolean looksLikeOne(String text) {
        return text.equals(Line.UNSAVED)
                || (text.length() <= LONGEST && MEANT.matcher(text).matches());
    }

    /** A cell's number for the purpose of telling what a table is, or 0 if it has none. */
    static double roughly(Line row, int column, SourceFile file) {
        try {
            return row.isNil(column) ? 0 : new Numbers(file, ' ').read(row, column);
        } catch (InvalidInputException none) {
            return 0;
        }
    }

    double read(Line row, int column) {
        String text = row.cell(column);
        double value = row.numeric().get(column) ? Double.parseDouble(text) : plain(text);
        value = Double.isNaN(value) && text.length() <= LONGEST ? decorated(text, row.number()) : value;
        if (Double.isNaN(value) && text.equals(Line.UNSAVED)) {
            throw file.malformed(row.number(), column + 1, Line.UNSAVED_FIX);
        } else if (!(Math.abs(value) <= Scalars.LARGEST)) {
            throw file.malformed(
                    row.number(),
                    column + 1,
                    (text.isEmpty() ? "The cell is empty." : quote(text) + " is not a number within ±1e30.")
                            + " Write one such as 0.25, 25% or 1/4"
                            + (text.matches(".*(\\d[-/.]\\p{L}{3}|\\p{L}{3}[-/. ]\\d|\\d[-/.]\\d+[-/.]\\d).*")
                                    ? "; a spreadsheet may have taken a fraction for a date."
                                    : "."));
        }
        return value;
    }

    /** Nearly all cells are digits with at most one mark, and need no pattern. Any other gives NaN. */
    private double plain(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        int mark = -1;
        for (int i = first; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c == '.' || c == ',') && mark < 0 && i > first) {
                mark = i;
            } else if (c < '0' || c > '9') {
                return Double.NaN;
            }
        }
        if (text.length() == first
                || text.length() > LONGEST
                || (mark >= 0 && mark == text.length() - 4 && text.charAt(first) != '0')) {
            return Double.NaN;
        } else if (mark >= 0) {
            markOf(text.charAt(mark)).isDecimal = true;
        }
        return NumberInput.parseDouble(text.replace(',', '.'), true);
    }

    private double decorated(String written, int line) {
        if (written.matches(".*\\d[\\s\\p{Z}]+\\d+\\s*/.*|.*\\d[\\s\\p{Z}](\\d{1,2}|\\d{4,})(\\D.*)?")) {
            // A mixed fraction, or two numbers in one cell: dropping the blank would change the value.
            return Double.NaN;
        }
        String text = DECORATION.matcher(written).replaceAll("").replaceAll("[−–]", "-");
        if (text.matches("\\([^-]*\\)")) {
            text = "-" + text.substring(1, text.length() - 1);
        }
        int slash = text.indexOf('/');
        if (slash >= 0) {
            return unsure(text.substring(0, slash), line) / unsure(text.substring(slash + 1), line);
        }
        return text.endsWith("%") ? unsure(text.substring(0, text.length() - 1), line) / 100 : unsure(text, line);
    }

    private double unsure(String text, int line) {
        Matcher decimal = DECIMAL.matcher(text);
        Matcher grouped = GROUPED.matcher(text);
        if (grouped.matches() && (!decimal.matches() || grouped.group(1).charAt(0) == grouping)) {
            otherThan(grouped.group(1).charAt(0)).isDecimal = true;
            return Double.parseDouble(text.replace(grouped.group(1), "").replace(',', '.'));
        } else if (!decimal.matches()) {
            return Double.NaN;
        }
        String sign = decimal.group(1) != null ? decimal.group(1) : decimal.group(2);
        if (sign != null && !grouped.matches()) {
            markOf(sign.charAt(0)).isDecimal = true;
        } else if (sign != null && markOf(sign.charAt(0)).doubtfulLine == 0) {
            markOf(sign.charAt(0)).doubtfulLine = line;
            markOf(sign.charAt(0)).doubtful = text;
        }
        return Double.parseDouble(text.replace(',', '.'));
    }

    private Mark markOf(char sign) {
        return sign == '.' ? point : comma;
    }

    private Mark otherThan(char sign) {
        return sign == '.' ? comma : point;
    }
}
