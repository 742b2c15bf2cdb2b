package dev.sojourn.parts.structure;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Span;
import dev.sojourn.expression.Terms;
import dev.sojourn.expression.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Writes an expression that reads several parts as a function of a few {@link Aggregate}s, which stand in slots beyond the stage. */
final class Lifting {
    final List<Aggregate> aggregates = new ArrayList<>();
    final Expression outer;
    private final Owners owners;

    Lifting(Expression joint, Owners owners) {
        this.owners = owners;
        this.outer = lift(joint);
    }

    private Expression lift(Expression expression) {
        return owners.isCommon(expression)
                ? expression
                : anyPositive(expression)
                        .or(() -> sum(expression))
                        .or(() -> extreme(expression))
                        .orElseGet(() -> Build.changing(expression, this::lift));
    }

    /** {@code a + b > 0} only asks whether either is positive, if neither can be negative. */
    private Optional<Expression> anyPositive(Expression test) {
        if (Stream.of(Operator.GREATER, Operator.UNEQUAL, Operator.EQUAL).noneMatch(one -> Sums.is(test, one))
                || !test.operands().get(1).equals(Build.number(0))) {
            return Optional.empty();
        }
        List<Expression> members = Sums.addends(test.operands().get(0)).stream()
                .flatMap(term -> Sums.chain(term, Operator.MAX).stream())
                .toList();
        return members.stream().allMatch(member -> Span.of(member, owners.spans).lowest() >= 0)
                ? greatest(members, member -> Build.less(Build.number(0), member))
                        .map(any -> Sums.is(test, Operator.EQUAL) ? not(any) : any)
                : Optional.empty();
    }

    private Optional<Expression> sum(Expression expression) {
        List<Expression> terms = Sums.addends(expression);
        Predicate<Expression> isMember = term -> owners.isLocal(term) && !owners.isCommon(term);
        List<Expression> members = terms.stream().filter(isMember).toList();
        return members.isEmpty()
                ? Optional.empty()
                : Optional.of(Build.plus(
                        slot(members, false),
                        Build.all(
                                terms.stream()
                                        .filter(isMember.negate())
                                        .map(this::lift)
                                        .toList(),
                                Build::plus)));
    }

    private Optional<Expression> extreme(Expression expression) {
        return greatest(Sums.chain(expression, Operator.MAX), UnaryOperator.identity())
                .or(() -> greatest(Sums.chain(expression, Operator.OR), UnaryOperator.identity()))
                .or(() -> greatest(Sums.chain(expression, Operator.MIN), Terms::negated)
                        .map(Terms::negated))
                .or(() -> greatest(Sums.chain(expression, Operator.AND), Lifting::not)
                        .map(Lifting::not));
    }

    private Optional<Expression> greatest(List<Expression> members, UnaryOperator<Expression> each) {
        return members.size() > 1 && members.stream().allMatch(owners::isLocal)
                ? Optional.of(slot(members.stream().map(each).toList(), true))
                : Optional.empty();
    }

    private static Expression not(Expression truth) {
        return Trees.apply(Operator.NOT, truth);
    }

    private Expression slot(List<Expression> members, boolean greatest) {
        Aggregate aggregate = Aggregate.of(members, greatest, owners);
        if (!aggregates.contains(aggregate)) {
            aggregates.add(aggregate);
        }
        return Build.slot(owners.spans.length + aggregates.indexOf(aggregate));
    }
}
