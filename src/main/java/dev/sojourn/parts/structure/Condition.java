package dev.sojourn.parts.structure;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.process.StepFormulas;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One of the conditions that an action must meet.
 *
 * @param excess if it compares two numbers, terms whose sum it keeps at or below zero
 * @param exact whether it keeps that sum at zero
 */
record Condition(Expression holds, List<Expression> excess, boolean exact) {

    /** Those in {@code allowed}, and then the ends of ranges that read the state. */
    static List<Condition> all(Reads reads, Sums sums) {
        StepFormulas formulas = reads.formulas;
        List<Expression> all = new ArrayList<>(List.of(formulas.allowed()));
        for (int i = 0; i < formulas.lowest().size(); i++) {
            Expression decision = Build.slot(formulas.firstDecision() + i);
            end(formulas.lowest().get(i), reads)
                    .ifPresent(low -> all.add(Trees.apply(Operator.AT_LEAST, decision, low)));
            end(formulas.highest().get(i), reads)
                    .ifPresent(high -> all.add(Trees.apply(Operator.AT_MOST, decision, high)));
        }
        return all.stream()
                .flatMap(Condition::split)
                .filter(holds -> !holds.slots().isEmpty())
                .map(holds -> of(holds, reads, sums))
                .toList();
    }

    /** An end that is nearly whole counts as whole. */
    private static Optional<Expression> end(Expression end, Reads reads) {
        return end.slots().isEmpty()
                ? Optional.empty()
                : Optional.of(reads.isWhole(end) ? end : Trees.apply(Operator.ROUND, end));
    }

    private static Stream<Expression> split(Expression holds) {
        List<Expression> all = Sums.chain(holds, Operator.AND);
        if (all.size() == 1 && Sums.is(holds, Operator.NOT)) {
            all = Sums.chain(holds.operands().get(0), Operator.OR).stream()
                    .map(one -> Trees.apply(Operator.NOT, one))
                    .toList();
        } else if (all.size() == 1 && isInequality(holds)) {
            all = oneByOne(holds);
        }
        return all.size() == 1 ? Stream.of(holds) : all.stream().flatMap(Condition::split);
    }

    /** The greatest of some numbers is below a limit if each of them is. */
    private static List<Expression> oneByOne(Expression inequality) {
        Operator below = isStrict(inequality) ? Operator.LESS : Operator.AT_MOST;
        List<Expression> smaller = Sums.chain(smaller(inequality), Operator.MAX);
        return smaller.size() > 1
                ? smaller.stream()
                        .map(one -> Trees.apply(below, one, larger(inequality)))
                        .toList()
                : Sums.chain(larger(inequality), Operator.MIN).stream()
                        .map(one -> Trees.apply(below, smaller.get(0), one))
                        .toList();
    }

    private static Condition of(Expression holds, Reads reads, Sums sums) {
        boolean exact = Sums.is(holds, Operator.EQUAL);
        if (!exact && !isInequality(holds)) {
            return new Condition(holds, List.of(), false);
        }
        Expression excess = Build.minus(smaller(holds), larger(holds));
        boolean byOne = isStrict(holds) && reads.isWhole(excess);
        return new Condition(holds, sums.terms(Build.plus(excess, Build.number(byOne ? 1 : 0))), exact);
    }

    private static boolean isInequality(Expression holds) {
        return isStrict(holds) || Sums.is(holds, Operator.AT_MOST) || Sums.is(holds, Operator.AT_LEAST);
    }

    private static boolean isStrict(Expression holds) {
        return Sums.is(holds, Operator.LESS) || Sums.is(holds, Operator.GREATER);
    }

    private static boolean falls(Expression holds) {
        return Sums.is(holds, Operator.GREATER) || Sums.is(holds, Operator.AT_LEAST);
    }

    private static Expression smaller(Expression holds) {
        return holds.operands().get(falls(holds) ? 1 : 0);
    }

    private static Expression larger(Expression holds) {
        return holds.operands().get(falls(holds) ? 0 : 1);
    }
}
