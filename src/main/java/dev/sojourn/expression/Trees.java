package dev.sojourn.expression;

import dev.sojourn.input.Decimals;
import java.util.List;

/** Builds expressions from operands of the right types, working out at once whatever is constant. */
public final class Trees {
    private Trees() {}

    public static Expression apply(Operator operator, Expression... operands) {
        return switch (operator) {
            case AND -> choice(operands[0], operands[1], Expression.Literal.FALSE);
            case OR -> choice(operands[0], Expression.Literal.TRUE, operands[1]);
            case IMPLIES -> choice(operands[0], operands[1], Expression.Literal.TRUE);
            case IF -> choice(operands[0], operands[1], operands[2]);
            default ->
                folded(new Expression.Call(operator, List.of(operands), Expression.Extent.above(List.of(operands))));
        };
    }

    /** An entry of a list, which may itself be a list. */
    public static Expression entry(Expression.Slice list, Expression index) {
        List<Integer> rest = list.shape().subList(1, list.shape().size());
        Expression position = apply(
                Operator.POSITION, index, Expression.Literal.of(list.shape().get(0)));
        Expression skipped = apply(
                Operator.MULTIPLY, position, Expression.Literal.of(rest.stream().reduce(1, (a, b) -> a * b)));
        Expression entry = new Expression.Slice(list.values(), rest, apply(Operator.ADD, list.offset(), skipped));
        return rest.isEmpty() ? folded(entry) : entry;
    }

    private static Expression choice(Expression condition, Expression then, Expression otherwise) {
        if (condition instanceof Expression.Literal known) {
            return known.value() != 0 ? then : otherwise;
        }
        List<Expression> operands = List.of(condition, then, otherwise);
        return new Expression.Choice(operands, then.type(), Expression.Extent.above(operands));
    }

    /** What has no value is left as it is: it may lie in a branch that is never taken. */
    private static Expression folded(Expression expression) {
        try {
            return expression.operands().stream().allMatch(Expression.Literal.class::isInstance)
                    ? new Expression.Literal(constant(expression), expression.type())
                    : expression;
        } catch (Functions.Undefined e) {
            return expression;
        }
    }

    /** Constants are added as they were typed, so that 1 - 0.999999 is 1e-6. */
    private static double constant(Expression expression) {
        double[] none = new double[0];
        if (expression instanceof Expression.Call call
                && (call.operator() == Operator.ADD || call.operator() == Operator.SUBTRACT)) {
            double second = call.operands().get(1).evaluate(none);
            return Decimals.sum(
                    call.operands().get(0).evaluate(none), call.operator() == Operator.ADD ? second : -second);
        }
        return expression.evaluate(none);
    }
}
