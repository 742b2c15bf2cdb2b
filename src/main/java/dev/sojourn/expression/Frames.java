package dev.sojourn.expression;

import java.util.Arrays;

/** Moves points into and out of the frames that expressions read. */
public final class Frames {
    private Frames() {}

    /** Writes a point from the slot {@code first} on, and returns the frame. */
    public static double[] load(int[] point, double[] frame, int first) {
        for (int i = 0; i < point.length; i++) {
            frame[first + i] = point[i];
        }
        return frame;
    }

    public static int[] point(double[] frame, int first, int count) {
        return Arrays.stream(frame, first, first + count)
                .mapToInt(value -> (int) value)
                .toArray();
    }
}
