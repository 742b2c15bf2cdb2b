package dev.sojourn.engine;

import dev.sojourn.mdp.Names;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;

/** Numbers states whose names are whole numbers in the order of those numbers, however the model lists them. */
@ApiStatus.Internal
public final class NumericOrder implements StateIndex {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d{1,18}");

    private final int[] positions;
    private final int[] numbers;

    private NumericOrder(long[] values) {
        positions = IntStream.range(0, values.length).toArray();
        IntArrays.mergeSort(positions, (a, b) -> Long.compare(values[a], values[b]));
        numbers = new int[values.length];
        IntStream.range(0, values.length).forEach(number -> numbers[positions[number]] = number);
    }

    /** Empty if some name is not a whole number, or if they are in order already. */
    public static Optional<StateIndex> of(Names states) {
        Matcher whole = WHOLE.matcher("");
        if (!states.names().stream().allMatch(name -> whole.reset(name).matches())) {
            return Optional.empty();
        }
        long[] values = states.names().stream().mapToLong(Long::parseLong).toArray();
        return IntStream.range(1, values.length).allMatch(i -> values[i - 1] <= values[i])
                ? Optional.empty()
                : Optional.of(new NumericOrder(values));
    }

    @Override
    public int size() {
        return numbers.length;
    }

    @Override
    public int indexOf(int[] state) {
        return state[0] >= 0 && state[0] < numbers.length ? numbers[state[0]] : -1;
    }

    @Override
    public void read(int index, int[] state) {
        state[0] = positions[index];
    }
}
