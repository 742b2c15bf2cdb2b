package dev.sojourn.model.factored;

import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Type;
import dev.sojourn.expression.internal.Span;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import dev.sojourn.input.internal.Decimals;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.internal.Tailed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** A distribution whose parameters are formulas. */
final class RandomVariable {
    /** A binomial with up to this many trials keeps every outcome. */
    private static final int FEW_TRIALS = 32;

    private static final double LARGEST_MEAN = 1e9;

    final Formula[] parameters;
    private final FactoredDefinition.Distribution definition;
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

    RandomVariable(FactoredDefinition.Distribution definition, Vocabulary vocabulary, Faults at) {
        this.definition = definition;
        this.tail = vocabulary.tail;
        this.mostValues = vocabulary.limits.outcomesPerDecision();
        List<Formula> all = new ArrayList<>();
        if (definition.poisson() != null) {
            all.add(vocabulary.formula(
                    definition.poisson(), Type.NUMBER, Vocabulary.Reach.DECISIONS, at.at("poisson")));
        } else if (definition.binomial() != null) {
            all.addAll(vocabulary.list(Either.ofFirst(definition.binomial()), at.at("binomial")));
        } else if (definition.uniform() != null) {
            all.addAll(vocabulary.list(Either.ofFirst(definition.uniform()), at.at("uniform")));
        } else {
            all.addAll(vocabulary.list(requireNonNull(definition.values()), at.at("values")));
            List<Formula> chances = vocabulary.list(requireNonNull(definition.probabilities()), at.at("probabilities"));
            Scalars.hasLength(chances.size(), all.size(), "value", at.at("probabilities"));
            all.addAll(chances);
        }
        parameters = all.toArray(Formula[]::new);
    }

    Support support(double[] frame) {
        if (definition.poisson() != null) {
            double mean = parameters[0].nonNegative(frame);
            require(mean <= LARGEST_MEAN, 0, "A Poisson mean may be at most 1e9.", frame);
            return mean == 0
                    ? Support.of(new double[1], new double[] {1})
                    : folded(PoissonDistribution.of(mean), tail.orElse(Tailed.USUAL_TAIL), frame);
        } else if (definition.binomial() != null) {
            require(parameters[0].whole(frame) >= 0, 0, "Make the number of trials 0 or more.", frame);
            require(parameters[1].nonNegative(frame) <= 1, 1, "Keep the probability within 0 and 1.", frame);
            return binomial(parameters[0].whole(frame), parameters[1].value(frame), frame);
        } else if (definition.uniform() != null) {
            int lowest = parameters[0].whole(frame);
            require(
                    parameters[1].whole(frame) >= lowest,
                    1,
                    "Make it at least the lowest value, " + lowest + ".",
                    frame);
            double[] values = range(lowest, parameters[1].whole(frame), frame);
            return Support.of(values, Arrays.stream(values).map(value -> 1).toArray());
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
                        .toArray(),
                weights);
    }

    /** Counts the rarer of successes and failures, whose chance is known to more digits. */
    private Support binomial(int trials, double chance, double[] frame) {
        double cut = tail.isPresent() && trials <= FEW_TRIALS ? 0 : tail.orElse(Tailed.USUAL_TAIL);
        if (chance <= 0.5) {
            return folded(BinomialDistribution.of(trials, chance), cut, frame);
        }
        Support failures = folded(BinomialDistribution.of(trials, Decimals.complement(chance)), cut, frame);
        int last = failures.values().length - 1;
        return Support.of(
                IntStream.rangeClosed(0, last)
                        .mapToDouble(i -> trials - failures.values()[last - i])
                        .toArray(),
                IntStream.rangeClosed(0, last)
                        .mapToDouble(i -> failures.chances()[last - i])
                        .toArray());
    }

    /** Each tail with less chance than {@code cut} is added to the last value that is kept on its side. */
    private Support folded(DiscreteDistribution distribution, double cut, double[] frame) {
        int lowest = distribution.inverseCumulativeProbability(cut);
        int highest = distribution.inverseSurvivalProbability(cut);
        double[] values = range(lowest, highest, frame);
        double[] weights = Arrays.stream(values)
                .map(value -> Math.max(distribution.probability((int) value), Double.MIN_NORMAL))
                .toArray();
        weights[0] += distribution.cumulativeProbability(lowest - 1);
        weights[weights.length - 1] += distribution.survivalProbability(highest);
        return Support.of(values, weights);
    }

    /** A range that holds every value but those rarer than any double, given ranges for the state and the decisions. */
    Span values(Span[] slots) {
        List<Span> given = spans(slots);
        if (definition.poisson() != null) {
            return Span.of(0, extreme(given, true).inverseSurvivalProbability(Tailed.DEEPEST_TAIL));
        } else if (definition.binomial() != null) {
            return Span.of(0, given.get(0).highest());
        }
        List<Span> values = definition.uniform() != null ? given : given.subList(0, given.size() / 2);
        return Span.of(
                values.stream().mapToDouble(Span::lowest).min().orElseThrow(),
                values.stream().mapToDouble(Span::highest).max().orElseThrow());
    }

    /** A range for each end that a cut may shorten. It holds the values that are lost, and the one that stands for them. */
    List<Span> tails(Span[] slots, double cut) {
        List<Span> given = spans(slots);
        if (definition.poisson() == null
                && (definition.binomial() == null || given.get(0).highest() <= FEW_TRIALS)) {
            return List.of();
        }
        int low = extreme(given, true).inverseCumulativeProbability(cut);
        int high = extreme(given, false).inverseSurvivalProbability(cut);
        double top = definition.poisson() != null
                ? Double.POSITIVE_INFINITY
                : given.get(0).highest();
        return Stream.of(new Span(0, low, true), new Span(high, top, true))
                .filter(end -> end.width() > 0)
                .toList();
    }

    private List<Span> spans(Span[] slots) {
        return Arrays.stream(parameters)
                .map(parameter -> Span.of(parameter.expression(), slots))
                .toList();
    }

    /** The distribution whose values are the highest, or the lowest, that the parameters allow. */
    private DiscreteDistribution extreme(List<Span> given, boolean highest) {
        double[] at = given.stream()
                .mapToDouble(span -> Math.max(0, Math.min(LARGEST_MEAN, highest ? span.highest() : span.lowest())))
                .toArray();
        return definition.poisson() != null && at[0] > 0
                ? PoissonDistribution.of(at[0])
                : BinomialDistribution.of((int) at[0], Math.min(1, at[at.length - 1]));
    }

    private double[] range(int lowest, int highest, double[] frame) {
        long count = (long) highest - lowest + 1;
        require(
                count <= mostValues,
                0,
                "The distribution then has " + Text.count(count) + " values"
                        + Limits.exceeded("outcomes-per-decision", mostValues) + " Count in larger units.",
                frame);
        return IntStream.rangeClosed(lowest, highest).asDoubleStream().toArray();
    }

    private void require(boolean holds, int parameter, String fix, double[] frame) {
        if (!holds) {
            throw parameters[parameter].failure(
                    "gives " + Text.number(parameters[parameter].value(frame)) + ". " + fix, frame);
        }
    }
}
