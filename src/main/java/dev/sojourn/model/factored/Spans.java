package dev.sojourn.model.factored;

import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Span;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import dev.sojourn.process.Tails;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** A range for every slot of a model's frame, found by interval arithmetic and so without listing a state. */
final class Spans {
    final Span[] slots;

    Spans(Equations equations, Grid states) {
        Vocabulary vocabulary = equations.vocabulary;
        slots = new Span[vocabulary.slots.size()];
        slots[vocabulary.stageSlot] = Span.of(0, Criterion.MOST_STAGES);
        for (int i = 0; i < vocabulary.firstDecision; i++) {
            Variable variable = states.variables().get(i);
            slots[i] = Span.of(variable.min(), variable.max());
        }
        for (int i = 0; i < equations.lowest.length; i++) {
            slots[vocabulary.firstDecision + i] = Span.of(
                    of(equations.lowest[i]).lowest(), of(equations.highest[i]).highest());
        }
        for (int i = 0; i < equations.random.length; i++) {
            slots[vocabulary.firstRandom + i] = values(equations.random[i]);
        }
    }

    Span of(Formula formula) {
        return Span.of(formula.expression(), slots);
    }

    /** Holds every value but those rarer than any double. */
    private Span values(RandomVariable random) {
        if (random.family.hasTails()) {
            return within(
                    random,
                    new Span(
                            least(random, law -> law.lowest(Tails.DEEPEST_TAIL)),
                            -least(random, law -> -law.highest(Tails.DEEPEST_TAIL)),
                            false));
        }
        List<Span> given = Arrays.stream(random.parameters)
                .limit(random.family == Family.UNIFORM ? 2 : random.parameters.length / 2)
                .map(this::of)
                .toList();
        return within(
                random,
                Span.of(
                        given.stream().mapToDouble(Span::lowest).min().orElseThrow(),
                        given.stream().mapToDouble(Span::highest).max().orElseThrow()));
    }

    /** A range for each end that a cut may shorten. It holds the values that are lost, and the one that stands for them. */
    List<Span> tails(RandomVariable random, double cut) {
        if (!random.family.hasTails()
                || (random.family == Family.BINOMIAL && of(random.parameters[0]).highest() <= Family.FEW_TRIALS)) {
            return List.of();
        }
        double top = random.family == Family.BINOMIAL ? of(random.parameters[0]).highest() : Double.POSITIVE_INFINITY;
        return Stream.of(
                        new Span(
                                random.family == Family.NORMAL ? Double.NEGATIVE_INFINITY : 0,
                                -least(random, law -> -law.lowest(cut)),
                                true),
                        new Span(least(random, law -> law.highest(cut)), top, true))
                .map(end -> within(random, end))
                .filter(end -> end.width() > 0)
                .toList();
    }

    private Span within(RandomVariable random, Span values) {
        Span floor = random.min == null ? Span.of(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY) : of(random.min);
        Span ceiling =
                random.max == null ? Span.of(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY) : of(random.max);
        return new Span(
                Math.max(floor.lowest(), Math.min(ceiling.lowest(), values.lowest())),
                Math.max(floor.highest(), Math.min(ceiling.highest(), values.highest())),
                values.varies());
    }

    /** Every quantile moves one way with each parameter, so its extremes lie at the corners of their ranges. */
    private double least(RandomVariable random, ToIntFunction<Law> quantile) {
        Span first = of(random.parameters[0]);
        Span second = random.parameters.length > 1 ? of(random.parameters[1]) : Span.of(0, 0);
        boolean isChance = random.family == Family.BINOMIAL || random.family == Family.NEGATIVE_BINOMIAL;
        double least = Double.POSITIVE_INFINITY;
        for (double a : new double[] {first.lowest(), first.highest()}) {
            for (double b : new double[] {second.lowest(), second.highest()}) {
                double size = Math.max(
                        random.family == Family.NORMAL ? -Family.LARGEST_MEAN : 0, Math.min(Family.LARGEST_MEAN, a));
                double other = Math.max(
                        random.family == Family.NEGATIVE_BINOMIAL ? 1 / Family.LARGEST_MEAN : 0,
                        Math.min(isChance ? 1 : Family.LARGEST_MEAN, b));
                least = Math.min(
                        least, quantile.applyAsInt(random.family.law(size, other, (holds, parameter, fix) -> {})));
            }
        }
        return least;
    }
}
