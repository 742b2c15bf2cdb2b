package dev.sojourn.format.sheet;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A sheet with a state to each row, and titles that the user chose: the successors of one action, or the actions whose
 * payoffs it gives.
 *
 * @param corner the text above the states
 * @param firstLine the line of the first state
 * @param nameColumn where each row has the name of its state; -1 if the rows are in the order of the titles
 * @param titles by column, the successor or the action that it stands for
 * @param written by column, the title as it stands, also of those that are left out
 * @param payoffColumn the one that has the state's cost or reward, or -1
 * @param square whether the titles are states
 * @param tidy whether the sheet is this matrix and nothing else, so that it can hardly have been meant as anything else
 */
record Matrix(
        Sheet sheet,
        String corner,
        int firstLine,
        int nameColumn,
        SortedMap<Integer, String> titles,
        SortedMap<Integer, String> written,
        int payoffColumn,
        boolean square,
        boolean tidy) {
    private static final Pattern WORD = Pattern.compile("\\p{L}++");
    private static final Pattern OF_CHANCES = Pattern.compile("(?i)^(p|t|prob|probabilities|transitions?)(?![\\p{L}])");

    /** Receives a cell that is not empty. */
    @FunctionalInterface
    interface Cells {
        void accept(int line, String state, String title, double value);
    }

    /** The action whose matrix it is. */
    String action() {
        return sheet.name().isEmpty() ? "step" : sheet.name();
    }

    /** Whether the name of the sheet, or its corner, says that it holds costs or rewards. */
    Optional<Column> payoff() {
        String words = (sheet.name() + " " + corner).toLowerCase(Locale.ROOT);
        // 'R2' or 'C wait' may as well be the name of an action, so the numbers decide.
        boolean initial =
                words.strip().length() == 1 || (words.matches("(?s)[rc][\\d\\s_.-].*") && !startsWithChances());
        return Stream.of(Column.COST, Column.REWARD)
                .filter(column -> WORD.matcher(words)
                        .results()
                        .anyMatch(word -> (word.group().length() > 1
                                        || (initial && words.strip().startsWith(word.group())))
                                && column.hasTitle(word.group())))
                .findFirst();
    }

    /** Whether a matrix of payoffs is named after an action too, as 'cost wait' is after 'wait', and 'R0' after 'P0'. */
    boolean isNamedAfter(String action) {
        String rest = Column.bare(WORD.matcher(sheet.name())
                .replaceAll(word ->
                        Column.COST.hasTitle(word.group()) || Column.REWARD.hasTitle(word.group()) ? "" : "$0"));
        return !rest.isEmpty()
                && (rest.equals(Column.bare(action))
                        || rest.equals(Column.bare(OF_CHANCES.matcher(action).replaceFirst(""))));
    }

    private boolean startsWithChances() {
        return sheet.top(Sheet.MOST_TITLE_ROWS).stream()
                .filter(row -> row.number() >= firstLine)
                .map(row -> titles.keySet().stream()
                        .mapToDouble(column -> Numbers.roughly(row, column, sheet.file()))
                        .sum())
                .allMatch(sum -> sum == 0 || Math.abs(sum - 1) < 0.05);
    }

    /** Reads the numbers once to learn their decimal mark, and returns the reader that knows it. */
    Numbers numbers(List<String> warnings) {
        return Numbers.settle(sheet.file(), sheet, warnings, numbers -> {
            forEachCell(numbers, (line, state, title, value) -> {});
            return numbers;
        });
    }

    /** The column of payoffs, as a matrix of its own with the action for its title. */
    Matrix payoffs() {
        return new Matrix(
                sheet,
                corner,
                firstLine,
                nameColumn,
                new TreeMap<>(Map.of(payoffColumn, action())),
                written,
                -1,
                false,
                tidy);
    }

    void forEachCell(Numbers numbers, Cells visitor) {
        Iterator<String> inOrder = titles.values().iterator();
        sheet.visit(row -> {
            if (row.number() < firstLine || row.isEmptyFrom(0)) {
                return true;
            }
            sheet.check(row);
            String state = nameColumn >= 0
                    ? MatrixLayout.state(row.name(nameColumn))
                    : inOrder.hasNext() ? inOrder.next() : "";
            if (state.isEmpty() || !row.isEmptyFrom(written.lastKey() + 1)) {
                throw sheet.file()
                        .malformed(
                                row.number(),
                                0,
                                "The row does not fit the matrix " + sheet + ". Give "
                                        + (nameColumn >= 0
                                                ? "the name of a state, and "
                                                : "one row for each state, with ")
                                        + "a number under each of the " + titles.size() + " columns.");
            }
            titles.forEach((column, title) -> {
                if (!row.isNil(column)) {
                    visitor.accept(row.number(), state, title, numbers.read(row, column));
                }
            });
            return true;
        });
    }

    void report(Report report, String what, String columnsAre) {
        Map<String, String> columns = new LinkedHashMap<>();
        List<String> ignored = new ArrayList<>();
        written.forEach((column, title) -> {
            if (titles.containsKey(column)) {
                columns.put(title, columnsAre + " " + titles.get(column));
            } else if (column == payoffColumn) {
                columns.put(title, (Column.COST.hasTitle(title) ? Column.COST : Column.REWARD).title());
            } else {
                ignored.add(title);
            }
        });
        report.take(sheet, what, columns, ignored);
    }
}
