package dev.sojourn.expression;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jetbrains.annotations.ApiStatus;

/** Short ways to write expression trees in code. */
@ApiStatus.Internal
public final class Build {
    private Build() {}

    public static Expression number(double value) {
        return Expression.Literal.of(value);
    }

    public static Expression slot(int index) {
        return new Expression.Slot(index, Type.NUMBER);
    }

    public static Expression plus(Expression a, Expression b) {
        return a.equals(number(0)) ? b : b.equals(number(0)) ? a : Trees.apply(Operator.ADD, a, b);
    }

    public static Expression minus(Expression a, Expression b) {
        return b.equals(number(0)) ? a : Trees.apply(Operator.SUBTRACT, a, b);
    }

    public static Expression times(Expression a, Expression b) {
        return a.equals(number(0)) || b.equals(number(0))
                ? number(0)
                : a.equals(number(1)) ? b : Trees.apply(Operator.MULTIPLY, a, b);
    }

    public static Expression min(Expression a, Expression b) {
        return Trees.apply(Operator.MIN, a, b);
    }

    public static Expression max(Expression a, Expression b) {
        return Trees.apply(Operator.MAX, a, b);
    }

    public static Expression less(Expression a, Expression b) {
        return Trees.apply(Operator.LESS, a, b);
    }

    public static Expression equal(Expression a, Expression b) {
        return Trees.apply(Operator.EQUAL, a, b);
    }

    public static Expression choice(Expression condition, Expression then, Expression otherwise) {
        return Trees.apply(Operator.IF, condition, then, otherwise);
    }

    /** How many operands an operator takes. */
    public static int arity(Operator operator) {
        return operator == Operator.IF ? 3 : operator.arity;
    }

    /** Combines some terms as a balanced tree. With none, it is 0. */
    public static Expression all(List<Expression> terms, BinaryOperator<Expression> operator) {
        int half = terms.size() / 2;
        return terms.isEmpty()
                ? number(0)
                : half == 0
                        ? terms.get(0)
                        : operator.apply(
                                all(terms.subList(0, half), operator),
                                all(terms.subList(half, terms.size()), operator));
    }

    /** The tree with something else in each of its slots. */
    public static Expression substituting(Expression tree, IntFunction<Expression> slots) {
        return tree instanceof Expression.Slot slot
                ? slots.apply(slot.index())
                : changing(tree, operand -> substituting(operand, slots));
    }

    /** The same operation on other operands. */
    public static Expression changing(Expression tree, UnaryOperator<Expression> change) {
        Expression[] operands = tree.operands().stream().map(change).toArray(Expression[]::new);
        if (tree instanceof Expression.Slice slice) {
            return new Expression.Slice(slice.values(), slice.shape(), operands[0]);
        }
        return operands.length == 0
                ? tree
                : Trees.apply(tree instanceof Expression.Call call ? call.operator() : Operator.IF, operands);
    }
}
