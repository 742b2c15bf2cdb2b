package dev.sojourn.parts.tables;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.parts.structure.Reads;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The mean of some terms over their random values. For one thread. */
final class Mean implements DoubleConsumer {
    /** The sum of the sizes of all that went into the last mean, which its rounding goes by. */
    double size;

    private final Outcomes outcomes;
    private final Term[] terms;
    private final double otherwise;
    private Formula current = Outcomes.compile(Build.number(0));
    private double sum;

    /** A random value is not drawn for a branch that is not taken, where its distribution may have no meaning. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Term(Formula[] guards, Formula value, int[] randoms) {}

    /** @param otherwise stands in for a term that has no value, unless it is NaN */
    Mean(List<Expression> all, double otherwise, Reads reads, Outcomes outcomes) {
        this.outcomes = outcomes;
        this.otherwise = otherwise;
        this.terms = all.stream().flatMap(term -> terms(List.of(), term, reads)).toArray(Term[]::new);
    }

    private static Stream<Term> terms(List<Expression> guards, Expression term, Reads reads) {
        if (term instanceof Expression.Choice
                && reads.isRandom(term)
                && !reads.isRandom(term.operands().get(0))) {
            Expression test = term.operands().get(0);
            return IntStream.of(1, 2)
                    .boxed()
                    .flatMap(branch -> terms(
                            Stream.concat(
                                            guards.stream(),
                                            Stream.of(branch == 1 ? test : Trees.apply(Operator.NOT, test)))
                                    .toList(),
                            term.operands().get(branch),
                            reads));
        }
        return Stream.of(new Term(
                guards.stream().map(Outcomes::compile).toArray(Formula[]::new),
                Outcomes.compile(term),
                reads.randoms(reads.of(term))));
    }

    double value() {
        sum = 0;
        size = 0;
        try {
            for (Term term : terms) {
                if (applies(term)) {
                    current = term.value;
                    outcomes.forEach(term.randoms, 0, this);
                }
            }
            return sum;
        } catch (InvalidInputException failure) {
            return standIn(failure);
        }
    }

    private boolean applies(Term term) {
        for (Formula guard : term.guards) {
            if (!guard.holds(outcomes.frame)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void accept(double chance) {
        double value;
        try {
            value = current.value(outcomes.frame);
        } catch (InvalidInputException failure) {
            value = standIn(failure);
        }
        sum += chance * value;
        size += chance * Math.abs(value);
    }

    private double standIn(InvalidInputException failure) {
        if (Double.isNaN(otherwise)) {
            throw failure;
        }
        return otherwise;
    }
}
