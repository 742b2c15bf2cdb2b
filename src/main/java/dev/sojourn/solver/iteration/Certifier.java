package dev.sojourn.solver.iteration;

import dev.sojourn.engine.BellmanOperator;
import dev.sojourn.engine.Rounding;
import dev.sojourn.mdp.Bounds;
import java.util.concurrent.atomic.DoubleAccumulator;

/** Turns the residuals that a sweep computed into a range that holds the exact ones. */
final class Certifier {
    /** Measuring the vector costs as much as a sweep, so between measurements its growth is only bounded. */
    private static final int MEASURE_EVERY = 64;

    private final Equation equation;
    private final BellmanOperator operator;
    private double largestValue;
    private int sinceMeasured = MEASURE_EVERY;

    /**
     * @param residuals holds every exact least residual, and those of the greedy choices
     * @param allowance the rounding error that is possible in any row, at worst
     * @param byRow whether the error was bounded row by row, which is tighter and slower
     */
    record Certificate(Bounds residuals, double allowance, boolean byRow) {
        boolean isNoisy() {
            return residuals.width() <= 8 * allowance;
        }
    }

    Certifier(Equation equation) {
        this.equation = equation;
        this.operator = equation.operator();
    }

    /** @param stepped whether the swept vector came from the one before by a plain step */
    Certificate certify(Iterate iterate, boolean stepped) {
        Bounds computed = iterate.residuals();
        double needed = Math.max(computed.width(), equation.acceptableGap(0));
        // Without rows there is no tighter bound to fall back on, so the vector is always measured.
        if (!stepped
                || operator.rows().isEmpty()
                || ++sinceMeasured >= MEASURE_EVERY
                || 32 * operator.roundingError(computed, largestValue) > needed) {
            largestValue = equation.held().max(largestMagnitude(iterate.swept(), operator.size()));
            sinceMeasured = 0;
        }
        double allowance = operator.roundingError(computed, largestValue);
        double farthest =
                Math.max(Math.abs(computed.lower() - iterate.gain()), Math.abs(computed.upper() - iterate.gain()));
        largestValue = (largestValue + equation.step() * farthest) * (1 + 8 * Rounding.UNIT);
        if (Double.isFinite(allowance)
                && 32 * allowance > needed
                && operator.rows().isPresent()) {
            return new Certificate(byRow(iterate.swept(), iterate.choice()), allowance, true);
        }
        return new Certificate(computed.widen(allowance), allowance, false);
    }

    /** Fills in the choices that a certificate of these values speaks for. */
    void choose(double[] values, Certificate certificate, double[] scratch, int[] choice) {
        if (certificate.byRow()) {
            byRow(values, choice);
        } else {
            operator.sweep(values, scratch, choice, 0, 0);
        }
    }

    private Bounds byRow(double[] values, int[] choice) {
        DoubleAccumulator lowest = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
        DoubleAccumulator highest = new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);
        equation.layout().forEachRow((row, member) -> {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.POSITIVE_INFINITY;
            for (int k = 0; k < row.choices(); k++) {
                double residual = row.residual(k, values, operator.leak());
                double error = row.roundingError(k, values, operator.leak());
                low = Math.min(low, residual - error);
                if (residual + error < high) {
                    high = residual + error;
                    choice[row.state()] = k;
                }
            }
            lowest.accumulate(low);
            highest.accumulate(high);
        });
        return equation.held().hull(new Bounds(lowest.get(), highest.get()));
    }

    /** NaN if any value is, which a sweep's comparisons would overlook. */
    private static double largestMagnitude(double[] values, int states) {
        long largest = 0;
        for (int state = 0; state < states; state++) {
            largest = Math.max(largest, Double.doubleToRawLongBits(values[state]) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }
}
