package dev.sojourn.format.sheet;

import dev.sojourn.input.Text;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells from a table's first rows whether its columns are what their titles say. What the user has said is never doubted. */
final class Guesses {
    private static final Pattern IDENTIFIES = Pattern.compile(
            "(?i)(.*[\\s_.-])?(id|no|nr|number|key|patient|customer|client|user|subject|machine|unit|asset|item|case|session|path|game)|(?-i:.*\\p{Ll}I[dD])");

    /** So many rising numbers in a row are hardly counts. */
    private static final int RISING = 8;

    private final Sheet.Found found;
    private final List<Line> rows;

    Guesses(Sheet.Found found) {
        this.found = found;
        this.rows = found.sample();
    }

    /** The header, without the columns that only have the title of one. */
    Header header() {
        Header header = found.header();
        if (isGuessed(Column.COUNT) && numbersRows(header.optional(Column.COUNT))) {
            header = header.without(Column.COUNT);
        }
        if (isGuessed(Column.RATE) && isOtherRate()) {
            header = header.without(Column.RATE);
        }
        if (isGuessed(Column.PROBABILITY) && header.has(Column.EPISODE) && !header.has(Column.NEXT)) {
            header = header.without(Column.PROBABILITY);
        }
        for (Column flag : List.of(Column.DONE, Column.TRUNCATED)) {
            if (isGuessed(flag) && !holdsFlags(header.optional(flag))) {
                header = header.without(flag);
            }
        }
        return header;
    }

    private boolean isGuessed(Column column) {
        return found.header().has(column) && !found.header().titles.given().containsKey(column);
    }

    /** One such as an interest rate, beside probabilities or in a log. */
    private boolean isOtherRate() {
        Header header = found.header();
        boolean percent = header.title(Column.RATE).contains("%");
        long transitions = distinct(Column.STATE, Column.ACTION, Column.NEXT);
        return header.has(Column.PROBABILITY)
                ? percent
                : !header.has(Column.NEXT)
                        || (percent && header.has(Column.EPISODE))
                        || (transitions < rows.size() && (percent || header.has(Column.EPISODE)))
                        || 4 * transitions <= rows.size();
    }

    private boolean numbersRows(int column) {
        double[] numbers = rows.stream()
                .mapToDouble(row -> Numbers.roughly(row, column, found.header().file))
                .toArray();
        boolean counting = numbers.length > 2
                && numbers[0] <= 1
                && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
        boolean rising = numbers.length >= RISING
                && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] > numbers[i - 1]);
        // A table of counts has each transition once, and may well be sorted by them.
        return (counting && numbers.length >= RISING)
                || ((counting || rising) && repeats(Column.STATE, Column.ACTION, Column.NEXT));
    }

    /** A column with such a title may hold anything, such as the name of an airport's terminal. */
    private boolean holdsFlags(int column) {
        List<String> cells = rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return 2 * cells.stream().filter(cell -> !Flags.isOne(cell)).count() <= cells.size();
    }

    /** Whether two rows agree in all of some columns. */
    boolean repeats(Column... columns) {
        return distinct(columns) < rows.size();
    }

    private long distinct(Column... columns) {
        return rows.stream()
                .map(row -> Stream.of(columns)
                        .map(column -> row.cell(found.header().optional(column)))
                        .toList())
                .distinct()
                .count();
    }

    /** The title of the one further column that seems to say whose steps the rows are. */
    Optional<String> episodes() {
        Header header = found.header();
        List<String> likely = header.others().stream()
                .filter(column -> IDENTIFIES
                        .matcher(Text.shorten(header.line.cell(column)))
                        .matches())
                .filter(column ->
                        rows.stream().map(row -> row.cell(column)).distinct().count() < rows.size()
                                && rows.stream()
                                        .noneMatch(row -> row.cell(column).isEmpty()))
                .map(header.line::cell)
                .toList();
        return likely.size() == 1 && !header.titles.given().containsKey(Column.EPISODE)
                ? Optional.of(likely.get(0))
                : Optional.empty();
    }
}
