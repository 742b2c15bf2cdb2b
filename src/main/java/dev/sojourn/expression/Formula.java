package dev.sojourn.expression;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Variable;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassTooLargeException;

/** A compiled expression that knows where it was written, so that a failure can name both it and the state. */
public final class Formula {
    /** A number this near a whole one is taken for it: 0.1 * 30 means 3. */
    private static final double WHOLE = 1e-9;

    /** Compiling costs about as much as walking the tree so many times. Most formulas of a generated model are used less. */
    private static final int USES_BEFORE_COMPILING = 400;

    /** A larger tree is compiled at once, as that may fail. */
    private static final int SURE_TO_COMPILE = 5000;

    private final Expression expression;
    private final Site site;
    private volatile Compiler.@Nullable Code code;

    /** Threads may miss each other's counts, which only puts the compilation off. */
    private int uses;

    /** The place of an expression. */
    @FunctionalInterface
    public interface Site {
        /** A refusal, in which {@code what} completes "the expression …" and may go on to give the fix. */
        InvalidInputException failure(String what, double[] frame);
    }

    public Formula(Expression expression, Site site) {
        this.expression = expression;
        this.site = site;
        this.code = expression.extent().nodes() > SURE_TO_COMPILE ? compile(expression) : null;
    }

    private double interpret(double[] frame) {
        if (++uses > USES_BEFORE_COMPILING) {
            code = compile(expression);
        }
        return expression.evaluate(frame);
    }

    private static Compiler.Code compile(Expression expression) {
        try {
            return Compiler.compile(expression);
        } catch (ClassTooLargeException e) {
            throw new InvalidInputException(
                    "/model",
                    "An expression has more distinct numbers than can be compiled. Put them in a list, or split it.");
        }
    }

    /** What it was compiled from. */
    public Expression expression() {
        return expression;
    }

    public double value(double[] frame) {
        double value;
        try {
            Compiler.Code compiled = code;
            value = compiled != null
                    ? compiled.run(frame)
                    : expression instanceof Expression.Literal literal ? literal.value() : interpret(frame);
        } catch (Functions.Undefined e) {
            throw failure(e.getMessage() + ". Guard it with a condition.", frame);
        }
        if (!(Math.abs(value) <= Scalars.LARGEST)) {
            throw failure("gives " + Text.number(value) + ". Keep it within ±1e30.", frame);
        }
        return value;
    }

    public boolean holds(double[] frame) {
        return value(frame) != 0;
    }

    public int whole(double[] frame) {
        double value = value(frame);
        return value == (int) value ? (int) value : nearlyWhole(value, frame);
    }

    private int nearlyWhole(double value, double[] frame) {
        int nearest = (int) Math.rint(value);
        if (Math.abs(value - nearest) > WHOLE) {
            throw failure(
                    "gives " + Text.number(value)
                            + (Math.abs(value) > Integer.MAX_VALUE
                                    ? ". Keep it within ±2,147,483,647."
                                    : ", where a whole number is needed. Use floor, ceil or round."),
                    frame);
        }
        return nearest;
    }

    /** The value as a new one for a variable. */
    public int valueFor(Variable variable, double[] frame) {
        int value = whole(frame);
        if (value < variable.min() || value > variable.max()) {
            throw failure(
                    "sets " + quote(variable.name()) + " to " + value + ", outside its range from " + variable.min()
                            + " to " + variable.max() + ". Limit it with min or max, or widen the range.",
                    frame);
        }
        return value;
    }

    public double nonNegative(double[] frame) {
        double value = value(frame);
        if (value < 0) {
            throw failure("gives " + Text.number(value) + ". Make it 0 or more.", frame);
        }
        return value;
    }

    public InvalidInputException failure(String what, double[] frame) {
        return site.failure(what, frame);
    }
}
