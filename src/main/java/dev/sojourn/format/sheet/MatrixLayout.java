package dev.sojourn.format.sheet;

import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a matrix in a sheet: where it starts, what names its rows and columns, and which columns are only notes. */
final class MatrixLayout {
    private static final Pattern BARE = Pattern.compile("[-+]?[\\d.,/]++([eE][-+]?\\d++)?%?");
    private static final Pattern FROM = Pattern.compile("(?is)from[\\s:_]++(.+)");
    private static final Pattern TO = Pattern.compile(
            "(?is)(?:(?:to|into|next|p|pr|prob|probability|rate)[\\s:._(\\[]++|(?:→|->)\\s*+)++(.+?)[)\\]]?");

    /** R, and spreadsheets, give these to columns that have no names. */
    private static final Pattern NUMBERED = Pattern.compile("(?i)(?:v|x|var|col|column) ?(\\d{1,9})");

    private static final Pattern SUM = Pattern.compile("(?i)(row ?)?(total|sum|check|σ|∑)\\b.*|[Σ∑]");
    private static final int STARTS_TRIED = 6;
    private static final int MOST_CELLS_IN_A_TITLE = 2;

    private final Sheet sheet;
    private final Line first;
    private final Line second;
    private final int left;
    private final List<String> names = new ArrayList<>();
    private final BitSet figures = new BitSet();
    private final BitSet words = new BitSet();
    private int rows;

    private MatrixLayout(Sheet sheet, Line first, Line second) {
        this.sheet = sheet;
        this.first = first;
        this.second = second;
        this.left = IntStream.range(0, second.width())
                .filter(column -> !second.cell(column).isEmpty())
                .findFirst()
                .orElse(0);
    }

    /** Of the pairs of rows near the top, it takes the first that begins a square matrix, or else the first that begins any. */
    static Optional<Matrix> find(Sheet sheet) {
        List<Line> top = sheet.top(Sheet.MOST_TITLE_ROWS).stream()
                .filter(row -> !row.isEmptyFrom(1))
                .limit(STARTS_TRIED + 1)
                .toList();
        Optional<Matrix> any = Optional.empty();
        for (int i = 0; i + 1 < top.size(); i++) {
            MatrixLayout layout = new MatrixLayout(sheet, top.get(i), top.get(i + 1));
            Optional<Matrix> found = layout.matrix(i == 0);
            boolean atTop = i == 0;
            if (found.filter(matrix -> matrix.square()
                            && (atTop
                                    || (matrix.nameColumn() >= 0
                                            && matrix.titles().size() > 1)))
                    .isPresent()) {
                return found;
            }
            any = any.or(() -> found.filter(matrix -> !matrix.square()));
            if (layout.first.filled() > MOST_CELLS_IN_A_TITLE) {
                break;
            }
        }
        return any;
    }

    /** A row's name without a leading 'From'. */
    static String state(String written) {
        Matcher from = FROM.matcher(written);
        return from.matches() ? from.group(1) : written;
    }

    /** A column's title without a leading 'To' or 'p_'. */
    static String successor(String written) {
        Matcher to = TO.matcher(Text.shorten(written).equals(written) ? written : "");
        return to.matches() ? to.group(1) : written;
    }

    /** The same, spelt as one of some states is. After 'To' or 'p_', case and spacing make no difference, as in any other title. */
    static UnaryOperator<String> successorsAmong(Set<String> states) {
        Map<String, List<String>> alike = states.stream().collect(Collectors.groupingBy(Column::bare));
        return title -> {
            String named = states.contains(title) ? title : successor(title);
            List<String> meant = alike.getOrDefault(Column.bare(named), List.of());
            return named.equals(title) || meant.size() != 1 ? named : meant.get(0);
        };
    }

    private boolean hasFigures(Line row) {
        return IntStream.range(left + 1, row.width())
                .anyMatch(column -> Numbers.looksLikeOne(row.cell(column))
                        || (row.isNil(column) && !row.cell(column).isEmpty()));
    }

    private Optional<Matrix> matrix(boolean atTop) {
        boolean bare = IntStream.range(left, first.width())
                .allMatch(column -> BARE.matcher(first.cell(column)).matches()
                        || (first.isNil(column) && !first.cell(column).isEmpty()));
        if (!hasFigures(second) || first.width() <= left) {
            return Optional.empty();
        }
        survey();
        int width = first.width() - left;
        List<String> written =
                IntStream.range(left, first.width()).mapToObj(first::name).toList();
        boolean aligned = second.width() <= first.width() && words.isEmpty();
        if (bare && second.width() <= first.width()) {
            // With one row too many, the first is the header that pandas writes.
            boolean headed = rows == width && Stream.of(0, 1).anyMatch(from -> written.equals(numbers(from, width)));
            return Optional.of(
                    unnamed(headed ? written : numbers(0, width), headed ? second : first, atTop && left == 0));
        } else if (aligned
                && rows == width
                && !written.contains("")
                && Numbers.looksLikeOne(second.cell(left))
                && !startsSquare()) {
            return Optional.of(unnamed(
                    isNumbered(written)
                            ? numbers(1, width)
                            : written.stream().map(MatrixLayout::successor).toList(),
                    second,
                    false));
        }
        return named(atTop);
    }

    private boolean startsSquare() {
        return IntStream.range(left + 1, first.width())
                .anyMatch(column -> successor(first.name(column)).equals(names.get(0)));
    }

    /** Notes the rows' names, and which columns hold figures and which words. */
    private void survey() {
        sheet.scan(row -> {
            if (row.number() >= second.number() && !row.isEmptyFrom(0)) {
                rows++;
                names.add(state(row.name(left)));
                for (int column = left + 1; column < row.cells().size(); column++) {
                    if (!figures.get(column) && !row.cell(column).isEmpty()) {
                        (row.isNil(column) || Numbers.looksLikeOne(row.cell(column)) ? figures : words).set(column);
                    }
                }
            }
            // No square matrix has many more rows than columns, and the first rows tell enough of any other.
            return rows <= 2 * first.width() + Sheet.MOST_TITLE_ROWS;
        });
        words.andNot(figures);
    }

    private Matrix unnamed(List<String> states, Line start, boolean tidy) {
        SortedMap<Integer, String> titles = new TreeMap<>();
        IntStream.range(0, states.size()).forEach(i -> titles.put(left + i, states.get(i)));
        return new Matrix(sheet, "", start.number(), -1, titles, titles, -1, true, tidy);
    }

    private Optional<Matrix> named(boolean atTop) {
        // R leaves out the corner, so that each title stands one column too far left.
        int shift = !first.cell(left).isEmpty()
                        && figures.length() == first.width() + 1
                        && (sheet instanceof Separated || names.contains(first.name(left)))
                ? 1
                : 0;
        Set<String> states = new HashSet<>(names);
        SortedMap<Integer, String> written = new TreeMap<>();
        SortedMap<Integer, String> titles = new TreeMap<>();
        int payoff = -1;
        int end = Math.max(
                first.width() + shift, Math.max(words.length(), sheet instanceof Separated ? 0 : figures.length()));
        for (int column = left + 1; column < end; column++) {
            String title = first.name(column - shift);
            boolean used = figures.get(column) || words.get(column);
            if (used || !title.isEmpty()) {
                written.put(column, title.isEmpty() ? "column " + (column + 1) : title);
            }
            if (states.contains(title) && !title.isEmpty()) {
                titles.put(column, title);
            } else if (title.length() > 1 && (Column.COST.hasTitle(title) || Column.REWARD.hasTitle(title))) {
                payoff = column;
            } else if (!title.isEmpty()
                    && !words.get(column)
                    && !SUM.matcher(title).matches()) {
                titles.put(column, title);
            }
        }
        if (titles.isEmpty()) {
            return Optional.empty();
        }
        UnaryOperator<String> successors = successorsAmong(states);
        boolean plain = titles.containsValue(names.get(0));
        if (!plain && isNumbered(List.copyOf(titles.values())) && titles.size() == rows) {
            Iterator<String> inOrder = names.iterator();
            titles.replaceAll((column, title) -> inOrder.next());
        } else if (!plain && titles.values().stream().map(successors).anyMatch(names.get(0)::equals)) {
            titles.replaceAll((column, title) -> successors.apply(title));
        }
        boolean dashes = IntStream.range(left + 1, second.width())
                .anyMatch(column -> second.isNil(column) && !second.cell(column).isEmpty());
        return Optional.of(new Matrix(
                sheet,
                shift == 0 ? first.cell(left) : "",
                second.number(),
                left,
                titles,
                written,
                payoff,
                titles.containsValue(names.get(0)),
                plain && atTop && left == 0 && !dashes && titles.size() == written.size()));
    }

    private static boolean isNumbered(List<String> titles) {
        return IntStream.range(0, titles.size()).allMatch(i -> {
            Matcher numbered = NUMBERED.matcher(titles.get(i));
            return numbered.matches() && Integer.parseInt(numbered.group(1)) == i + 1;
        });
    }

    private static List<String> numbers(int from, int count) {
        return IntStream.range(from, from + count).mapToObj(Integer::toString).toList();
    }
}
