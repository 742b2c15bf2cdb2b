package dev.sojourn.format.sheet;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A table in a file, which can be read any number of times and is never held whole. */
interface Sheet {
    /** How far down a header may stand. */
    int MOST_TITLE_ROWS = 100;

    /** Passes on the rows for as long as the visitor returns true. */
    void visit(Predicate<Line> visitor);

    /** Whether a number such as 1.234 may be 1234, if nothing else in the file tells. */
    boolean suggestsDecimalCommas();

    SourceFile file();

    /** The name of the worksheet, or of the file without its extension. */
    String name();

    /** Whether a spreadsheet does not show it. */
    default boolean isHidden() {
        return false;
    }

    /** So many of its first rows that are not empty. */
    default List<Line> top(int count) {
        List<Line> rows = new ArrayList<>();
        scan(row -> (row.isEmptyFrom(0) || rows.add(row)) && rows.size() < count);
        return rows;
    }

    /** Refuses a row of data that was not split as it was meant. */
    default void check(Line row) {}

    /** A sheet and its titles. */
    record Found(Sheet sheet, Header header) {
        /** So many rows are enough to tell what a column holds. */
        private static final int SAMPLE = 1000;

        Found with(Header other) {
            return new Found(sheet, other);
        }

        /** The first rows below the header. Their faults do not count, as the sheet may turn out not to be needed. */
        List<Line> sample() {
            List<Line> rows = new ArrayList<>();
            sheet.scan(row -> (row.number() <= header.line.number()
                            || row.isEmptyFrom(1)
                            || row.cells().equals(header.line.cells())
                            || rows.add(row))
                    && rows.size() < SAMPLE);
            return rows;
        }

        void forEachRow(Consumer<Line> visitor) {
            visitRows(row -> {
                visitor.accept(row);
                return true;
            });
        }

        /** Passes on the rows of data for as long as the visitor returns true. */
        void visitRows(Predicate<Line> visitor) {
            sheet.visit(row -> {
                if (row.number() <= header.line.number() || !header.precedes(row)) {
                    return true;
                }
                sheet.check(row);
                try {
                    return visitor.test(row);
                } catch (InvalidInputException refusal) {
                    throw givesUnits(row)
                            ? header.file.malformed(
                                    row.number(),
                                    0,
                                    "The row under the header has no numbers, and seems to give units. Remove it, or put each unit in brackets after its title, as in 'cost (€)'.")
                            : refusal;
                }
            });
        }

        private boolean givesUnits(Line row) {
            return row.number() == header.line.number() + 1
                    && !row.cells().contains(Line.UNSAVED)
                    && row.cells().stream().noneMatch(cell -> cell.matches("\\s*-?\\d+([.,]\\d+)?%?\\s*"));
        }
    }

    /** The worksheets of a workbook, or a text file under each separator. */
    static List<Sheet> all(SourceFile file) {
        return Worksheet.isWorkbook(file) ? Worksheet.all(file) : Separated.all(file);
    }

    /** Finds the row with the most of some titles, in any worksheet or under any separator. It needs at least two. */
    static Optional<Found> find(SourceFile file, Titles sought) {
        boolean workbook = Worksheet.isWorkbook(file);
        List<Found> found = all(file).stream()
                .flatMap(sheet -> sheet.header(sought, file).map(header -> new Found(sheet, header)).stream())
                .sorted(Comparator.comparingInt(candidate -> -candidate.header.matches()))
                .toList();
        if (workbook
                && found.size() > 1
                && found.get(1).header.matches() == found.get(0).header.matches()) {
            throw file.malformed(
                    0,
                    0,
                    "The worksheets " + found.get(0).sheet + " and " + found.get(1).sheet
                            + " both hold a table. Keep one.");
        }
        return found.stream().findFirst();
    }

    /** The row near the top that has the most of some titles, if it has two. */
    default Optional<Header> header(Titles sought, SourceFile file) {
        List<Header> rows = new ArrayList<>();
        scan(row -> {
            rows.add(new Header(
                    new Line(
                            row.number(),
                            row.cells().subList(0, Math.min(row.cells().size(), 1000)),
                            row.numeric()),
                    sought,
                    file));
            return rows.size() < MOST_TITLE_ROWS && rows.get(rows.size() - 1).matches() < 4;
        });
        return rows.stream().filter(header -> header.matches() >= 2).max(Comparator.comparingInt(Header::matches));
    }

    /** As {@link #visit}, for a sheet that may turn out not to be the table, so that its faults do not count. */
    default void scan(Predicate<Line> visitor) {
        visit(visitor);
    }
}
