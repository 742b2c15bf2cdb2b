package dev.sojourn.engine;

import dev.sojourn.mdp.Bounds;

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

    /**
     * The error of any least residual in a sweep. The cost of a choice is at most its residual plus its other terms, so a
     * huge cost that is never chosen does not loosen this.
     */
    static double ofSweep(int longestChoice, double uniformRate, Bounds residuals, double largestValue) {
        double largestResidual = Math.max(Math.abs(residuals.lower()), Math.abs(residuals.upper()));
        return ofResidual(longestChoice) * (largestResidual + 4 * uniformRate * largestValue);
    }
}
