package dev.sojourn.format.sheet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.InvalidInputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column of steps, dates or times as numbers that rise with time. */
final class Moments {
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "\\d{4}[-/. ]?[QWMqwm]\\d{1,2}|\\d{4}[-/]\\d{1,2}([-/]\\d{1,2}([ T].*)?)?|\\d{4}\\.\\d{1,2}\\.\\d{1,2}([ T].*)?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d{2})( .*)?");
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)[ T]*(\\d{1,2}):(\\d{2})(?::(\\d{2}(?:\\.\\d{1,9})?))? ?([ap]m)? ?(?:Z|UTC|([-+])(\\d{2}):?(\\d{2})?)?");
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final Pattern WORDED = Pattern.compile(
            "(?:(\\d{1,2})[-. ]+)?(\\p{Alpha}{3})\\p{Alpha}*[-. ]+(?:(\\d{1,2}),? )?(\\d{4}|\\d{2})( .*)?");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int SECONDS_IN_A_DAY = 86_400;

    private final Sheet.Found found;
    private final Numbers numbers;
    private final int column;
    private @Nullable Order order;

    /** Which comes first in a date that ends with its year. */
    private enum Order {
        DAY,
        MONTH,
        UNKNOWN
    }

    Moments(Sheet.Found found, Numbers numbers) {
        this.found = found;
        this.numbers = numbers;
        this.column = found.header().of(Column.STEP);
    }

    /** NaN if the cell tells no time, or is a date that could be read in two ways. */
    double of(Line row) {
        String text = row.cell(column);
        if (text.length() > 4 && text.length() < 60 && !row.numeric().get(column)) {
            Matcher last = YEAR_LAST.matcher(text);
            if (YEAR_FIRST.matcher(text).matches()) {
                List<MatchResult> parts =
                        DIGITS.matcher(text).results().limit(3).toList();
                int[] date = parts.stream()
                        .mapToInt(part -> Integer.parseInt(part.group()))
                        .toArray();
                return date.length < 3
                        ? 100 * date[0] + date[1]
                        : at(
                                date[0],
                                date[1],
                                date[2],
                                text.substring(parts.get(2).end()));
            } else if (last.matches()) {
                Order first = last.group(2).equals(".") ? Order.DAY : order();
                return first == Order.UNKNOWN
                        ? Double.NaN
                        : at(
                                Integer.parseInt(last.group(4)),
                                Integer.parseInt(last.group(first == Order.DAY ? 3 : 1)),
                                Integer.parseInt(last.group(first == Order.DAY ? 1 : 3)),
                                requireNonNullElse(last.group(5), ""));
            }
        }
        Matcher worded = WORDED.matcher(text);
        if (text.length() > 7 && text.length() < 60 && worded.matches()) {
            return at(
                    Integer.parseInt(worded.group(4)),
                    MONTHS.indexOf(worded.group(2).toLowerCase(Locale.ROOT)) + 1,
                    Integer.parseInt(requireNonNullElse(worded.group(1), requireNonNullElse(worded.group(3), "1"))),
                    requireNonNullElse(worded.group(5), ""));
        } else if (text.contains(":")) {
            return clock(text);
        }
        try {
            return numbers.read(row, column);
        } catch (InvalidInputException none) {
            return Double.NaN;
        }
    }

    private static double at(int year, int month, int day, String time) {
        try {
            return (double) LocalDate.of(year < 100 ? 2000 + year : year, month, day)
                                    .toEpochDay()
                            * SECONDS_IN_A_DAY
                    + (time.isEmpty() ? 0 : clock(time));
        } catch (DateTimeException none) {
            return Double.NaN;
        }
    }

    private static double clock(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return Double.NaN;
        }
        IntToDoubleFunction part = group -> Double.parseDouble(requireNonNullElse(clock.group(group), "0"));
        double hour = clock.group(4) == null
                ? part.applyAsDouble(1)
                : part.applyAsDouble(1) % 12 + (clock.group(4).equalsIgnoreCase("pm") ? 12 : 0);
        double zone = ("-".equals(clock.group(5)) ? -1 : 1) * (60 * part.applyAsDouble(6) + part.applyAsDouble(7));
        return 60 * (60 * hour + part.applyAsDouble(2) - zone) + part.applyAsDouble(3);
    }

    /** The first date with a part above 12 tells. */
    private Order order() {
        if (order == null) {
            order = Order.UNKNOWN;
            found.visitRows(row -> {
                Matcher date = YEAR_LAST.matcher(row.cell(column));
                if (date.matches() && Math.max(Integer.parseInt(date.group(1)), Integer.parseInt(date.group(3))) > 12) {
                    order = Integer.parseInt(date.group(1)) > 12 ? Order.DAY : Order.MONTH;
                }
                return order == Order.UNKNOWN;
            });
        }
        return requireNonNull(order);
    }
}
