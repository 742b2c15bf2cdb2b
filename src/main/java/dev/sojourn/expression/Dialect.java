package dev.sojourn.expression;

import java.util.List;
import java.util.Map;

/** How a language spells the operators, and how tightly each binds. */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
public enum Dialect {
    /** As in C. */
    FACTORED(
            List.of(
                    Map.of("||", Operator.OR),
                    Map.of("&&", Operator.AND),
                    Map.of("==", Operator.EQUAL, "!=", Operator.UNEQUAL),
                    comparisons(),
                    sums(),
                    Map.of("*", Operator.MULTIPLY, "/", Operator.DIVIDE, "%", Operator.MOD)),
            6,
            Map.of(
                    "min",
                    Operator.MIN,
                    "max",
                    Operator.MAX,
                    "abs",
                    Operator.ABS,
                    "floor",
                    Operator.FLOOR,
                    "ceil",
                    Operator.CEIL,
                    "round",
                    Operator.ROUND,
                    "pow",
                    Operator.POW,
                    "exp",
                    Operator.EXP,
                    "log",
                    Operator.LN,
                    "sqrt",
                    Operator.SQRT),
            Map.of(
                    "=",
                    "==",
                    "&",
                    "&&",
                    "|",
                    "||",
                    "and",
                    "&&",
                    "or",
                    "||",
                    "^",
                    "pow(a, b)",
                    "if",
                    "condition ? a : b")),

    /** Negation binds more loosely than comparison: {@code !x=1} is {@code !(x=1)}. */
    PRISM(
            List.of(
                    Map.of("=>", Operator.IMPLIES),
                    Map.of("<=>", Operator.EQUAL),
                    Map.of("|", Operator.OR),
                    Map.of("&", Operator.AND),
                    Map.of("=", Operator.EQUAL, "!=", Operator.UNEQUAL),
                    comparisons(),
                    sums(),
                    Map.of("*", Operator.MULTIPLY, "/", Operator.DIVIDE),
                    Map.of("^", Operator.POW)),
            4,
            Map.of(
                    "min",
                    Operator.MIN,
                    "max",
                    Operator.MAX,
                    "floor",
                    Operator.FLOOR,
                    "ceil",
                    Operator.CEIL,
                    "round",
                    Operator.ROUND,
                    "pow",
                    Operator.POW,
                    "mod",
                    Operator.MOD,
                    "log",
                    Operator.LOG),
            Map.of("==", "=", "&&", "&", "||", "|", "%", "mod(a, b)"));

    /** The infix operators, from the loosest to the tightest. */
    final List<Map<String, Operator>> levels;

    /** The loosest level that the operand of {@code !} takes in. */
    final int negationLevel;

    final Map<String, Operator> functions;

    /** Operators of other languages, with what to write instead. */
    final Map<String, String> foreign;

    Dialect(
            List<Map<String, Operator>> levels,
            int negationLevel,
            Map<String, Operator> functions,
            Map<String, String> foreign) {
        this.levels = levels;
        this.negationLevel = negationLevel;
        this.functions = functions;
        this.foreign = foreign;
    }

    /** The level of an infix operator, or -1. */
    int levelOf(Token token) {
        int level = token.kind() == Token.Kind.SYMBOL ? levels.size() - 1 : -1;
        while (level >= 0 && !levels.get(level).containsKey(token.text())) {
            level--;
        }
        return level;
    }

    private static Map<String, Operator> comparisons() {
        return Map.of("<", Operator.LESS, "<=", Operator.AT_MOST, ">", Operator.GREATER, ">=", Operator.AT_LEAST);
    }

    private static Map<String, Operator> sums() {
        return Map.of("+", Operator.ADD, "-", Operator.SUBTRACT);
    }
}
