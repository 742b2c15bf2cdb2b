package dev.sojourn.input;

import java.math.BigDecimal;
import org.jetbrains.annotations.ApiStatus;
import tools.jackson.core.io.NumberOutput;

/**
 * Arithmetic on numbers as they were typed. The double nearest to 0.999999 is off by one part in 1e16, but 1 less that
 * double is off by one part in 1e10. Subtracting in decimal first leaves only the rounding that bounds allow for.
 */
@ApiStatus.Internal
public final class Decimals {
    /** Every decimal with up to this many digits survives being read into a double. */
    private static final int SURE_DIGITS = 15;

    private Decimals() {}

    /** One less the shortest decimal that reads as this number. */
    public static double complement(double number) {
        return BigDecimal.ONE.subtract(shortest(number)).doubleValue();
    }

    /** The sum in decimal if both numbers are short enough to have been typed, and otherwise the plain sum. */
    public static double sum(double a, double b) {
        if (!Double.isFinite(a + b) || (a == Math.rint(a) && b == Math.rint(b))) {
            return a + b;
        }
        BigDecimal first = shortest(a);
        BigDecimal second = shortest(b);
        return Math.max(first.precision(), second.precision()) <= SURE_DIGITS
                ? first.add(second).doubleValue()
                : a + b;
    }

    /** The rate at which a value must decay to be worth {@code discount} after one unit of time. */
    public static double rateOf(double discount) {
        return discount > 0.5 ? 0.0 - Math.log1p(-complement(discount)) : -Math.log(discount);
    }

    private static BigDecimal shortest(double number) {
        return new BigDecimal(NumberOutput.toString(number, true)).stripTrailingZeros();
    }
}
