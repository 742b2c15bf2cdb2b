package dev.sojourn.format.sheet;

import static java.util.Objects.requireNonNull;

import dev.sojourn.format.SourceFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table with a row for each choice and a column for each successor, seen as one with a row for each transition.
 *
 * @param rest its header with the successors' titles blanked out
 * @param successors by column
 */
record WideTable(Sheet sheet, Header rest, Line written, SortedMap<Integer, String> successors, boolean rates)
        implements Sheet {
    /** A title is a successor's if it names a state, or begins as those that do. The states that only end have no row. */
    static Optional<WideTable> of(Found found) {
        Header header = found.header();
        List<Line> rows = header.has(Column.STATE) ? found.sample() : List.of();
        Set<String> states = rows.stream()
                .map(row -> row.name(header.optional(Column.STATE)))
                .collect(Collectors.toSet());
        UnaryOperator<String> successorOf = MatrixLayout.successorsAmong(states);
        Line line = header.line;
        SortedMap<Integer, String> successors = new TreeMap<>();
        Set<String> beginnings = new HashSet<>();
        for (int column = 0; column < line.width(); column++) {
            String title = line.name(column);
            String state = successorOf.apply(title);
            if (states.contains(state) && !state.isEmpty() && column != header.optional(Column.STATE)) {
                successors.put(column, state);
                beginnings.add(
                        state.equals(title)
                                ? ""
                                : title.substring(0, title.lastIndexOf(MatrixLayout.successor(title))));
            }
        }
        if (successors.isEmpty() || beginnings.size() > 1) {
            return Optional.empty();
        }
        String beginning = beginnings.iterator().next();
        boolean rates = beginning.toLowerCase(Locale.ROOT).startsWith("rate");
        boolean incomplete = !beginning.isEmpty()
                || rows.stream().anyMatch(row -> Math.abs(sum(row, successors.keySet(), header.file) - 1) > 0.005);
        for (int column : incomplete ? header.others() : List.<Integer>of()) {
            String title = line.name(column);
            if (title.startsWith(beginning)
                    && !MeasureColumns.isTitle(title)
                    && rows.stream().allMatch(row -> row.isNil(column) || Numbers.looksLikeOne(row.cell(column)))) {
                successors.putIfAbsent(column, beginning.isEmpty() ? title : MatrixLayout.successor(title));
            }
        }
        Header rest = new Header(
                new Line(
                        line.number(),
                        IntStream.range(0, line.width())
                                .mapToObj(i -> successors.containsKey(i) ? "" : line.cell(i))
                                .toList(),
                        line.numeric()),
                header.titles.seeking(Titles.OF_TABLES),
                header.file);
        return rest.has(Column.ACTION) && !rest.hasAny(Column.NEXT, Column.PROBABILITY, Column.RATE)
                ? Optional.of(new WideTable(found.sheet(), rest, line, successors, rates))
                : Optional.empty();
    }

    private static double sum(Line row, Set<Integer> columns, SourceFile file) {
        return columns.stream()
                .mapToDouble(column -> Numbers.roughly(row, column, file))
                .sum();
    }

    /** The table of transitions, in which each row's successor and its weight follow the other cells. */
    Found table(Report report) {
        Map<String, String> columns = new LinkedHashMap<>(rest.meanings());
        successors.forEach((column, state) -> columns.put(written.cell(column), "successor " + state));
        report.take(sheet, "transitions", columns, rest.ignored());
        boolean percent = written.cell(successors.firstKey()).contains("%");
        List<String> titles = new ArrayList<>(rest.line.cells());
        titles.addAll(List.of(
                Column.NEXT.title(), (rates ? Column.RATE : Column.PROBABILITY).title() + (percent ? " (%)" : "")));
        return new Found(this, new Header(new Line(rest.line.number(), titles, new BitSet()), rest.titles, rest.file));
    }

    /** A row without a successor is passed on as it is, since it may declare a terminal state. */
    @Override
    public void visit(Predicate<Line> visitor) {
        int width = rest.line.cells().size();
        new Found(sheet, new Header(written, rest.titles, rest.file)).visitRows(row -> {
            List<String> kept = IntStream.range(0, width)
                    .mapToObj(i -> successors.containsKey(i) ? "" : row.cell(i))
                    .toList();
            int[] filled = successors.keySet().stream()
                    .mapToInt(Integer::intValue)
                    .filter(column -> !row.isNil(column) && !row.cell(column).matches("0[.,]?0*+%?"))
                    .toArray();
            if (filled.length == 0) {
                // A row of zeros says that the state lacks the action.
                return !row.cell(rest.optional(Column.ACTION)).isEmpty()
                        || visitor.test(new Line(row.number(), kept, row.numeric()));
            }
            return Arrays.stream(filled).allMatch(column -> {
                List<String> cells = new ArrayList<>(kept);
                cells.addAll(List.of(requireNonNull(successors.get(column)), row.cell(column)));
                BitSet numeric = row.numeric().get(0, width);
                numeric.set(width + 1, row.numeric().get(column));
                return visitor.test(new Line(row.number(), cells, numeric));
            });
        });
    }

    @Override
    public boolean suggestsDecimalCommas() {
        return sheet.suggestsDecimalCommas();
    }

    @Override
    public SourceFile file() {
        return sheet.file();
    }

    @Override
    public String name() {
        return sheet.name();
    }
}
