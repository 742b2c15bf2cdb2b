package dev.sojourn.format.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sheet with a state to each row, and titles that the user chose: the successors of one action, or the actions whose
 * payoffs it gives. A sheet of bare numbers has its rows and columns numbered from 0.
 *
 * @param corner the text above the states
 * @param firstLine the line of the first state
 * @param named whether each row starts with the name of its state
 */
record Matrix(Sheet sheet, String corner, List<String> titles, int firstLine, boolean named, boolean square) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?[\\d.,/]++([eE][-+]?\\d++)?%?");

    /** Receives a cell that is not empty. */
    @FunctionalInterface
    interface Cells {
        void accept(int line, String state, String title, double value);
    }

    /** Judges by the first two rows that have several cells. */
    static Optional<Matrix> of(Sheet sheet) {
        List<Line> top = new ArrayList<>();
        sheet.scan(
                row -> (row.isEmptyFrom(1) || top.add(row)) && top.size() < 2 && row.number() < Sheet.MOST_TITLE_ROWS);
        if (top.size() < 2) {
            return Optional.empty();
        }
        Line first = top.get(0);
        Line second = top.get(1);
        if (IntStream.range(0, width(first))
                        .allMatch(column -> NUMBER.matcher(first.cell(column)).matches())
                && width(second) <= width(first)) {
            return Optional.of(new Matrix(
                    sheet,
                    "",
                    IntStream.range(0, width(first)).mapToObj(Integer::toString).toList(),
                    first.number(),
                    false,
                    true));
        }
        // R leaves out the corner.
        int skipped = width(second) > width(first) ? 0 : 1;
        List<String> titles =
                IntStream.range(skipped, width(first)).mapToObj(first::name).toList();
        boolean numeric = IntStream.range(1, width(second))
                .mapToObj(second::cell)
                .allMatch(cell -> cell.isEmpty()
                        || cell.equals(Line.UNSAVED)
                        || cell.chars().anyMatch(Character::isDigit));
        return numeric && !titles.contains("")
                ? Optional.of(new Matrix(
                        sheet,
                        first.cell(skipped - 1),
                        titles,
                        first.number() + 1,
                        true,
                        titles.contains(second.name(0))))
                : Optional.empty();
    }

    private static int width(Line row) {
        int width = row.cells().size();
        while (width > 0 && row.cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Whether the name of the sheet, or its corner, says that it holds costs or rewards. */
    Optional<Column> payoff() {
        String words = (sheet.name() + " " + corner).toLowerCase(Locale.ROOT);
        return Stream.of(Column.COST, Column.REWARD)
                .filter(column -> Pattern.compile("[^\\p{L}]++")
                        .splitAsStream(words)
                        .anyMatch(word -> (word.length() > 1 || words.strip().length() == 1) && column.hasTitle(word)))
                .findFirst();
    }

    /** Reads the numbers once to learn their decimal mark, and returns the reader that knows it. */
    Numbers numbers(List<String> warnings) {
        return Numbers.settle(sheet.file(), sheet, warnings, numbers -> {
            forEachCell(numbers, (line, state, title, value) -> {});
            return numbers;
        });
    }

    void forEachCell(Numbers numbers, Cells visitor) {
        int first = named ? 1 : 0;
        AtomicInteger rows = new AtomicInteger();
        sheet.visit(row -> {
            if (row.number() < firstLine || row.isEmptyFrom(0)) {
                return true;
            }
            sheet.check(row);
            String state = named ? row.name(0) : Integer.toString(rows.getAndIncrement());
            if (state.isEmpty() || !row.isEmptyFrom(first + titles.size())) {
                throw sheet.file()
                        .malformed(
                                row.number(),
                                0,
                                "The row does not fit the matrix " + sheet + ". Give "
                                        + (named ? "the name of a state, and " : "") + "a number under each of the "
                                        + titles.size() + " columns.");
            }
            for (int i = 0; i < titles.size(); i++) {
                if (!row.cell(first + i).isEmpty()) {
                    visitor.accept(row.number(), state, titles.get(i), numbers.read(row, first + i));
                }
            }
            return true;
        });
    }
}
