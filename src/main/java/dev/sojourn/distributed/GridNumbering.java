package dev.sojourn.distributed;

import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;

/**
 * Numbers all the points of a space in 64 bits. One leading variable runs slowest, and of the others the last fastest. With
 * the first one leading, these are the numbers of {@code BoxIndex}, whose 32-bit arithmetic builds a model a tenth faster.
 */
public final class GridNumbering {
    private final int[] min;
    private final int[] length;
    private final long[] stride;
    private final int leading;
    private final long size;

    public GridNumbering(Space space, int leading) {
        this.leading = leading;
        min = space.variables().stream().mapToInt(Variable::min).toArray();
        length = space.variables().stream()
                .mapToInt(variable -> Math.toIntExact(variable.size()))
                .toArray();
        size = space.size().longValueExact();
        stride = new long[min.length];
        long step = 1;
        for (int i = min.length - 1; i >= 0; i--) {
            stride[i] = i == leading ? size / length[i] : step;
            step *= i == leading ? 1 : length[i];
        }
    }

    public long size() {
        return size;
    }

    public int leading() {
        return leading;
    }

    /** The number of a point, or -1 if it lies outside the space. */
    public long numberOf(int[] state) {
        long number = 0;
        for (int i = 0; i < min.length; i++) {
            int digit = state[i] - min[i];
            if (digit < 0 || digit >= length[i]) {
                return -1;
            }
            number += digit * stride[i];
        }
        return number;
    }

    public void read(long number, int[] state) {
        long rest = number;
        for (int i = min.length - 1; i >= 0; i--) {
            if (i != leading) {
                state[i] = min[i] + (int) (rest % length[i]);
                rest /= length[i];
            }
        }
        if (leading < min.length) {
            state[leading] = min[leading] + (int) rest;
        }
    }
}
