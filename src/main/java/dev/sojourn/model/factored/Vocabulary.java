package dev.sojourn.model.factored;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Checker;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Parser;
import dev.sojourn.expression.Scope;
import dev.sojourn.expression.Tokens;
import dev.sojourn.expression.Trees;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Term;
import dev.sojourn.input.Text;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The names of a factored model, and the step from its text to formulas. A frame holds the state, the decisions, then the random values. */
final class Vocabulary {
    final Limits limits;
    /** The chance to cut from each end of a large distribution. Without one, small distributions are cut too. */
    final OptionalDouble tail;

    final int firstDecision;
    final int firstRandom;
    final List<String> slots = new ArrayList<>();
    private final Scope scope = new Scope();
    private final Checker checker = new Checker();
    private final Map<String, Double> numbers = new LinkedHashMap<>();

    /** What an expression may depend on. Each includes those before it. */
    enum Reach {
        CONSTANTS("constants"),
        STATE("constants and the state"),
        DECISIONS("constants, the state and the decisions"),
        RANDOM("anything");

        private final String words;

        Reach(String words) {
            this.words = words;
        }
    }

    Vocabulary(FactoredDefinition definition, Limits limits, OptionalDouble tail, Faults faults) {
        this.tail = tail;
        this.limits = limits;
        declare(definition.variables().keySet(), faults.at("variables"));
        firstDecision = slots.size();
        declare(FactoredDefinition.orNone(definition.decisions()).keySet(), faults.at("decisions"));
        firstRandom = slots.size();
        declare(FactoredDefinition.orNone(definition.random()).keySet(), faults.at("random"));
        Map<String, JsonNode> constants = FactoredDefinition.orNone(definition.constants());
        constants.forEach((name, node) ->
                define(name, () -> constant(node, faults.at("constants").at(name)), faults.at("constants")));
        FactoredDefinition.orNone(definition.labels())
                .forEach((name, term) -> scope.define(
                        name,
                        () -> checker.check(
                                Parser.field(
                                        term.text(), limits, faults.at("labels").at(name)),
                                Type.TRUTH,
                                scope)));
        faults.throwIfAny();
        for (String name : constants.keySet()) {
            if (faults.attempt(() -> meaning(name, faults.at("constants").at(name)), Expression.Literal.TRUE)
                            instanceof Expression.Literal known
                    && known.type() == Type.NUMBER) {
                numbers.put(name, known.value());
            }
        }
        faults.throwIfAny();
    }

    private void declare(Collection<String> names, Faults faults) {
        for (String name : names) {
            Expression slot = new Expression.Slot(slots.size(), Type.NUMBER);
            define(name, () -> slot, faults);
            slots.add(name);
        }
    }

    private void define(String name, Supplier<Expression> meaning, Faults faults) {
        if (!Tokens.isName(name) || name.length() > 200) {
            faults.at(name)
                    .add(
                            quote(name)
                                    + " cannot be used in an expression. Start a name with a letter, and use up to 200 letters, digits and '_'.");
        } else if (!scope.define(name, meaning)) {
            faults.at(name).add("The name " + quote(name) + " is used twice. Rename one.");
        }
    }

    private Expression constant(JsonNode node, Faults at) {
        if (!node.isArray()) {
            Faults own = at.alone();
            Term term = Scalars.term(node, own);
            own.throwIfAny();
            return meaning(requireNonNull(term).text(), at);
        }
        DoubleArrayList values = new DoubleArrayList();
        List<Integer> shape = new ArrayList<>();
        for (JsonNode inner = node; inner.isArray(); inner = inner.path(0)) {
            shape.add(inner.size());
        }
        flatten(node, shape, values, at);
        return new Expression.Slice(values.toDoubleArray(), shape, Expression.Literal.of(0));
    }

    private void flatten(JsonNode node, List<Integer> shape, DoubleArrayList values, Faults at) {
        if (!shape.isEmpty() && node.isArray() && node.size() == shape.get(0) && !node.isEmpty()) {
            IntStream.range(0, node.size())
                    .forEach(i -> flatten(node.get(i), shape.subList(1, shape.size()), values, at.at(i)));
        } else if (shape.isEmpty() && constant(node, at) instanceof Expression.Literal known) {
            values.add(known.value());
        } else {
            throw new InvalidInputException(
                    at.pointer(),
                    "Expected "
                            + (shape.isEmpty()
                                    ? "a constant number"
                                    : "a list of " + Math.max(1, shape.get(0)) + " entries")
                            + ". A list holds numbers, or lists of one length.");
        }
    }

    private Expression meaning(String text, Faults at) {
        return checker.meaning(Parser.field(text, limits, at), scope);
    }

    Map<String, Double> numbers() {
        return numbers;
    }

    /** A checked expression, or a stand-in after a fault. A null type lets in both numbers and conditions. */
    Expression check(Term term, @Nullable Type type, Reach reach, Faults at) {
        return at.attempt(
                () -> within(checker.check(Parser.field(term.text(), limits, at), type, scope), term.text(), reach, at),
                Expression.Literal.of(0));
    }

    private Expression within(Expression expression, String text, Reach reach, Faults at) {
        int beyond = expression
                .slots()
                .nextSetBit(
                        switch (reach) {
                            case CONSTANTS -> 0;
                            case STATE -> firstDecision;
                            case DECISIONS -> firstRandom;
                            case RANDOM -> slots.size();
                        });
        if (beyond >= 0) {
            throw new InvalidInputException(
                    at.pointer(),
                    quote(text) + " depends on " + quote(slots.get(beyond))
                            + ", which is not known at this point. Use only " + reach.words + ".");
        }
        return expression;
    }

    Formula formula(Term term, Type type, Reach reach, Faults at) {
        return compile(check(term, type, reach, at), term.text(), at);
    }

    /** A formula for each entry of a list, which is written out or is an expression. */
    List<Formula> list(Either<List<Term>, String> list, Faults at) {
        return list.fold(
                terms -> IntStream.range(0, terms.size())
                        .mapToObj(i -> formula(terms.get(i), Type.NUMBER, Reach.DECISIONS, at.at(i)))
                        .toList(),
                text -> {
                    if (!(check(new Term(text), Type.LIST, Reach.DECISIONS, at) instanceof Expression.Slice slice
                            && slice.shape().size() == 1)) {
                        throw at.fatal(quote(text) + " is not a list of numbers. Name one, or write it out.");
                    }
                    return IntStream.range(0, slice.shape().get(0))
                            .mapToObj(i -> compile(Trees.entry(slice, Expression.Literal.of(i)), text, at))
                            .toList();
                });
    }

    int whole(Term term, Faults at) {
        return at.attempt(() -> formula(term, Type.NUMBER, Reach.CONSTANTS, at).whole(new double[0]), 0);
    }

    /** A failure shows the state, and those decisions and random values that the expression reads. */
    Formula compile(Expression expression, String text, Faults at) {
        return new Formula(expression, (what, frame) -> {
            BitSet shown = expression.slots();
            shown.set(0, Math.min(firstDecision, frame.length));
            return new InvalidInputException(
                    at.pointer(),
                    (shown.isEmpty() ? "" : "In state " + show(shown, frame) + ", ") + quote(text) + " " + what);
        });
    }

    String show(BitSet shown, double[] frame) {
        return shown.stream()
                .mapToObj(slot -> slots.get(slot) + "=" + Text.number(frame[slot]))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** The random variables that an expression reads, numbered from 0. */
    BitSet randomIn(Expression expression) {
        return expression.slots().get(firstRandom, slots.size());
    }
}
