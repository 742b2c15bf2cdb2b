package dev.sojourn.format.property;

import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Checker;
import dev.sojourn.expression.Dialect;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Parser;
import dev.sojourn.expression.Scope;
import dev.sojourn.expression.StateFormulas;
import dev.sojourn.expression.Syntax;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Tokens;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Objective;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one property, and gives the model and criterion that mean the same. */
final class Property {
    private static final String TARGET = "property.target";
    private static final String AVOID = "property.avoid";
    private static final Pattern OPERATOR = Pattern.compile("([PRT])(min|max)?");

    private final Checkable checkable;
    private final String text;
    private final Faults place;
    private final Tokens tokens;
    private final Parser parser;
    private final Map<String, Predicate<int[]>> conditions = new LinkedHashMap<>();

    Property(Checkable checkable, String text, Faults place) {
        this.checkable = checkable;
        this.text = text;
        this.place = place;
        this.tokens = Tokens.ofField(text, Dialect.PRISM, checkable.limits(), place);
        this.parser = new Parser(tokens, Dialect.PRISM, checkable.limits());
    }

    Model read() {
        if (tokens.peek().kind() == Token.Kind.QUOTED && tokens.peek(1).is(":")) {
            tokens.take();
            tokens.take();
        }
        Token head = tokens.take();
        Matcher operator = OPERATOR.matcher(head.text());
        if (!operator.matches()) {
            throw head.fault(
                    head.show() + " is not supported. Start the property with P, R or T, as in Pmax=? [F \"done\"].");
        }
        String kind = operator.group(1);
        int structure = kind.equals("R") ? structure(head) : -1;
        String sense = operator.group(2) != null
                ? operator.group(2)
                : tokens.skip("min") ? "min" : tokens.skip("max") ? "max" : "";
        if (!tokens.skip("=") || !tokens.skip("?")) {
            throw tokens.peek()
                    .fault("A threshold is not supported. Ask for the value with '=?', and compare its bounds.");
        } else if (sense.isEmpty() && !checkable.isChain()) {
            throw head.fault("The model has choices, so the value depends on the policy. Write " + kind + "min or "
                    + kind + "max.");
        }
        boolean maximises = sense.equals("max");
        tokens.expect("[");
        Criterion criterion = kind.equals("P") ? path(maximises) : total();
        tokens.expect("]");
        tokens.skip(";");
        tokens.expect(Token.Kind.END, "the end of the property");
        return new Posed(
                checkable.paying().apply(structure),
                maximises ? Objective.MAXIMISE : Objective.MINIMISE,
                criterion,
                conditions,
                kind.equals("T"));
    }

    private int structure(Token head) {
        List<String> names = checkable.rewards();
        if (names.isEmpty()) {
            throw head.fault("The model has no reward structure. Add one, or count steps with T.");
        } else if (!tokens.skip("{")) {
            return 0;
        }
        Token name = tokens.take();
        int position = name.kind() == Token.Kind.NUMBER && name.text().matches("\\d{1,9}")
                ? Integer.parseInt(name.text()) - 1
                : names.indexOf(name.text());
        if (position < 0 || position >= names.size()) {
            throw name.fault(
                    "The model has no reward structure " + name.show() + ". " + Text.suggest(name.text(), names));
        }
        tokens.expect("}");
        return position;
    }

    private Criterion path(boolean maximises) {
        boolean until = !tokens.skip("F");
        if (until) {
            refuseOtherOperators();
            conditions.put(AVOID, condition().negate());
            refuseOtherOperators();
            tokens.expect("U");
        }
        Integer horizon = bound();
        conditions.put(TARGET, condition());
        return new Criterion.Reach(
                TARGET, until ? AVOID : null, horizon, maximises ? Criterion.Direction.MAX : Criterion.Direction.MIN);
    }

    private Criterion total() {
        Token operator = tokens.take();
        if (operator.is("F") && !tokens.peek().is("<=")) {
            conditions.put(TARGET, condition());
            return new Criterion.Total(TARGET, true);
        } else if (operator.is("S") || operator.is("LRA")) {
            return new Criterion.Average();
        } else if (operator.is("C") && tokens.peek().text().startsWith("<")) {
            return new Criterion.FiniteHorizon(requireNonNull(bound()), null, null);
        } else if (operator.is("Cdiscount")) {
            tokens.expect("=");
            double discount = constant();
            if (!(discount >= 0 && discount < 1)) {
                throw operator.fault("The discount is " + Text.number(discount) + ". Make it at least 0 and below 1.");
            }
            return new Criterion.Discounted(discount, null);
        }
        throw operator.fault("This form of " + operator.show()
                + " is not supported for rewards. Use F, C<=k, S, LRA or Cdiscount=d.");
    }

    private @Nullable Integer bound() {
        Token relation = tokens.peek();
        if (Stream.of(">", ">=", "=", "[", "{", "^").anyMatch(relation::is)) {
            throw relation.fault("A bound with " + relation.show() + " is not supported. Use <=k or <k.");
        } else if (!tokens.skip("<=") && !tokens.skip("<")) {
            return null;
        }
        double steps = constant() - (relation.is("<") ? 1 : 0);
        if (!(steps >= 0 && steps <= Criterion.MOST_STAGES && steps == Math.rint(steps))) {
            throw relation.fault("The bound allows " + Text.number(steps)
                    + " steps. Make that a whole number from 0 to " + Text.count(Criterion.MOST_STAGES) + ".");
        }
        return (int) steps;
    }

    private double constant() {
        Syntax syntax = parser.sum();
        if (new Checker().check(syntax, Type.NUMBER, checkable.names()) instanceof Expression.Literal known) {
            return known.value();
        }
        throw syntax.at().fault("This must be a constant. Use numbers and the model's constants only.");
    }

    private Predicate<int[]> condition() {
        refuseOtherOperators();
        Syntax syntax = parser.expression();
        Scope labels = new Scope();
        Scope both = new Scope() {
            @Override
            public Expression find(Token token) {
                return (token.kind() == Token.Kind.QUOTED ? labels : checkable.names()).find(token);
            }
        };
        ToDoubleFunction<int[]> value = new StateFormulas(checkable.paying().apply(-1), checkable.limits())
                .compile(labels, () -> new Checker().check(syntax, Type.TRUTH, both), text, place);
        return state -> value.applyAsDouble(state) != 0;
    }

    private void refuseOtherOperators() {
        Token next = tokens.peek();
        if (next.kind() == Token.Kind.NAME && next.text().matches("[GXWFSEA]|[PR](min|max)?")) {
            throw next.fault("The operator " + next.show()
                    + " is not supported here. Use one F or one U, on conditions of the state.");
        }
    }
}
