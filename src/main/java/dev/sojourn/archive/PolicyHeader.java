package dev.sojourn.archive;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sojourn.distributed.Block;
import dev.sojourn.distributed.Blocks;
import dev.sojourn.engine.BoxIndex;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import dev.sojourn.solver.PolicyTable;
import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * What must be known to read a policy's chunks. Format 1 numbers the chunks as follows; each is a Zstandard frame.
 *
 * <ol>
 *   <li>Keys: the state of each row, {@link #ROWS_PER_CHUNK} at a time. Names are a JSON list, and variables are one
 *       column of 32-bit integers after another.
 *   <li>Index: as many buckets as there are chunks of keys, each a sorted list of 64-bit entries, a state's hash above
 *       its row. Neither keys nor index exist if the states fill their {@code box}, the last variable running fastest.
 *   <li>Rows, stage after stage: the length and text of a JSON list of the actions used, a 16-bit position in that list
 *       per row, and each column of doubles as eight planes of bytes, which compress far better than whole doubles.
 * </ol>
 *
 * <p>Format 2 is written only for a policy that randomises. An entry in a list of actions may then itself be a list, of
 * objects with an {@code action} and its {@code probability}, the likeliest first.
 *
 * <p>Format 3 is written only by several workers. The states fill their box, and each worker's block of rows begins a new
 * chunk.
 *
 * <p>Format 4 is format 3 with several stages. Each block has its rows stage after stage.
 *
 * <p>Format 5 is a function of the state, and has no rows. Its one chunk is the text of a {@link PolicyDocument}.
 *
 * @param states in formats 3 and 4, no more than an {@code int} holds; {@link #rows} is always right
 * @param split null but in those two
 * @param stateVariables null if states are names, and likewise {@code actionVariables}
 * @param ascii whether every name is plain ASCII
 */
public record PolicyHeader(
        int formatVersion,
        @Nullable List<Variable> stateVariables,
        @Nullable List<Variable> actionVariables,
        List<String> columns,
        int states,
        int stages,
        boolean staged,
        boolean box,
        boolean fallback,
        boolean ascii,
        @Nullable Split split) {

    /** How the rows are numbered and cut. {@code leading} is the position of the variable that runs slowest. */
    public record Split(
            int leading,
            @ApiStatus.Internal @JsonProperty("blocks") Blocks parts) {
        @ApiStatus.Internal
        @JsonCreator
        public Split {}

        /** @deprecated It names a type that is not offered. */
        @Deprecated
        @SuppressWarnings("InlineMeSuggester")
        public Split(int leading, dev.sojourn.engine.internal.split.Blocks blocks) {
            this(leading, new Blocks(blocks.cuts()));
        }

        /** @deprecated Likewise. */
        @Deprecated
        public dev.sojourn.engine.internal.split.Blocks blocks() {
            return new dev.sojourn.engine.internal.split.Blocks(parts.cuts());
        }
    }

    /** The header of a policy that one worker wrote. */
    public PolicyHeader(
            int formatVersion,
            @Nullable List<Variable> stateVariables,
            @Nullable List<Variable> actionVariables,
            List<String> columns,
            int states,
            int stages,
            boolean staged,
            boolean box,
            boolean fallback,
            boolean ascii) {
        this(
                formatVersion,
                stateVariables,
                actionVariables,
                columns,
                states,
                stages,
                staged,
                box,
                fallback,
                ascii,
                null);
    }

    public static final int FORMAT_VERSION = 1;
    static final int RANDOMISED_VERSION = 2;
    static final int SPLIT_VERSION = 3;
    static final int SPLIT_STAGES_VERSION = 4;

    @ApiStatus.Internal
    public static final int FUNCTION_VERSION = 5;

    static final int ROWS_PER_CHUNK = 8192;

    static PolicyHeader of(PolicyTable policy) {
        boolean ascii = Stream.of(policy.states(), policy.actions())
                .flatMap(space -> space instanceof Names names
                        ? names.names().stream()
                        : space.variables().stream()
                                .flatMap(v -> Stream.concat(Stream.of(v.name()), v.symbols().stream())))
                .allMatch(name -> name.chars().allMatch(c -> c < 0x80));
        Split split = policy.index().held() instanceof Block block
                ? new Split(block.leadingVariable(), block.blocks())
                : null;
        return new PolicyHeader(
                split != null
                        ? policy.stages().size() > 1 ? SPLIT_STAGES_VERSION : SPLIT_VERSION
                        : policy.stages().stream()
                                        .allMatch(stage -> stage.rule().draws().isEmpty())
                                ? FORMAT_VERSION
                                : RANDOMISED_VERSION,
                variables(policy.states()),
                variables(policy.actions()),
                List.copyOf(policy.first().columns().keySet()),
                (int) Math.min(
                        Integer.MAX_VALUE,
                        policy.index().held().states(policy.index().size())),
                policy.stages().size(),
                policy.staged(),
                split != null || (policy.states() instanceof Grid && policy.index() instanceof BoxIndex),
                policy.fallback(),
                ascii,
                split);
    }

    static PolicyHeader of(PolicyFunction function) {
        return new PolicyHeader(
                FUNCTION_VERSION,
                variables(function.states()),
                variables(function.actions()),
                List.of(),
                0,
                function.stages(),
                function.stages() > 1,
                false,
                false,
                false);
    }

    /** The number of chunks that a table has in all. */
    int chunks() {
        return (int) (place(stages - 1, rows() - 1) / ROWS_PER_CHUNK + 1);
    }

    /** The number of states. */
    public long rows() {
        return split == null ? states : split.parts().states();
    }

    /** Where a row stands: the number of its chunk times {@link #ROWS_PER_CHUNK}, plus its place in that. */
    long place(int stage, long row) {
        if (split == null) {
            return 2L * keyChunks() * ROWS_PER_CHUNK + (long) stage * states + row;
        }
        Blocks blocks = split.parts();
        int block = blocks.blockOf(row);
        return (long) blocks.firstChunk(block, ROWS_PER_CHUNK, stages) * ROWS_PER_CHUNK
                + (long) stage * blocks.size(block)
                + row
                - blocks.first(block);
    }

    private static @Nullable List<Variable> variables(Space space) {
        return space instanceof Grid ? space.variables() : null;
    }

    /** The number of chunks of keys, and of buckets. */
    int keyChunks() {
        return box ? 0 : (states - 1) / ROWS_PER_CHUNK + 1;
    }

    int bucketOf(int hash) {
        return Integer.remainderUnsigned(hash, keyChunks());
    }

    /** Part of the format, so it rests on nothing that a library may change. */
    static int hash(int[] key) {
        int hash = 0;
        for (int part : key) {
            hash = (hash + part) * 0x9E3779B1;
            hash ^= hash >>> 15;
        }
        return hash;
    }

    static int hash(String name) {
        return hash(name.chars().toArray());
    }
}
