package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A row read as titles. */
final class Header {
    final Line line;
    final SourceFile file;
    final Titles titles;
    private final Map<Column, List<Integer>> positions = new EnumMap<>(Column.class);
    private final List<Integer> others = new ArrayList<>();

    Header(Line line, Titles titles, SourceFile file) {
        this.line = line;
        this.file = file;
        this.titles = titles;
        @Nullable Column[] columns = titles.match(line);
        for (int i = 0; i < columns.length; i++) {
            String title = line.cell(i);
            Column column = columns[i];
            if (column != null) {
                positions.computeIfAbsent(column, unseen -> new ArrayList<>()).add(i);
            } else if (!title.isEmpty()) {
                others.add(i);
            }
        }
    }

    /** How many of the columns sought it has. */
    int matches() {
        return positions.size();
    }

    /** The same row, with other columns in mind. */
    Header readAs(Titles other) {
        return new Header(line, other, file);
    }

    /** The same row, as if it had no such column. */
    Header without(Column column) {
        return readAs(titles.with(column, ""));
    }

    String title(Column column) {
        return line.cell(optional(column));
    }

    /** By title, what each column stands for. Of several for one thing, only the first does. */
    Map<String, String> meanings() {
        Map<Integer, String> meanings = new TreeMap<>();
        positions.forEach((column, places) -> meanings.put(places.get(0), column.title()));
        others.stream().filter(i -> MeasureColumns.isTitle(line.cell(i))).forEach(i -> meanings.put(i, "measure"));
        Map<String, String> byTitle = new LinkedHashMap<>();
        meanings.forEach((place, meaning) -> byTitle.put(line.cell(place), meaning));
        return byTitle;
    }

    /** The titles of the columns that stand for nothing. */
    List<String> ignored() {
        Set<String> used = meanings().keySet();
        return IntStream.range(0, line.cells().size())
                .mapToObj(line::cell)
                .filter(title -> !title.isEmpty() && !used.contains(title))
                .toList();
    }

    boolean hasAny(Column... columns) {
        return Stream.of(columns).anyMatch(this::has);
    }

    boolean has(Column column) {
        return positions.containsKey(column);
    }

    /** The position of a column that a table can do without, or -1. Of several, it is the first. */
    int optional(Column column) {
        return positions.getOrDefault(column, List.of(-1)).get(0);
    }

    /** The position of a column, or -1. */
    int of(Column column) {
        List<Integer> found = positions.getOrDefault(column, List.of(-1));
        if (found.size() > 1) {
            throw file.malformed(
                    line.number(),
                    found.get(1) + 1,
                    "The columns " + Text.list(found.stream().map(line::cell).toList()) + " all mean "
                            + quote(column.title()) + ". Rename or remove all but one, or name one in 'columns'.");
        }
        return found.get(0);
    }

    int required(Column column) {
        if (!has(column)) {
            throw file.malformed(
                    line.number(),
                    0,
                    "The table has no column " + quote(column.title()) + ". Add it"
                            + (others.isEmpty()
                                    ? "."
                                    : ", or give that title to one of " + Text.list(otherTitles())
                                            + ", or name it in 'columns'."));
        }
        return of(column);
    }

    /** The position of whichever of two columns there is, or -1. */
    int either(Column one, Column other) {
        if (has(one) && has(other)) {
            throw file.malformed(
                    line.number(),
                    0,
                    "The table has both " + quote(line.cell(of(one))) + " and " + quote(line.cell(of(other)))
                            + ". Keep one.");
        }
        return Math.max(of(one), of(other));
    }

    /** The columns with titles that were not sought. */
    List<Integer> others() {
        return others;
    }

    List<String> otherTitles() {
        return others.stream().map(line::cell).toList();
    }

    /** Whether a later row holds data, and is not empty, a comment, or these titles again. */
    boolean precedes(Line row) {
        if (row.isEmptyFrom(0) || row.cells().equals(line.cells())) {
            return false;
        } else if (row.cell(0).startsWith("#") && row.isEmptyFrom(2)) {
            return false;
        } else if (!row.isEmptyFrom(line.cells().size())) {
            throw file.malformed(
                    row.number(),
                    0,
                    "The row has " + row.cells().size() + " cells, and the header "
                            + line.cells().size()
                            + ". Put a name or a decimal comma in quotes if it holds the separator.");
        }
        return true;
    }

    /** A cell that names something. */
    String name(Line row, int column) {
        String name = row.name(column);
        if (name.equals(Line.UNSAVED)) {
            throw file.malformed(row.number(), column + 1, Line.UNSAVED_FIX);
        } else if (name.isEmpty() || name.length() > 1000 || name.indexOf('\0') >= 0) {
            throw file.malformed(
                    row.number(),
                    column + 1,
                    "The cell under " + quote(line.cell(column))
                            + (name.isEmpty()
                                    ? " is empty. Fill it in on every row, and remove any notes or totals below the table."
                                    : " is not a name. Use up to 1,000 printable characters."));
        }
        return name;
    }
}
