package dev.sojourn.expression.columns;

import dev.sojourn.expression.Operator;

/**
 * Arithmetic on columns of floats, one lane for each run. The two implementations give the same bits. An operation without a
 * value gives 0, since a lane may be in a branch that it does not take.
 */
public abstract sealed class Lanes permits ScalarLanes, VectorLanes {
    public static final int COUNT = 128;
    /** The lanes that share one set of weights. No vector is wider. */
    public static final int BLOCK = 16;

    private static final boolean VECTORS =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    public static Lanes fastest() {
        return VECTORS ? VectorLanes.create() : scalar();
    }

    public static Lanes scalar() {
        return new ScalarLanes();
    }

    /** Applies a strict operator. One that takes a single operand ignores the second. */
    abstract void apply(Operator operator, float[] a, float[] b, float[] out);

    abstract void choose(float[] condition, float[] then, float[] otherwise, float[] out);

    /** Writes {@code (in − mean) × scale}, kept within ± a limit. */
    public abstract void standardise(float[] in, float mean, float scale, float limit, float[] out);

    /**
     * One layer of a network, on the block of lanes from {@code lane} on. From {@code at} on, the weights hold a bias for each
     * output, and then for each input its weight in each output.
     *
     * @param rectified whether to write the positive part of each sum, or to add the sum to what is there
     */
    public abstract void layer(float[][] in, float[] weights, int at, float[][] out, int lane, boolean rectified);
}
