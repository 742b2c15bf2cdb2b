package dev.sojourn.archive;

import com.github.luben.zstd.Zstd;
import dev.sojourn.distributed.Block;
import dev.sojourn.input.Json;
import dev.sojourn.learning.policy.PolicyDocument;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Policy;
import dev.sojourn.solver.FoundPolicy;
import dev.sojourn.solver.PolicyTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.NullNode;

/** Cuts a policy into the chunks that {@link PolicyHeader} describes, holding one at a time. */
public final class PolicyWriter {
    private static final int ROWS = PolicyHeader.ROWS_PER_CHUNK;

    private final PolicyTable policy;
    private final PolicyHeader header;
    private final Consumer<byte[]> chunks;
    private final int[] state;

    private PolicyWriter(PolicyTable policy, Consumer<byte[]> chunks) {
        this.policy = policy;
        this.header = PolicyHeader.of(policy);
        this.chunks = chunks;
        this.state = new int[policy.states().dimension()];
    }

    /** The number of the first chunk that {@link #write} hands over. It is 0 unless the policy is one block of a larger one. */
    public static int firstChunk(PolicyTable policy) {
        return policy.index().held() instanceof Block block
                ? block.blocks().firstChunk(block.rank(), ROWS, policy.stages().size())
                : 0;
    }

    /** Hands the chunks over in the order of their numbers. */
    public static PolicyHeader write(PolicyTable policy, Consumer<byte[]> chunks) {
        PolicyWriter writer = new PolicyWriter(policy, chunks);
        if (!writer.header.box()) {
            writer.writeIndex(writer.writeKeys());
        }
        long rows = (long) policy.index().size() * writer.header.stages();
        for (long first = 0; first < rows; first += ROWS) {
            writer.emit(writer.rows(first, (int) Math.min(ROWS, rows - first)).encode());
        }
        return writer.header;
    }

    /** The same for a policy of any kind. */
    @ApiStatus.Internal
    public static PolicyHeader store(FoundPolicy policy, Consumer<byte[]> chunks) {
        if (policy instanceof PolicyFunction function) {
            chunks.accept(Zstd.compress(Json.MAPPER.writeValueAsBytes(PolicyDocument.write(function)), 1));
            return PolicyHeader.of(function);
        } else if (policy instanceof CopiedPolicy copy) {
            PolicyHeader header = copy.original().header();
            IntStream.range(0, header.chunks()).mapToObj(copy.original()::raw).forEach(chunks);
            return header;
        }
        return write(policy.table().orElseThrow(), chunks);
    }

    private int[] writeKeys() {
        int[] hashes = new int[header.states()];
        for (int first = 0; first < hashes.length; first += ROWS) {
            int count = Math.min(ROWS, hashes.length - first);
            List<String> names = new ArrayList<>();
            ByteBuffer columns = ByteBuffer.allocate(Integer.BYTES * count * state.length);
            for (int i = 0; i < count; i++) {
                policy.index().read(first + i, state);
                if (policy.states() instanceof Names named) {
                    names.add(named.describe(state));
                }
                hashes[first + i] = names.isEmpty() ? PolicyHeader.hash(state) : PolicyHeader.hash(names.get(i));
                for (int variable = 0; variable < state.length; variable++) {
                    columns.putInt(Integer.BYTES * (variable * count + i), state[variable]);
                }
            }
            emit(names.isEmpty() ? columns.array() : Json.MAPPER.writeValueAsBytes(names));
        }
        return hashes;
    }

    private void writeIndex(int[] hashes) {
        Grouping buckets = new Grouping(hashes.length, header.keyChunks(), row -> header.bucketOf(hashes[row]));
        for (int bucket = 0; bucket < buckets.groups(); bucket++) {
            ByteBuffer entries = ByteBuffer.allocate(Long.BYTES * buckets.size(bucket));
            Arrays.stream(buckets.members(bucket))
                    .mapToLong(row -> ((long) hashes[row] << 32) | row)
                    .sorted()
                    .forEach(entries::putLong);
            emit(entries.array());
        }
    }

    private RowChunk rows(long first, int count) {
        ArrayNode actions = JsonNodeFactory.instance.arrayNode();
        Object2IntMap<int[]> known = new Object2IntOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);
        IntArrayList codeOfKey = new IntArrayList();
        char[] codes = new char[count];
        double[][] columns = new double[header.columns().size()][count];
        int[] action = new int[policy.actions().dimension()];
        int states = policy.index().size();
        for (int i = 0; i < count; ) {
            PolicyTable.Stage stage = policy.stages().get((int) ((first + i) / states));
            IntToDoubleFunction[] numbers = stage.columns().values().toArray(IntToDoubleFunction[]::new);
            for (int row = (int) ((first + i) % states); row < states && i < count; row++, i++) {
                int key = stage.rule().key(row);
                while (key >= codeOfKey.size()) {
                    codeOfKey.add(0);
                }
                int code = key < 0 ? -1 : codeOfKey.getInt(key) - 1;
                if (stage.rule().draws().containsKey(row)) {
                    policy.index().read(row, state);
                    code = actions.size();
                    ArrayNode options = actions.addArray();
                    for (Policy.Option option : stage.rule().distribution(row, state)) {
                        options.addObject()
                                .set("action", Json.tree(policy.actions().describe(option.action())))
                                .put("probability", option.probability());
                    }
                } else if (code < 0) {
                    policy.index().read(row, state);
                    int[] point = stage.rule().read(row, state, action) ? action : IntArrays.EMPTY_ARRAY;
                    code = known.getOrDefault(point, actions.size());
                    if (code == actions.size()) {
                        known.put(point.clone(), code);
                        actions.add(
                                point == action
                                        ? Json.tree(policy.actions().describe(action))
                                        : NullNode.getInstance());
                    }
                    if (key >= 0) {
                        codeOfKey.set(key, code + 1);
                    }
                }
                codes[i] = (char) code;
                for (int column = 0; column < numbers.length; column++) {
                    columns[column][i] = numbers[column].applyAsDouble(row);
                }
            }
        }
        return new RowChunk(actions, codes, columns);
    }

    private void emit(byte[] raw) {
        chunks.accept(Zstd.compress(raw, 1));
    }
}
