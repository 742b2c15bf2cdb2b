package dev.sojourn.engine;

/** How much floating-point arithmetic can be off. Every proven bound is widened by these amounts. */
public final class Rounding {
    /** The largest relative error of one operation on doubles. */
    public static final double UNIT = 0x1p-53;

    private Rounding() {}

    /**
     * The error of a residual with so many entries, relative to the sum of its terms' magnitudes. Each entry costs one
     * rounding in that sum and one in the sum that rescaled the probabilities. The constant covers the rest: reading
     * decimals, the change of time scale, and the difference and product in each term.
     */
    public static double ofResidual(int entries) {
        return (2.0 * entries + 12) * UNIT;
    }
}
