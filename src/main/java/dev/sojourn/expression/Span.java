package dev.sojourn.expression;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jetbrains.annotations.ApiStatus;

/**
 * What interval arithmetic knows of an expression: a range that holds its values, and whether they may change with the
 * slots that are watched. {@code max(stock - demand, 0)} does not change with a demand that exceeds every stock.
 */
@ApiStatus.Internal
public record Span(double lowest, double highest, boolean varies) {
    public static Span of(double lowest, double highest) {
        return new Span(lowest, highest, false);
    }

    /** The span of an expression whose slots have the given ones. */
    public static Span of(Expression expression, Span[] slots) {
        if (expression instanceof Expression.Literal literal) {
            return of(literal.value(), literal.value());
        } else if (expression instanceof Expression.Slot slot) {
            return slots[slot.index()];
        }
        List<Span> operands = expression.operands().stream()
                .map(operand -> of(operand, slots))
                .toList();
        Span first = operands.get(0);
        if (expression instanceof Expression.Call call) {
            return first.apply(call.operator(), operands.get(operands.size() - 1));
        } else if (expression instanceof Expression.Slice list) {
            return hull(first.varies, list.values());
        } else if (first.lowest == first.highest) {
            return operands.get(first.lowest != 0 ? 1 : 2);
        }
        Span then = operands.get(1);
        Span otherwise = operands.get(2);
        return hull(
                first.varies || then.varies || otherwise.varies,
                then.lowest,
                then.highest,
                otherwise.lowest,
                otherwise.highest);
    }

    public double width() {
        return highest - lowest;
    }

    private Span apply(Operator operator, Span b) {
        boolean either = varies || b.varies;
        return switch (operator) {
            case NEGATE -> hull(varies, -lowest, -highest);
            case ABS -> hull(varies, Math.max(0, Math.max(lowest, -highest)), Math.max(-lowest, highest));
            case FLOOR, CEIL, ROUND -> hull(varies, Math.floor(lowest), Math.ceil(highest));
            case EXP -> hull(varies, Math.exp(lowest), Math.exp(highest));
            case LN -> hull(varies, Math.log(Math.max(0, lowest)), Math.log(highest));
            case SQRT -> hull(varies, Math.sqrt(Math.max(0, lowest)), Math.sqrt(highest));
            case POW -> power(b, either);
            case ADD -> hull(either, lowest + b.lowest, highest + b.highest);
            case SUBTRACT -> hull(either, lowest - b.highest, highest - b.lowest);
            case MULTIPLY ->
                hull(either, lowest * b.lowest, lowest * b.highest, highest * b.lowest, highest * b.highest);
            case DIVIDE ->
                b.lowest > 0 || b.highest < 0
                        ? hull(either, lowest / b.lowest, lowest / b.highest, highest / b.lowest, highest / b.highest)
                        : hull(either, Double.NaN);
            case MIN ->
                highest <= b.lowest
                        ? this
                        : b.highest <= lowest
                                ? b
                                : hull(either, Math.min(lowest, b.lowest), Math.min(highest, b.highest));
            case MAX ->
                lowest >= b.highest
                        ? this
                        : b.lowest >= highest
                                ? b
                                : hull(either, Math.max(lowest, b.lowest), Math.max(highest, b.highest));
            case LESS -> truth(highest < b.lowest, lowest >= b.highest, either);
            case AT_MOST -> truth(highest <= b.lowest, lowest > b.highest, either);
            case GREATER -> b.apply(Operator.LESS, this);
            case AT_LEAST -> b.apply(Operator.AT_MOST, this);
            case EQUAL -> truth(false, highest < b.lowest || b.highest < lowest, either);
            case UNEQUAL -> truth(highest < b.lowest || b.highest < lowest, false, either);
            case NOT -> hull(varies, 1 - lowest, 1 - highest);
            default -> hull(either, Double.NaN);
        };
    }

    /** On either side of zero, a power moves one way with its base and one way with its exponent. */
    private Span power(Span b, boolean either) {
        if (lowest < 0 && !(b.width() == 0 && b.lowest >= 0 && b.lowest == Math.rint(b.lowest))) {
            return hull(either, Double.NaN);
        }
        return hull(
                either,
                DoubleStream.of(lowest, Math.max(lowest, Math.min(0, highest)), highest)
                        .flatMap(base -> DoubleStream.of(Math.pow(base, b.lowest), Math.pow(base, b.highest)))
                        .toArray());
    }

    private static Span truth(boolean always, boolean never, boolean varies) {
        return hull(varies, always ? 1 : 0, never ? 0 : 1);
    }

    /** The least span that holds some values. One that is not a number stands for any. */
    private static Span hull(boolean varies, double... values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return Double.isNaN(range.getMin())
                ? new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, varies)
                : new Span(range.getMin(), range.getMax(), varies && range.getMin() < range.getMax());
    }
}
