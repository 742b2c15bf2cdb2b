package dev.sojourn.archive;

import dev.sojourn.engine.BoxIndex;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import dev.sojourn.solver.PolicyTable;
import java.util.List;
import java.util.stream.Stream;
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
        boolean ascii) {
    public static final int FORMAT_VERSION = 1;
    static final int RANDOMISED_VERSION = 2;
    static final int ROWS_PER_CHUNK = 8192;

    static PolicyHeader of(PolicyTable policy) {
        boolean ascii = Stream.of(policy.states(), policy.actions())
                .flatMap(space -> space instanceof Names names
                        ? names.names().stream()
                        : space.variables().stream()
                                .flatMap(v -> Stream.concat(Stream.of(v.name()), v.symbols().stream())))
                .allMatch(name -> name.chars().allMatch(c -> c < 0x80));
        return new PolicyHeader(
                policy.first().rule().lotteries().isEmpty() ? FORMAT_VERSION : RANDOMISED_VERSION,
                variables(policy.states()),
                variables(policy.actions()),
                List.copyOf(policy.first().columns().keySet()),
                policy.index().size(),
                policy.stages().size(),
                policy.staged(),
                policy.states() instanceof Grid && policy.index() instanceof BoxIndex,
                policy.fallback(),
                ascii);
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
