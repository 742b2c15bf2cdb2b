package dev.sojourn.format.property;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.expression.Checker;
import dev.sojourn.expression.Dialect;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Parser;
import dev.sojourn.expression.Scope;
import dev.sojourn.expression.Syntax;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Tokens;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A file of properties. Each is kept as text, and a constant is checked only where it is used, so that a property that
 * cannot be answered spoils no other.
 *
 * @param properties by name, or by their place from 1 if they have none
 * @param given values for the constants that the file leaves open, among others
 */
record PropertyFile(
        Map<String, String> properties,
        Map<String, Definition> names,
        Map<String, Syntax> labels,
        Map<String, JsonNode> given) {
    static final PropertyFile NONE = new PropertyFile(Map.of(), Map.of(), Map.of(), Map.of());

    /** A constant or a formula. {@code type} is int, double, bool or formula. */
    record Definition(String type, @Nullable Syntax value) {}

    PropertyFile with(Map<String, JsonNode> constants) {
        Map<String, JsonNode> all = new TreeMap<>(given);
        all.putAll(constants);
        return new PropertyFile(properties, names, labels, all);
    }

    /** The constants that this file does not leave open. */
    Map<String, JsonNode> leavesToModel(Map<String, JsonNode> constants) {
        Map<String, JsonNode> others = new TreeMap<>(constants);
        others.keySet()
                .removeIf(name -> names.containsKey(name) && names.get(name).value() == null);
        return others;
    }

    /** The text of the property that a request names, or else the request's own. */
    String resolve(String asked, Faults faults) {
        String name = asked.strip().replaceFirst("^\"([^\"]*+)\"$", "$1");
        if (name.isEmpty()) {
            throw faults.fatal("The property is empty. Write one, such as Pmax=? [F \"done\"], or remove the field.");
        } else if (!properties.isEmpty() && !properties.containsKey(name) && !name.contains("[")) {
            throw faults.fatal("The properties file has no property " + quote(name) + ". "
                    + Text.suggest(name, properties.keySet()));
        }
        return properties.getOrDefault(name, asked);
    }

    /** The file's constants and formulas, over the model's. Text in quotes is looked up among the labels. */
    Scope scope(Checkable model, Scope modelLabels, Faults faults) {
        Scope scope = new Scope() {
            @Override
            public Expression find(Token token) {
                if (token.kind() == Token.Kind.QUOTED) {
                    return modelLabels.find(token);
                }
                return names.containsKey(token.text())
                        ? super.find(token)
                        : model.names().find(token);
            }
        };
        Checker checker = new Checker();
        labels.forEach((name, label) -> modelLabels.define(name, () -> checker.check(label, Type.TRUTH, scope)));
        names.forEach((name, definition) -> scope.define(name, () -> {
            Syntax syntax = requireNonNullElseGet(definition.value(), () -> valueOf(name, model.limits(), faults));
            Expression value = checker.check(
                    syntax,
                    definition.type().equals("formula")
                            ? null
                            : definition.type().equals("bool") ? Type.TRUTH : Type.NUMBER,
                    scope);
            if (definition.type().equals("int")
                    && value instanceof Expression.Literal known
                    && known.value() != Math.rint(known.value())) {
                throw faults.fatal("The constant " + quote(name) + " is an int, but its value is "
                        + Text.number(known.value()) + ". Give a whole number, or declare it 'double'.");
            }
            return value;
        }));
        return scope;
    }

    private Syntax valueOf(String name, Limits limits, Faults faults) {
        JsonNode value = given.get(name);
        if (value == null) {
            throw faults.fatal("The constant " + quote(name)
                    + " of the properties file has no value. Give it one in 'constants'.");
        }
        Tokens tokens = Tokens.ofField(
                value.isString() ? value.stringValue() : value.toString(),
                Dialect.PRISM,
                limits,
                new Faults().at("constants").at(name));
        Syntax syntax = new Parser(tokens, Dialect.PRISM, limits).expression();
        tokens.expect(Token.Kind.END, "one value");
        return syntax;
    }
}
