package dev.sojourn.expression;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;

/** Takes expressions apart. */
@ApiStatus.Internal
public final class Terms {
    private Terms() {}

    /** The terms of a sum, each with its sign and with any constant factor that stood before the sum. */
    public static List<Expression> of(Expression sum) {
        if (!(sum instanceof Expression.Call call)) {
            return List.of(sum);
        }
        Expression first = call.operands().get(0);
        Expression last = call.operands().get(call.operands().size() - 1);
        return switch (call.operator()) {
            case ADD -> Stream.concat(of(first).stream(), of(last).stream()).toList();
            case SUBTRACT ->
                Stream.concat(of(first).stream(), of(last).stream().map(Terms::negated))
                        .toList();
            case NEGATE -> of(first).stream().map(Terms::negated).toList();
            case MULTIPLY ->
                first instanceof Expression.Literal
                        ? of(last).stream()
                                .map(term -> Trees.apply(Operator.MULTIPLY, first, term))
                                .toList()
                        : List.of(sum);
            default -> List.of(sum);
        };
    }

    public static Expression negated(Expression term) {
        return term instanceof Expression.Call call && call.operator() == Operator.NEGATE
                ? call.operands().get(0)
                : Trees.apply(Operator.NEGATE, term);
    }

    public static Expression sum(List<Expression> terms) {
        return Build.all(terms, (a, b) -> Trees.apply(Operator.ADD, a, b));
    }

    /**
     * Collects the largest parts of an expression that read none of the hidden slots. A sum of whole numbers is exact in
     * any order, so its terms are regrouped: {@code stock - demand + order} yields {@code stock + order}.
     */
    public static void collectVisible(
            Expression expression, BitSet hidden, IntPredicate wholeSlot, Set<Expression> found) {
        BitSet read = expression.slots();
        if (!read.intersects(hidden)) {
            if (!read.isEmpty()) {
                found.add(expression);
            }
            return;
        }
        List<Expression> terms = of(expression);
        if (terms.size() > 1 && isWhole(expression, wholeSlot)) {
            Map<Boolean, List<Expression>> sides = terms.stream()
                    .filter(term -> !term.slots().isEmpty())
                    .collect(Collectors.partitioningBy(term -> term.slots().intersects(hidden)));
            List<Expression> visible = requireNonNull(sides.get(false));
            if (!visible.isEmpty()) {
                found.add(
                        visible.size() == 1
                                        && visible.get(0) instanceof Expression.Call call
                                        && call.operator() == Operator.NEGATE
                                ? call.operands().get(0)
                                : sum(visible));
            }
            requireNonNull(sides.get(true)).forEach(term -> collectVisible(term, hidden, wholeSlot, found));
        } else {
            expression.operands().forEach(operand -> collectVisible(operand, hidden, wholeSlot, found));
        }
    }

    /** Whether every value is a whole number that is small enough to be added without rounding. */
    public static boolean isWhole(Expression expression, IntPredicate wholeSlot) {
        if (expression.type() == Type.TRUTH) {
            return true;
        } else if (expression instanceof Expression.Literal literal) {
            return literal.value() == (int) literal.value();
        } else if (expression instanceof Expression.Slot slot) {
            return wholeSlot.test(slot.index());
        } else if (expression instanceof Expression.Slice list) {
            return Arrays.stream(list.values()).allMatch(value -> value == (int) value);
        }
        boolean closed = !(expression instanceof Expression.Call call)
                || switch (call.operator()) {
                    case NEGATE, ABS, ADD, SUBTRACT, MIN, MAX, MOD -> true;
                    case MULTIPLY ->
                        call.operands().stream()
                                .anyMatch(factor ->
                                        factor instanceof Expression.Literal small && Math.abs(small.value()) <= 1000);
                    default -> false;
                };
        return closed && expression.operands().stream().allMatch(operand -> isWhole(operand, wholeSlot));
    }
}
