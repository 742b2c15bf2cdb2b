package dev.sojourn.parts.policy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The choices in every state of one part, for one value of the shared variables. Two tables with the same numbers are equal.
 *
 * @param first where each state's choices begin, and where the last one's end
 * @param options for each shared decision that the part reads, how many options it has. Option 0 stands for all the values that
 *     do not concern it.
 * @param actions {@code width} for each choice: its option of each shared decision, and then its own decisions
 * @param uses {@code useCount} for each choice
 * @param ahead for each choice, which distribution the next state has. Its entries run from {@code firstEntry}.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Choices(
        int[] first,
        double[] cost,
        int[] options,
        int width,
        int[] actions,
        int useCount,
        double[] uses,
        int[] ahead,
        int[] firstEntry,
        int[] target,
        double[] chance) {

    public int states() {
        return first.length - 1;
    }

    public int distributions() {
        return firstEntry.length - 1;
    }

    /** The mean, under one distribution, of the values that begin at an offset. */
    public double mean(int distribution, double[] values, int offset) {
        double sum = 0;
        for (int entry = firstEntry[distribution], end = firstEntry[distribution + 1]; entry < end; entry++) {
            sum += chance[entry] * values[offset + target[entry]];
        }
        return sum;
    }

    public long numbers() {
        return first.length + 2L * cost.length + actions.length + uses.length + firstEntry.length + 2L * target.length;
    }

    /** Whether its arrays agree with each other, as those from a file may not. */
    boolean isSound() {
        return Ranges.rises(first, cost.length)
                && Ranges.rises(firstEntry, target.length)
                && chance.length == target.length
                && width >= options.length
                && actions.length == (long) width * cost.length
                && uses.length == (long) useCount * cost.length
                && ahead.length == cost.length
                && Ranges.below(ahead, distributions());
    }

    private Object[] fields() {
        return new Object[] {first, cost, options, width, actions, useCount, uses, ahead, firstEntry, target, chance};
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Choices that && Arrays.deepEquals(fields(), that.fields());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(fields());
    }
}
