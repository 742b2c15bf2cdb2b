package dev.sojourn.parts.policy;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Checks on the arrays of a stored policy. */
final class Ranges {
    private Ranges() {}

    static boolean below(int[] positions, long limit) {
        return Arrays.stream(positions).allMatch(position -> position >= 0 && position < limit);
    }

    /** Whether they can be where the pieces of a list begin, with its end last. */
    static boolean rises(int[] starts, int end) {
        return starts.length > 0
                && starts[0] == 0
                && starts[starts.length - 1] == end
                && IntStream.range(1, starts.length).allMatch(i -> starts[i - 1] <= starts[i]);
    }
}
