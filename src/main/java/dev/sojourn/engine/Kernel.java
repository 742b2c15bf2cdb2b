package dev.sojourn.engine;

import dev.sojourn.process.Factors;

/** The Bellman update of a run of states. The two implementations give the same results, bit for bit. */
public abstract sealed class Kernel permits ScalarKernel, VectorKernel {
    private static final boolean VECTORS =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    /** The vector kernel if the JVM was started with {@code --add-modules jdk.incubator.vector}. */
    public static Kernel fastest() {
        return VECTORS ? VectorKernel.create() : scalar();
    }

    public static Kernel scalar() {
        return new ScalarKernel();
    }

    /** Such as {@code scalar} or {@code vector-512}. */
    public abstract String name();

    /** Writes the run's updated values to {@code out}, from {@code outStart} on. {@code out} may be the input only if the run is one state. */
    abstract void update(StateRun run, Sweep sweep, double step, double[] out, int outStart, Scratch scratch);

    /** Writes the position of each state's best choice; of equals, the first. The terms that all choices share play no part. */
    abstract void choose(StateRun run, double[] values, int[] choice, Scratch scratch);

    /**
     * Applies some rows of a stage to {@code width} columns. Those of input row j start at {@code in[j × width]}, and those
     * of output row r at {@code out[outStart + r × outStride]}.
     */
    abstract void mix(Factors.Block block, double[] in, int width, double[] out, int outStart, int outStride);
}
