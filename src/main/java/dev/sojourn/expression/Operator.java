package dev.sojourn.expression;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Everything that an expression can do. Each strict operator is one method of {@link Functions}. */
public enum Operator {
    NEGATE(1, Type.NUMBER, Type.NUMBER),
    ABS(1, Type.NUMBER, Type.NUMBER),
    FLOOR(1, Type.NUMBER, Type.NUMBER),
    CEIL(1, Type.NUMBER, Type.NUMBER),
    ROUND(1, Type.NUMBER, Type.NUMBER),
    EXP(1, Type.NUMBER, Type.NUMBER),
    LN(1, Type.NUMBER, Type.NUMBER),
    SQRT(1, Type.NUMBER, Type.NUMBER),
    ADD(2, Type.NUMBER, Type.NUMBER),
    SUBTRACT(2, Type.NUMBER, Type.NUMBER),
    MULTIPLY(2, Type.NUMBER, Type.NUMBER),
    DIVIDE(2, Type.NUMBER, Type.NUMBER),
    MOD(2, Type.NUMBER, Type.NUMBER),
    POW(2, Type.NUMBER, Type.NUMBER),
    LOG(2, Type.NUMBER, Type.NUMBER),
    MIN(2, Type.NUMBER, Type.NUMBER),
    MAX(2, Type.NUMBER, Type.NUMBER),
    /** An index, checked against a length. */
    POSITION(2, Type.NUMBER, Type.NUMBER),
    LESS(2, Type.NUMBER, Type.TRUTH),
    AT_MOST(2, Type.NUMBER, Type.TRUTH),
    GREATER(2, Type.NUMBER, Type.TRUTH),
    AT_LEAST(2, Type.NUMBER, Type.TRUTH),
    EQUAL(2, null, Type.TRUTH),
    UNEQUAL(2, null, Type.TRUTH),
    NOT(1, Type.TRUTH, Type.TRUTH),
    /** This and those below look at a later operand only if they must, so each becomes a {@link Expression.Choice}. */
    AND(2, Type.TRUTH, Type.TRUTH),
    OR(2, Type.TRUTH, Type.TRUTH),
    IMPLIES(2, Type.TRUTH, Type.TRUTH),
    IF(3, null, Type.TRUTH);

    final int arity;

    /** Null if the operands need only agree with each other. */
    final @Nullable Type takes;

    final Type gives;

    Operator(int arity, @Nullable Type takes, Type gives) {
        this.arity = arity;
        this.takes = takes;
        this.gives = gives;
    }

    /** The name of its method. */
    String method() {
        return name().toLowerCase(Locale.ROOT).replace("_m", "M").replace("_l", "L");
    }

    /** Applies a strict operator. One that takes a single operand ignores the second. */
    double apply(double a, double b) {
        return switch (this) {
            case NEGATE -> Functions.negate(a);
            case ABS -> Functions.abs(a);
            case FLOOR -> Functions.floor(a);
            case CEIL -> Functions.ceil(a);
            case ROUND -> Functions.round(a);
            case EXP -> Functions.exp(a);
            case LN -> Functions.ln(a);
            case SQRT -> Functions.sqrt(a);
            case ADD -> Functions.add(a, b);
            case SUBTRACT -> Functions.subtract(a, b);
            case MULTIPLY -> Functions.multiply(a, b);
            case DIVIDE -> Functions.divide(a, b);
            case MOD -> Functions.mod(a, b);
            case POW -> Functions.pow(a, b);
            case LOG -> Functions.log(a, b);
            case MIN -> Functions.min(a, b);
            case MAX -> Functions.max(a, b);
            case POSITION -> Functions.position(a, b);
            case LESS -> Functions.less(a, b);
            case AT_MOST -> Functions.atMost(a, b);
            case GREATER -> Functions.greater(a, b);
            case AT_LEAST -> Functions.atLeast(a, b);
            case EQUAL -> Functions.equal(a, b);
            case UNEQUAL -> Functions.unequal(a, b);
            case NOT -> Functions.not(a);
            case AND, OR, IMPLIES, IF -> throw new IllegalStateException(this + " is not strict");
        };
    }
}
