package dev.sojourn.model.factored;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Checker;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Parser;
import dev.sojourn.expression.Scope;
import dev.sojourn.expression.Tokens;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Term;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A scope with a model's constants in it. Each is checked when it is first needed, so they may stand in any order. */
final class Constants {
    private static final Pattern INDEX = Pattern.compile("\\[-?\\d++]$");

    final Scope scope = new Scope();
    final Checker checker = new Checker();
    private final Limits limits;

    Constants(Limits limits) {
        this.limits = limits;
    }

    void defineAll(Map<String, JsonNode> constants, Faults faults) {
        constants.forEach((name, node) -> define(name, () -> constant(node, faults.at(name)), faults));
    }

    void define(String name, Supplier<Expression> meaning, Faults faults) {
        if (!Tokens.isName(INDEX.matcher(name).replaceFirst("")) || name.length() > 200) {
            faults.at(name)
                    .add(
                            quote(name)
                                    + " cannot be used in an expression. Start a name with a letter, and use up to 200 letters, digits and '_'.");
        } else if (!scope.define(name, meaning)) {
            faults.at(name).add("The name " + quote(name) + " is used twice. Rename one.");
        }
    }

    Expression meaning(String text, Faults at) {
        return checker.meaning(Parser.field(text, limits, at), scope);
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
}
