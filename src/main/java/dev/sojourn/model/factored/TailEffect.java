package dev.sojourn.model.factored;

import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Span;
import dev.sojourn.input.Scalars;
import dev.sojourn.process.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Bounds what cutting the tails of distributions does to a model, from its formulas and without listing a state. */
final class TailEffect {
    private final Equations equations;
    private final Vocabulary vocabulary;
    private final Spans spans;
    private final IdentityHashMap<Formula, BitSet> reads = new IdentityHashMap<>();

    TailEffect(Equations equations) {
        this.equations = equations;
        this.vocabulary = equations.vocabulary;
        this.spans = new Spans(equations, equations.states);
    }

    Tails.Cut of(double tail) {
        List<Move> moves = Stream.concat(
                        Stream.of(equations.move),
                        Arrays.stream(equations.events).map(Equations.Event::move))
                .toList();
        List<Figure> payoffs = Stream.concat(
                        Stream.of(equations.payoff, equations.payoffRate),
                        Arrays.stream(equations.events).map(Equations.Event::payoff))
                .toList();
        List<String> variables = new ArrayList<>();
        int[] moving = new int[moves.size()];
        Set<Formula> paying = new HashSet<>();
        for (int i = 0; i < equations.random.length; i++) {
            int slot = vocabulary.firstRandom + i;
            List<Span> ends = spans.tails(equations.random[i], tail);
            if (!ends.isEmpty()) {
                variables.add(vocabulary.slots.get(slot));
                Arrays.setAll(
                        moving,
                        k -> moving[k]
                                + (Arrays.stream(moves.get(k).values).anyMatch(value -> varies(value, slot, ends))
                                        ? 1
                                        : 0));
                payoffs.stream()
                        .flatMap(payoff -> Arrays.stream(payoff.parts))
                        .filter(part -> varies(part, slot, ends))
                        .forEach(paying::add);
            }
        }
        double pace = Arrays.stream(equations.events)
                .mapToDouble(event -> Math.min(span(event.rate()).highest(), Scalars.LARGEST))
                .sum();
        return new Tails.Cut(
                variables,
                Arrays.stream(moving).max().orElseThrow(),
                2 * tail * variables.size() * (1 + pace),
                paying.stream()
                        .mapToDouble(part -> Math.min(span(part).width(), 2 * Scalars.LARGEST))
                        .sorted()
                        .sum());
    }

    private boolean varies(Formula formula, int slot, List<Span> ends) {
        BitSet read = reads.computeIfAbsent(
                formula, unseen -> vocabulary.withNeeds(formula.expression().slots()));
        return read.get(slot)
                && ends.stream().anyMatch(end -> {
                    Span[] inTail = spans.slots.clone();
                    for (int i = 0; i < equations.random.length; i++) {
                        Span own = inTail[vocabulary.firstRandom + i];
                        inTail[vocabulary.firstRandom + i] = new Span(
                                own.lowest(), own.highest(), vocabulary.needs(i).get(slot));
                    }
                    inTail[slot] = end;
                    return Span.of(formula.expression(), inTail).varies();
                });
    }

    private Span span(Formula formula) {
        return spans.of(formula);
    }
}
