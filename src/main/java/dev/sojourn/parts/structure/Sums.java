package dev.sojourn.parts.structure;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Terms;
import dev.sojourn.expression.Trees;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Writes an expression as a sum whose terms each read as few parts as they can.
 *
 * @param parts how many parts an expression reads
 */
record Sums(ToIntFunction<Expression> parts) {

    List<Expression> terms(Expression sum) {
        return Terms.of(sum).stream()
                .filter(term -> !term.equals(Build.number(0)))
                .flatMap(term -> parts.applyAsInt(term) < 2 ? Stream.of(term) : distributed(term))
                .toList();
    }

    /** A factor, a divisor or a condition that reads no part is applied to each term of what it stands before. */
    private Stream<Expression> distributed(Expression term) {
        List<Expression> operands = term.operands();
        Expression zero = Build.number(0);
        if (term instanceof Expression.Choice && isCommon(operands.get(0))) {
            return Stream.concat(
                    each(operands.get(1), one -> Build.choice(operands.get(0), one, zero)),
                    each(operands.get(2), one -> Build.choice(operands.get(0), zero, one)));
        } else if (is(term, Operator.NEGATE)) {
            return each(operands.get(0), Terms::negated);
        } else if (is(term, Operator.MULTIPLY) && isCommon(operands.get(0))) {
            return each(operands.get(1), one -> Build.times(operands.get(0), one));
        } else if ((is(term, Operator.MULTIPLY) || is(term, Operator.DIVIDE)) && isCommon(operands.get(1))) {
            return each(operands.get(0), one -> Trees.apply(((Expression.Call) term).operator(), one, operands.get(1)));
        }
        return Stream.of(term);
    }

    private boolean isCommon(Expression factor) {
        return parts.applyAsInt(factor) == 0;
    }

    private Stream<Expression> each(Expression sum, UnaryOperator<Expression> around) {
        return terms(sum).stream().map(around);
    }

    static boolean is(Expression expression, Operator operator) {
        return expression instanceof Expression.Call call && call.operator() == operator;
    }

    /** The terms as they are written, with their signs. No factor is moved, so each keeps its rounding. */
    static List<Expression> addends(Expression sum) {
        if (!is(sum, Operator.ADD) && !is(sum, Operator.SUBTRACT)) {
            return List.of(sum);
        }
        Stream<Expression> second = addends(sum.operands().get(1)).stream();
        return Stream.concat(
                        addends(sum.operands().get(0)).stream(),
                        is(sum, Operator.ADD) ? second : second.map(Terms::negated))
                .toList();
    }

    /** The operands of a chain of one of MIN, MAX, AND and OR. Any other expression is a chain of one. */
    static List<Expression> chain(Expression expression, Operator operator) {
        List<Expression> operands = expression.operands();
        boolean choice = expression instanceof Expression.Choice;
        List<Expression> joined;
        if (operator == Operator.AND && choice && operands.get(2).equals(Expression.Literal.FALSE)) {
            joined = operands.subList(0, 2);
        } else if (operator == Operator.OR && choice && operands.get(1).equals(Expression.Literal.TRUE)) {
            joined = List.of(operands.get(0), operands.get(2));
        } else if (is(expression, operator)) {
            joined = operands;
        } else {
            return List.of(expression);
        }
        return joined.stream().flatMap(one -> chain(one, operator).stream()).toList();
    }
}
