package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.ModelSource;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The columns to look for in a header.
 *
 * @param given the titles that the user says some of them have; an empty one says that there is no such column
 */
record Titles(Set<Column> sought, Map<Column, String> given) {
    static final Set<Column> OF_TABLES = EnumSet.range(Column.STATE, Column.LABEL);
    static final Set<Column> OF_LOGS = Stream.concat(
                    OF_TABLES.stream(), EnumSet.range(Column.COUNT, Column.TRUNCATED).stream())
            .collect(Collectors.toCollection(() -> EnumSet.noneOf(Column.class)));

    /** With the upload's {@code columns}, of which each must be one of those sought. */
    static Titles of(Set<Column> sought, ModelSource source) {
        Faults faults = new Faults().at(ModelSource.COLUMNS);
        Map<Column, String> given = new EnumMap<>(Column.class);
        JsonNode columns = source.constants().get(ModelSource.COLUMNS);
        if (columns != null && !columns.isObject()) {
            throw faults.fatal("'columns' must be a JSON object, such as {\"episode\": \"pipe_id\"}.");
        } else if (columns != null) {
            columns.forEachEntry((name, title) -> {
                Optional<Column> column =
                        sought.stream().filter(known -> known.hasTitle(name)).findFirst();
                if (column.isEmpty()) {
                    faults.at(name)
                            .add("A table has no part " + quote(name) + ". "
                                    + Text.suggest(
                                            name,
                                            sought.stream().map(Column::title).toList()));
                } else if (!title.isString() && !title.isNull()) {
                    Scalars.mismatch(title, "the title of a column, or null for none", faults.at(name));
                } else if (title.isString() && given.containsValue(title.asString())) {
                    faults.at(name).add("The column " + quote(title.asString()) + " is given two meanings. Keep one.");
                } else {
                    given.put(column.get(), title.isNull() ? "" : title.asString());
                }
            });
        }
        faults.throwIfAny();
        return new Titles(sought, given);
    }

    Titles seeking(Set<Column> others) {
        return new Titles(others, given);
    }

    /** The same, as if the user had given a column this title. */
    Titles with(Column column, String title) {
        Map<Column, String> more = new EnumMap<>(Column.class);
        more.putAll(given);
        more.put(column, title);
        return new Titles(sought, more);
    }

    /** The column of each cell of a row, or null: as given, or else by its usual titles, or else by a loose one. */
    @Nullable
    Column[] match(Line row) {
        @Nullable Column[] columns = new Column[row.cells().size()];
        List<Column> open =
                sought.stream().filter(column -> !given.containsKey(column)).toList();
        List<String> bare = IntStream.range(0, columns.length)
                .mapToObj(i -> Column.bare(row.cell(i)))
                .toList();
        BitSet taken = new BitSet();
        given.forEach((column, title) -> {
            int place = place(row, title);
            if (place >= 0) {
                columns[place] = sought.contains(column) ? column : null;
                taken.set(place);
            }
        });
        for (int i = taken.nextClearBit(0); i < columns.length; i = taken.nextClearBit(i + 1)) {
            String title = bare.get(i);
            columns[i] = open.stream()
                    .filter(column -> column.hasBareTitle(title))
                    .findFirst()
                    .orElse(null);
        }
        for (Column column : open) {
            if (!Arrays.asList(columns).contains(column)) {
                IntStream.range(0, columns.length)
                        .filter(i -> !taken.get(i) && (columns[i] == null || columns[i] == Column.COUNT))
                        .filter(i -> column.looseRank(bare.get(i)) >= 0)
                        .boxed()
                        .min(Comparator.comparingInt(i -> column.looseRank(bare.get(i))))
                        .ifPresent(i -> columns[i] = column);
            }
        }
        return columns;
    }

    /** Where a title stands in a row, or -1. One that is spelt exactly so comes before one that is only alike. */
    static int place(Line row, String title) {
        return title.isEmpty()
                ? -1
                : IntStream.concat(
                                IntStream.range(0, row.cells().size())
                                        .filter(i -> row.name(i).equals(title.strip())),
                                IntStream.range(0, row.cells().size())
                                        .filter(i -> !Column.bare(title).isEmpty()
                                                && Column.bare(row.cell(i)).equals(Column.bare(title))))
                        .findFirst()
                        .orElse(-1);
    }
}
