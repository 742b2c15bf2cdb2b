package dev.sojourn.expression;

import dev.sojourn.input.Text;

/** All that compiled expressions can call. */
final class Functions {
    private Functions() {}

    /** An operation has no value. The message completes "the expression …". */
    static final class Undefined extends RuntimeException {
        private static final long serialVersionUID = 1;

        Undefined(String what) {
            super(what, null, false, false);
        }
    }

    static double negate(double a) {
        return 0.0 - a;
    }

    static double abs(double a) {
        return Math.abs(a);
    }

    static double floor(double a) {
        return Math.floor(a);
    }

    static double ceil(double a) {
        return Math.ceil(a);
    }

    /** Halves go up. */
    static double round(double a) {
        return Math.floor(a) + (a - Math.floor(a) >= 0.5 ? 1 : 0);
    }

    static double exp(double a) {
        return finite(Math.exp(a), "exp", a);
    }

    static double ln(double a) {
        return finite(Math.log(a), "log", a);
    }

    static double sqrt(double a) {
        return finite(Math.sqrt(a), "sqrt", a);
    }

    static double add(double a, double b) {
        return a + b;
    }

    static double subtract(double a, double b) {
        return a - b;
    }

    static double multiply(double a, double b) {
        return a * b;
    }

    static double divide(double a, double b) {
        if (b == 0) {
            throw new Undefined("has a division by zero");
        }
        return a / b;
    }

    /** The remainder has the sign of the divisor, so stepping back from 0 wraps round. */
    static double mod(double a, double b) {
        return a - b * Math.floor(divide(a, b));
    }

    static double pow(double a, double b) {
        return finite(Math.pow(a, b), "a power", a);
    }

    static double log(double a, double base) {
        return divide(ln(a), ln(base));
    }

    static double min(double a, double b) {
        return b < a ? b : a;
    }

    static double max(double a, double b) {
        return b > a ? b : a;
    }

    static double position(double index, double length) {
        if (!(index >= 0 && index < length && index == Math.rint(index))) {
            throw new Undefined("asks for entry " + Text.number(index) + " of a list whose entries run from 0 to "
                    + Text.number(length - 1));
        }
        return index;
    }

    static double less(double a, double b) {
        return a < b ? 1 : 0;
    }

    static double atMost(double a, double b) {
        return a <= b ? 1 : 0;
    }

    static double greater(double a, double b) {
        return a > b ? 1 : 0;
    }

    static double atLeast(double a, double b) {
        return a >= b ? 1 : 0;
    }

    static double equal(double a, double b) {
        return a == b ? 1 : 0;
    }

    static double unequal(double a, double b) {
        return a == b ? 0 : 1;
    }

    static double not(double a) {
        return a == 0 ? 1 : 0;
    }

    private static double finite(double result, String function, double argument) {
        if (!Double.isFinite(result)) {
            throw new Undefined("takes " + function + " of " + Text.number(argument) + ", which has no finite value");
        }
        return result;
    }
}
