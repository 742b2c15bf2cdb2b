package dev.sojourn.model.factored;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.expression.Operator;
import dev.sojourn.expression.Trees;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Term;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import dev.sojourn.model.factored.Vocabulary.Reach;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The dynamics of a factored model, checked and compiled. */
final class Equations {
    final Vocabulary vocabulary;
    final Grid states;
    final int[] initial;
    final Formula[] lowest;
    final Formula[] highest;
    final @Nullable Formula allowed;
    final RandomVariable[] random;
    final Figure payoff;
    final Figure payoffRate;
    final Move move;
    final Event[] events;
    private final Faults place;

    /** One of the events that race. */
    record Event(Formula rate, Figure payoff, Move move) {}

    Equations(FactoredDefinition definition, Vocabulary vocabulary, Faults faults) {
        this.vocabulary = vocabulary;
        this.place = faults;
        List<Variable> variables = new ArrayList<>();
        IntArrayList start = new IntArrayList();
        definition.variables().forEach((name, range) -> {
            Faults at = faults.at("variables").at(name);
            int before = at.count();
            Variable variable = range.values() != null
                    ? Variable.symbolic(name, range.values())
                    : Variable.of(
                            name,
                            vocabulary.whole(requireNonNull(range.min()), at.at("min")),
                            vocabulary.whole(requireNonNull(range.max()), at.at("max")));
            int first = range.initial() == null ? variable.min() : vocabulary.whole(range.initial(), at.at("initial"));
            if (at.count() == before && (first < variable.min() || first > variable.max())) {
                at.add(quote(name) + " runs from " + variable.min() + " to " + variable.max() + " and starts at "
                        + first + ". Make min ≤ initial ≤ max.");
            }
            variables.add(variable);
            start.add(first);
        });
        states = new Grid(List.copyOf(variables));
        initial = start.toIntArray();
        lowest = limits(definition, "min", decision -> requireNonNullElse(decision.min(), new Term("0")));
        highest = limits(
                definition,
                "max",
                decision -> requireNonNullElseGet(
                        decision.max(),
                        () -> new Term(Integer.toString(
                                requireNonNull(decision.values()).size() - 1))));
        allowed = definition.allowed() == null
                ? null
                : vocabulary.formula(definition.allowed(), Type.TRUTH, Reach.DECISIONS, faults.at("allowed"));
        random = FactoredDefinition.orNone(definition.random()).entrySet().stream()
                .map(entry -> new RandomVariable(
                        entry.getValue(),
                        vocabulary.slots.indexOf(entry.getKey()) - vocabulary.firstRandom,
                        vocabulary,
                        faults.at("random").at(entry.getKey())))
                .toArray(RandomVariable[]::new);
        payoff = payoff(definition.cost(), definition.reward(), "", faults);
        payoffRate = payoff(definition.costRate(), definition.rewardRate(), "Rate", faults);
        // A race from a random state would not take an exponential time, so with events the decision's own move is
        // sure.
        move = new Move(
                definition.next(),
                states,
                definition.events() == null ? Reach.RANDOM : Reach.DECISIONS,
                vocabulary,
                faults.at("next"));
        events = IntStream.range(0, definition.allEvents().size())
                .mapToObj(i ->
                        event(definition.allEvents().get(i), faults.at("events").at(i)))
                .toArray(Event[]::new);
    }

    private Formula[] limits(
            FactoredDefinition definition, String field, Function<FactoredDefinition.DecisionVariable, Term> limit) {
        return FactoredDefinition.orNone(definition.decisions()).entrySet().stream()
                .map(entry -> vocabulary.formula(
                        limit.apply(entry.getValue()),
                        Type.NUMBER,
                        Reach.STATE,
                        place.at("decisions").at(entry.getKey()).at(field)))
                .toArray(Formula[]::new);
    }

    private Figure payoff(@Nullable Term cost, @Nullable Term reward, String suffix, Faults at) {
        return new Figure(
                cost != null ? cost : reward,
                Type.NUMBER,
                vocabulary,
                at.at((cost != null ? "cost" : "reward") + suffix));
    }

    /** The condition becomes part of the rate, which is zero while it fails. */
    private Event event(FactoredDefinition.EventDefinition event, Faults at) {
        Expression rate = vocabulary.check(event.rate(), Type.NUMBER, Reach.DECISIONS, at.at("rate"));
        Term when = event.when();
        return new Event(
                when == null
                        ? vocabulary.compile(rate, event.rate().text(), at.at("rate"))
                        : vocabulary.compile(
                                Trees.apply(
                                        Operator.IF,
                                        vocabulary.check(when, Type.TRUTH, Reach.DECISIONS, at.at("when")),
                                        rate,
                                        Expression.Literal.of(0)),
                                event.rate().text() + " when " + when.text(),
                                at),
                payoff(event.cost(), event.reward(), "", at),
                new Move(event.next(), states, Reach.RANDOM, vocabulary, at.at("next")));
    }

    /** Writes the decisions into a frame. A model without any has one action, which is not among its slots. */
    void decide(int[] action, double[] frame) {
        if (lowest.length > 0) {
            Frames.load(action, frame, vocabulary.firstDecision);
        }
    }

    /** Makes the decision's own move in continuous time, in both the state and the frame. */
    void settle(int[] state, double[] frame) {
        move.apply(frame, state);
        Frames.load(state, frame, 0);
    }

    InvalidInputException refusal(String field, double[] frame, String what) {
        return new InvalidInputException(
                place.at(field).pointer(),
                "In state " + states.show(Frames.point(frame, 0, initial.length)) + ", " + what);
    }
}
