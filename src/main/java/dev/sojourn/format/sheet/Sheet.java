package dev.sojourn.format.sheet;

import dev.sojourn.format.SourceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    /** A sheet and its titles. */
    record Found(Sheet sheet, Header header) {
        void forEachRow(Consumer<Line> visitor) {
            sheet.visit(row -> {
                if (row.number() > header.line.number() && header.precedes(row)) {
                    visitor.accept(row);
                }
                return true;
            });
        }
    }

    /** Finds the row with the most of some titles, in any worksheet or under any separator. It needs at least two. */
    static Optional<Found> find(SourceFile file, Set<Column> sought) {
        boolean workbook = Worksheet.isWorkbook(file);
        List<Found> found = (workbook ? Worksheet.all(file) : Separated.all(file))
                .stream()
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

    private Optional<Header> header(Set<Column> sought, SourceFile file) {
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
