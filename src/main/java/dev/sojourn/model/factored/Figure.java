package dev.sojourn.model.factored;

import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A number that may depend on random values. It is held as a sum of parts, each with the few that it reads: the mean of
 * a sum over ten products then takes ten short loops, and not one over every combination.
 */
final class Figure {
    final Formula[] parts;
    private final int[][] random;

    Figure(@Nullable Term term, @Nullable Type type, Vocabulary vocabulary, Faults at) {
        Map<BitSet, Expression> sums = new LinkedHashMap<>();
        if (term != null) {
            split(
                    vocabulary.check(term, type, Vocabulary.Reach.RANDOM, at),
                    UnaryOperator.identity(),
                    vocabulary,
                    sums);
        }
        parts = sums.values().stream()
                .map(sum -> vocabulary.compile(sum, requireNonNull(term).text(), at))
                .toArray(Formula[]::new);
        random = sums.keySet().stream().map(read -> read.stream().toArray()).toArray(int[][]::new);
    }

    /** {@code around} is linear, and puts back the signs and factors that were taken off on the way down. */
    private static void split(
            Expression part, UnaryOperator<Expression> around, Vocabulary vocabulary, Map<BitSet, Expression> sums) {
        BitSet read = vocabulary.randomIn(part);
        Operator operator =
                read.cardinality() > 1 && part instanceof Expression.Call call ? call.operator() : Operator.IF;
        List<Expression> operands = part.operands();
        UnaryOperator<Expression> negated = inner -> around.apply(Trees.apply(Operator.NEGATE, inner));
        if (operator == Operator.ADD || operator == Operator.SUBTRACT) {
            split(operands.get(0), around, vocabulary, sums);
            split(operands.get(1), operator == Operator.ADD ? around : negated, vocabulary, sums);
        } else if (operator == Operator.NEGATE) {
            split(operands.get(0), negated, vocabulary, sums);
        } else if (operator == Operator.MULTIPLY
                && operands.get(0).extent().nodes() == 1
                && vocabulary.randomIn(operands.get(0)).isEmpty()) {
            split(
                    operands.get(1),
                    inner -> around.apply(Trees.apply(operator, operands.get(0), inner)),
                    vocabulary,
                    sums);
        } else {
            sums.merge(read, around.apply(part), (a, b) -> Trees.apply(Operator.ADD, a, b));
        }
    }

    List<Expression> terms() {
        return Arrays.stream(parts).map(Formula::expression).toList();
    }

    double mean(Draws draws) {
        double mean = 0;
        for (int i = 0; i < parts.length; i++) {
            draws.first(random[i]);
            do {
                mean += draws.chance() * parts[i].value(draws.frame);
            } while (draws.next());
        }
        return mean;
    }

    double sample(Draws draws, long seed) {
        double sum = 0;
        for (int i = 0; i < parts.length; i++) {
            draws.sample(random[i], seed);
            sum += parts[i].value(draws.frame);
        }
        return sum;
    }
}
