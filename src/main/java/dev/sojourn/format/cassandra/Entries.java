package dev.sojourn.format.cassandra;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.mdp.Names;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The entries of one letter: T, O or R. They are kept as written, under their indexes but the last, with wildcards. A row
 * is made on demand by replaying in order those that match it, so that later entries override earlier ones.
 */
final class Entries {
    private static final int ANY = -1;

    private final Words words;
    private final List<Dimension> dimensions;
    private final int width;
    private final Map<IntList, List<Edit>> edits = new HashMap<>();
    private final BitSet wildcardPatterns = new BitSet();
    private int count;

    /** What one index runs over. */
    record Dimension(Names names, String what) {}

    /** A row: {@code fill} in every column that {@code set} lacks. {@code line} is that of the last entry for it. */
    static final class Row {
        final Int2DoubleMap set = new Int2DoubleLinkedOpenHashMap();
        double fill;
        int line;

        double get(int column) {
            return set.getOrDefault(column, fill);
        }

        void reset(double value) {
            set.clear();
            fill = value;
        }
    }

    /** {@code change} takes the row and the index before the last. */
    private record Edit(int order, int line, ObjIntConsumer<Row> change) {}

    Entries(Words words, List<Dimension> dimensions) {
        this.words = words;
        this.dimensions = dimensions;
        this.width = dimensions.get(dimensions.size() - 1).names().names().size();
    }

    /** Reads an entry after its letter. {@code start} is what the keyword {@code reset} stands for. */
    void read(double[] start) {
        IntArrayList key = new IntArrayList();
        while (key.size() < dimensions.size() && words.skip(":")) {
            Dimension dimension = dimensions.get(key.size());
            key.add(words.skip("*") ? ANY : words.position(words.take(), dimension.names(), dimension.what()));
        }
        int open = dimensions.size() - key.size();
        if (open == 0) {
            readCell(key);
        } else if (open > 2) {
            throw words.fault("The entry names too few indexes. Add the "
                    + dimensions.get(key.size()).what() + ", or '*'.");
        } else if (words.peek(0).equals("uniform")
                || words.peek(0).equals("identity")
                || words.peek(0).equals("reset")) {
            readKeyword(open == 2 ? with(key, ANY) : key, start);
        } else {
            for (int row = 0;
                    row
                            < (open == 1
                                    ? 1
                                    : dimensions.get(key.size()).names().names().size());
                    row++) {
                DoubleArrayList values = new DoubleArrayList();
                IntStream.range(0, width).forEach(column -> values.add(words.number()));
                add(open == 1 ? key : with(key, row), true, dense(values.toDoubleArray()));
            }
        }
    }

    private void readCell(IntArrayList key) {
        // Files without observations often keep the wildcard for them in their rewards.
        if (words.peek(0).equals(":") && words.peek(1).equals("*")) {
            words.take();
            words.take();
        }
        int column = key.popInt();
        double value = words.number();
        add(
                key,
                column == ANY,
                column == ANY ? (row, own) -> row.reset(value) : (row, own) -> row.set.put(column, value));
    }

    private void readKeyword(IntList key, double[] start) {
        String keyword = words.take();
        if (!keyword.equals("uniform") && width != start.length) {
            throw words.fault(quote(keyword) + " needs a column for each state. Write the numbers out.");
        }
        add(
                key,
                true,
                switch (keyword) {
                    case "uniform" -> (row, own) -> row.reset(1.0 / width);
                    case "reset" -> dense(start);
                    default ->
                        (row, own) -> {
                            row.reset(0);
                            row.set.put(own, 1);
                        };
                });
    }

    private static ObjIntConsumer<Row> dense(double[] values) {
        int[] columns = IntStream.range(0, values.length)
                .filter(column -> values[column] != 0)
                .toArray();
        double[] kept =
                Arrays.stream(columns).mapToDouble(column -> values[column]).toArray();
        return (row, own) -> {
            row.reset(0);
            IntStream.range(0, columns.length).forEach(i -> row.set.put(columns[i], kept[i]));
        };
    }

    private static IntList with(IntList key, int index) {
        IntArrayList longer = new IntArrayList(key);
        longer.add(index);
        return longer;
    }

    private void add(IntList key, boolean coversRow, ObjIntConsumer<Row> change) {
        List<Edit> earlier = edits.computeIfAbsent(key, unseen -> new ArrayList<>());
        if (coversRow) {
            earlier.clear();
        }
        earlier.add(new Edit(count++, words.line(), change));
        wildcardPatterns.set(IntStream.range(0, key.size())
                .map(i -> key.getInt(i) == ANY ? 1 << i : 0)
                .sum());
    }

    Row row(int... indexes) {
        List<Edit> matching = new ArrayList<>();
        int[] key = new int[indexes.length];
        wildcardPatterns.stream().forEach(pattern -> {
            Arrays.setAll(key, i -> ((pattern >> i) & 1) == 1 ? ANY : indexes[i]);
            matching.addAll(edits.getOrDefault(IntArrayList.wrap(key), List.of()));
        });
        matching.sort(Comparator.comparingInt(Edit::order));
        Row row = new Row();
        for (Edit edit : matching) {
            edit.change().accept(row, indexes[indexes.length - 1]);
            row.line = edit.line();
        }
        return row;
    }
}
