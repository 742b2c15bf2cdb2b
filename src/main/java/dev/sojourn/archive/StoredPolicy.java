package dev.sojourn.archive;

import com.github.luben.zstd.Zstd;
import dev.sojourn.engine.BoxIndex;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Grid;
import dev.sojourn.solver.PolicyTable;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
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
    private final @Nullable BoxIndex box;

    /** @param capacity how many decoded chunks to keep at most */
    public StoredPolicy(PolicyHeader header, IntFunction<byte[]> chunks, int capacity) {
        if (header.formatVersion() != PolicyHeader.FORMAT_VERSION) {
            throw new IllegalStateException(
                    "This policy has format " + header.formatVersion() + ", which needs a newer Sojourn.");
        }
        this.header = header;
        this.chunks = chunks;
        this.capacity = capacity;
        this.grid = header.stateVariables() == null ? null : new Grid(header.stateVariables());
        this.box = grid != null && header.box() ? new BoxIndex(grid) : null;
    }

    public static StoredPolicy inMemory(PolicyTable policy) {
        List<byte[]> chunks = new ArrayList<>();
        return new StoredPolicy(PolicyWriter.write(policy, chunks::add), chunks::get, Integer.MAX_VALUE);
    }

    public PolicyHeader header() {
        return header;
    }

    /** The variables of the states, or null if they are names. */
    public @Nullable Grid grid() {
        return grid;
    }

    /** The row of a state with variables, or -1. */
    public int rowOf(int[] state) {
        if (box != null) {
            return box.indexOf(state);
        }
        int[] found = new int[state.length];
        return search(PolicyHeader.hash(state), row -> {
            readState(row, found);
            return Arrays.equals(found, state);
        });
    }

    /** The row of a named state, or -1. */
    public int rowOf(String name) {
        return search(PolicyHeader.hash(name), row -> name(row).equals(name));
    }

    private int search(int hash, IntPredicate matches) {
        long[] entries = chunk(header.keyChunks() + header.bucketOf(hash), long[].class, bytes -> {
            long[] all = new long[bytes.length / Long.BYTES];
            ByteBuffer.wrap(bytes).asLongBuffer().get(all);
            return all;
        });
        int found = Arrays.binarySearch(entries, (long) hash << 32);
        for (int i = found >= 0 ? found : -found - 1; i < entries.length && entries[i] >> 32 == hash; i++) {
            if (matches.test((int) entries[i])) {
                return (int) entries[i];
            }
        }
        return -1;
    }

    public String name(int row) {
        return chunk(row / ROWS, String[].class, bytes -> Json.MAPPER.readValue(bytes, String[].class))[row % ROWS];
    }

    public void readState(int row, int[] state) {
        if (box != null) {
            box.read(row, state);
            return;
        }
        IntBuffer columns = chunk(
                row / ROWS, IntBuffer.class, bytes -> ByteBuffer.wrap(bytes).asIntBuffer());
        for (int variable = 0; variable < state.length; variable++) {
            state[variable] = columns.get(variable * (columns.limit() / state.length) + row % ROWS);
        }
    }

    /** A name or an object; JSON's null where the action is drawn at random. */
    public JsonNode action(int stage, int row) {
        return rows(stage, row).action((int) (place(stage, row) % ROWS));
    }

    public double number(int stage, int row, int column) {
        return rows(stage, row).number(column, (int) (place(stage, row) % ROWS));
    }

    private long place(int stage, int row) {
        return (long) stage * header.states() + row;
    }

    private RowChunk rows(int stage, int row) {
        return chunk(
                2 * header.keyChunks() + (int) (place(stage, row) / ROWS),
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
