package dev.sojourn.model.factored;

import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Term;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.process.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A distribution whose parameters are formulas. They may read the random variables before it. */
final class RandomVariable {
    final Family family;

    /** The family's own parameters, or a list's values and then their chances. */
    final Formula[] parameters;

    /** Where the tails are folded, if anywhere. */
    final @Nullable Formula min;

    final @Nullable Formula max;

    /** All of those that are not constant. */
    final Formula[] inputs;

    /** The slots that they read. */
    final BitSet reads = new BitSet();

    final boolean readsRandom;

    private final int mostValues;
    private final OptionalDouble tail;

    /** The values that have a chance, with each one's chance and the running sum of those. */
    @SuppressWarnings("ArrayRecordComponent")
    record Support(double[] values, double[] chances, double[] sums) {
        static Support of(double[] values, double[] weights) {
            int[] possible = IntStream.range(0, values.length)
                    .filter(i -> weights[i] > 0)
                    .toArray();
            double total = Arrays.stream(weights).sum();
            double[] chances =
                    Arrays.stream(possible).mapToDouble(i -> weights[i] / total).toArray();
            double[] sums = chances.clone();
            IntStream.range(1, sums.length).forEach(i -> sums[i] += sums[i - 1]);
            return new Support(
                    Arrays.stream(possible).mapToDouble(i -> values[i]).toArray(), chances, sums);
        }
    }

    /** @param number its position among the random variables */
    RandomVariable(FactoredDefinition.Distribution definition, int number, Vocabulary vocabulary, Faults at) {
        family = Arrays.stream(Family.values())
                .filter(known -> known.parameters(definition) != null)
                .findFirst()
                .orElseThrow();
        mostValues = vocabulary.limits.outcomesPerDecision();
        tail = vocabulary.tail;
        List<Term> terms = requireNonNull(family.parameters(definition));
        List<Formula> all = new ArrayList<>();
        if (family == Family.LISTED) {
            all.addAll(vocabulary.list(requireNonNull(definition.values()), at.at("values")));
            List<Formula> chances = vocabulary.list(requireNonNull(definition.probabilities()), at.at("probabilities"));
            Scalars.hasLength(chances.size(), all.size(), "value", at.at("probabilities"));
            all.addAll(chances);
        } else if (terms.size() == 1) {
            all.add(vocabulary.formula(terms.get(0), Type.NUMBER, Vocabulary.Reach.RANDOM, at.at(family.field)));
        } else {
            all.addAll(vocabulary.list(Either.ofFirst(terms), at.at(family.field)));
        }
        parameters = all.toArray(Formula[]::new);
        min = definition.min() == null
                ? null
                : vocabulary.formula(definition.min(), Type.NUMBER, Vocabulary.Reach.RANDOM, at.at("min"));
        max = definition.max() == null
                ? null
                : vocabulary.formula(definition.max(), Type.NUMBER, Vocabulary.Reach.RANDOM, at.at("max"));
        inputs = Stream.concat(all.stream(), Stream.concat(Stream.ofNullable(min), Stream.ofNullable(max)))
                .filter(input -> !(input.expression() instanceof Expression.Literal))
                .toArray(Formula[]::new);
        Arrays.stream(inputs).forEach(input -> reads.or(input.expression().slots()));
        readsRandom = !reads.get(vocabulary.firstRandom, vocabulary.stageSlot).isEmpty();
        vocabulary.define(number, reads, at);
    }

    Support support(double[] frame) {
        double floor = min == null ? Double.NEGATIVE_INFINITY : min.whole(frame);
        double ceiling = max == null ? Double.POSITIVE_INFINITY : max.whole(frame);
        if (ceiling < floor) {
            throw requireNonNull(max)
                    .failure(
                            "gives " + Text.number(ceiling) + ", which is below the 'min' of " + Text.number(floor)
                                    + ". Leave at least one value.",
                            frame);
        }
        DoubleUnaryOperator within = value -> Math.max(floor, Math.min(ceiling, value));
        if (family.hasTails()) {
            return folded(within, frame);
        } else if (family == Family.UNIFORM) {
            int lowest = parameters[0].whole(frame);
            require(
                    parameters[1].whole(frame) >= lowest,
                    1,
                    "Make it at least the lowest value, " + lowest + ".",
                    frame);
            double[] values = range(lowest, parameters[1].whole(frame), frame);
            return Support.of(
                    Arrays.stream(values).map(within).toArray(),
                    Arrays.stream(values).map(value -> 1).toArray());
        }
        int count = parameters.length / 2;
        double[] weights = Arrays.stream(parameters, count, 2 * count)
                .mapToDouble(chance -> chance.nonNegative(frame))
                .toArray();
        double sum = Arrays.stream(weights).sum();
        require(Probabilities.sumToOne(sum), count, Probabilities.wrongSum("its list", sum), frame);
        return Support.of(
                Arrays.stream(parameters, 0, count)
                        .mapToDouble(value -> value.value(frame))
                        .map(within)
                        .toArray(),
                weights);
    }

    /** Each tail that is cut, or lies beyond a limit, is added to the last value that is kept on its side. */
    private Support folded(DoubleUnaryOperator within, double[] frame) {
        double first = family == Family.BINOMIAL ? parameters[0].whole(frame) : parameters[0].value(frame);
        Law law = family.law(
                first,
                parameters.length > 1 ? parameters[1].value(frame) : 0,
                (holds, parameter, fix) -> require(holds, parameter, fix, frame));
        double cut = tail.isPresent() && family == Family.BINOMIAL && first <= Family.FEW_TRIALS
                ? 0
                : tail.orElse(Tails.USUAL_TAIL);
        int lowest = (int) within.applyAsDouble(law.lowest(cut));
        int highest = (int) within.applyAsDouble(law.highest(cut));
        double[] values = range(lowest, highest, frame);
        if (lowest == highest) {
            return Support.of(values, new double[] {1});
        }
        double[] weights = Arrays.stream(values)
                .map(value -> Math.max(law.mass().applyAsDouble((int) value), Double.MIN_NORMAL))
                .toArray();
        weights[0] += law.atMost().applyAsDouble(lowest - 1);
        weights[weights.length - 1] += law.above().applyAsDouble(highest);
        return Support.of(values, weights);
    }

    private double[] range(int lowest, int highest, double[] frame) {
        long count = (long) highest - lowest + 1;
        if (count > mostValues) {
            require(
                    false,
                    0,
                    "The distribution then has " + Text.count(count) + " values"
                            + Limits.exceeded("outcomes-per-decision", mostValues) + " Count in larger units.",
                    frame);
        }
        return IntStream.rangeClosed(lowest, highest).asDoubleStream().toArray();
    }

    private void require(boolean holds, int parameter, String fix, double[] frame) {
        if (!holds) {
            throw parameters[parameter].failure(
                    "gives " + Text.number(parameters[parameter].value(frame)) + ". " + fix, frame);
        }
    }
}
