package dev.sojourn.archive;

import static java.util.Objects.requireNonNull;

import com.github.luben.zstd.Zstd;
import dev.sojourn.distributed.GridNumbering;
import dev.sojourn.input.Json;
import dev.sojourn.learning.policy.PolicyDocument;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.mdp.Grid;
import dev.sojourn.parts.policy.PartsPolicy;
import dev.sojourn.solver.PolicyTable;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a policy from its chunks, fetching each when it is needed. It is safe to share between threads. */
public final class StoredPolicy {
    /** Enough for a scan or for lookups in the order of rows, in a few megabytes. */
    public static final int FEW_CHUNKS = 24;

    private static final int ROWS = PolicyHeader.ROWS_PER_CHUNK;

    private final PolicyHeader header;
    private final IntFunction<byte[]> chunks;
    private final int capacity;
    private final Map<Integer, Object> decoded = new ConcurrentHashMap<>();
    private final @Nullable Grid grid;
    private final @Nullable GridNumbering box;

    /** @param capacity how many decoded chunks to keep at most */
    public StoredPolicy(PolicyHeader header, IntFunction<byte[]> chunks, int capacity) {
        if (header.formatVersion() > PolicyHeader.FUNCTION_VERSION) {
            throw new IllegalStateException(
                    "This policy has format " + header.formatVersion() + ", which needs a newer Sojourn.");
        }
        this.header = header;
        this.chunks = chunks;
        this.capacity = capacity;
        this.grid = header.stateVariables() == null ? null : new Grid(header.stateVariables());
        this.box = grid != null && header.box()
                ? new GridNumbering(
                        grid, header.split() == null ? 0 : header.split().leading())
                : null;
    }

    public static StoredPolicy inMemory(PolicyTable policy) {
        List<byte[]> chunks = new ArrayList<>();
        return new StoredPolicy(PolicyWriter.write(policy, chunks::add), chunks::get, Integer.MAX_VALUE);
    }

    public PolicyHeader header() {
        return header;
    }

    /** What a policy that was learned, or is a rule, has in place of rows. */
    @ApiStatus.Internal
    public Optional<PolicyFunction> function() {
        return header.formatVersion() == PolicyHeader.FUNCTION_VERSION
                ? Optional.of(chunk(0, PolicyFunction.class, bytes -> PolicyDocument.read(Json.MAPPER.readTree(bytes))))
                : Optional.empty();
    }

    /** A chunk as it is stored. */
    byte[] raw(int number) {
        return chunks.apply(number);
    }

    /** The variables of the states, or null if they are names. */
    public @Nullable Grid grid() {
        return grid;
    }

    /** The same as {@link #locate}, for a policy whose rows an {@code int} can count. */
    public int rowOf(int[] state) {
        return Math.toIntExact(locate(state));
    }

    /** The row of a state with variables, or -1. */
    public long locate(int[] state) {
        return box != null ? box.numberOf(state) : rowsOfPoints(List.of(state))[0];
    }

    /** The row of a named state, or -1. */
    public int rowOf(String name) {
        return (int) rowsOfNames(List.of(name))[0];
    }

    /** The same for many states at once, reading no chunk twice. */
    public long[] rowsOfPoints(List<int[]> states) {
        if (box != null) {
            return states.stream().mapToLong(box::numberOf).toArray();
        }
        int[] found = new int[requireNonNull(grid).dimension()];
        return search(states, PolicyHeader::hash, (state, row) -> {
            readState(row, found);
            return Arrays.equals(found, state);
        });
    }

    public long[] rowsOfNames(List<String> names) {
        return search(names, PolicyHeader::hash, (name, row) -> name(row).equals(name));
    }

    /** Goes through the buckets in order for the rows that have the right hashes, and then through those rows in order. */
    private <K> long[] search(List<K> keys, ToIntFunction<K> hashOf, BiPredicate<K, Integer> matches) {
        long[] byBucket = new long[keys.size()];
        Arrays.setAll(byBucket, i -> ((long) header.bucketOf(hashOf.applyAsInt(keys.get(i))) << 32) | i);
        Arrays.sort(byBucket);
        LongArrayList byRow = new LongArrayList(keys.size());
        for (long key : byBucket) {
            int hash = hashOf.applyAsInt(keys.get((int) key));
            long[] entries = bucket((int) (key >> 32));
            int found = Arrays.binarySearch(entries, (long) hash << 32);
            for (int i = found >= 0 ? found : -found - 1; i < entries.length && entries[i] >> 32 == hash; i++) {
                byRow.add((entries[i] << 32) | (int) key);
            }
        }
        byRow.unstableSort(null);
        long[] rows = new long[keys.size()];
        Arrays.fill(rows, -1);
        for (int i = 0; i < byRow.size(); i++) {
            int key = (int) byRow.getLong(i);
            int row = (int) (byRow.getLong(i) >> 32);
            rows[key] = matches.test(keys.get(key), row) ? row : rows[key];
        }
        return rows;
    }

    private long[] bucket(int number) {
        return chunk(header.keyChunks() + number, long[].class, bytes -> {
            long[] all = new long[bytes.length / Long.BYTES];
            ByteBuffer.wrap(bytes).asLongBuffer().get(all);
            return all;
        });
    }

    /** About how much heap it takes once every chunk has been decoded. */
    public long decodedBytes() {
        return function()
                        .map(function -> 200L * function.form().frameSize()
                                + 8L * function.weights().values().length
                                + 8 * function.parts().map(PartsPolicy::numbers).orElse(0L))
                        .orElse(0L)
                + header.rows()
                        * (header.stages() * (2L + 8L * header.columns().size())
                                + (box != null ? 0 : grid == null ? 72 : 8 + 4L * grid.dimension()));
    }

    public String name(int row) {
        return chunk(row / ROWS, String[].class, bytes -> Json.MAPPER.readValue(bytes, String[].class))[row % ROWS];
    }

    public void readState(int row, int[] state) {
        readState((long) row, state);
    }

    public void readState(long row, int[] state) {
        if (box != null) {
            box.read(row, state);
            return;
        }
        IntBuffer columns = chunk(
                (int) (row / ROWS),
                IntBuffer.class,
                bytes -> ByteBuffer.wrap(bytes).asIntBuffer());
        for (int variable = 0; variable < state.length; variable++) {
            state[variable] = columns.get(variable * (columns.limit() / state.length) + (int) (row % ROWS));
        }
    }

    /** Whether some state draws among actions by stated chances. */
    public boolean randomises() {
        return header.formatVersion() == PolicyHeader.RANDOMISED_VERSION;
    }

    /** A name or an object, which is the likeliest if there is a {@link #distribution}; JSON's null where all are equally likely. */
    public JsonNode action(int stage, long row) {
        JsonNode entry = entry(stage, row);
        return entry.isArray() ? entry.get(0).get("action") : entry;
    }

    public JsonNode action(int stage, int row) {
        return action(stage, (long) row);
    }

    /** A list of objects with an {@code action} and its {@code probability}, or null if the row does not randomise. */
    public @Nullable JsonNode distribution(int stage, long row) {
        JsonNode entry = entry(stage, row);
        return entry.isArray() ? entry : null;
    }

    private JsonNode entry(int stage, long row) {
        long place = header.place(stage, row);
        return rowsAt(place).action((int) (place % ROWS));
    }

    public double number(int stage, int row, int column) {
        return number(stage, (long) row, column);
    }

    public double number(int stage, long row, int column) {
        long place = header.place(stage, row);
        return rowsAt(place).number(column, (int) (place % ROWS));
    }

    private RowChunk rowsAt(long place) {
        return chunk(
                (int) (place / ROWS),
                RowChunk.class,
                bytes -> RowChunk.decode(bytes, header.columns().size()));
    }

    private <T> T chunk(int number, Class<T> type, Function<byte[], T> decoder) {
        Object chunk = decoded.get(number);
        if (chunk == null) {
            if (decoded.size() >= capacity) {
                decoded.clear();
            }
            chunk = decoder.apply(Zstd.decompress(chunks.apply(number)));
            decoded.put(number, chunk);
        }
        return type.cast(chunk);
    }
}
