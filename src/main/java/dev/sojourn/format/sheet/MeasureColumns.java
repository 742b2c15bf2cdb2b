package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.model.tabular.TableBuilder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns of a table whose titles say that they are measures, as in {@code measure: lost}. */
final class MeasureColumns {
    private static final Pattern TITLE = Pattern.compile("(?is)measures?[\\s:._-]+(\\S.*)");
    private static final int MOST = 100;

    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<DoubleArrayList> sums = new ArrayList<>();

    MeasureColumns(Header header) {
        for (int column : header.others()) {
            Matcher title = TITLE.matcher(header.line.name(column));
            if (title.matches() && (columns.put(title.group(1), column) != null || columns.size() > MOST)) {
                throw header.file.malformed(
                        header.line.number(),
                        column + 1,
                        "The measure " + quote(title.group(1)) + " has a second column, or is one of more than " + MOST
                                + ". Remove it.");
            }
        }
        columns.forEach((name, column) -> sums.add(new DoubleArrayList()));
    }

    static boolean isTitle(String title) {
        return TITLE.matcher(title).matches();
    }

    /** In the order of their columns. */
    List<String> names() {
        return List.copyOf(columns.keySet());
    }

    /** An empty cell is 0. */
    double[] read(Line row, Numbers numbers) {
        return columns.isEmpty()
                ? DoubleArrays.EMPTY_ARRAY
                : columns.values().stream()
                        .mapToDouble(column -> row.cell(column).isEmpty() ? 0 : numbers.read(row, column))
                        .toArray();
    }

    void add(int choice, double weight, double[] values) {
        for (int i = 0; i < values.length; i++) {
            DoubleArrayList sum = sums.get(i);
            while (sum.size() <= choice) {
                sum.add(0);
            }
            sum.set(choice, sum.getDouble(choice) + weight * values[i]);
        }
    }

    /** Gives each choice the mean over its rows. */
    void finish(TableBuilder table, IntToDoubleFunction totalWeight) {
        Iterator<DoubleArrayList> next = sums.iterator();
        for (String name : columns.keySet()) {
            DoubleArrayList sum = next.next();
            IntStream.range(0, sum.size())
                    .forEach(choice ->
                            table.addMeasure(name, choice, sum.getDouble(choice) / totalWeight.applyAsDouble(choice)));
        }
    }
}
