package dev.sojourn.format.property;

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
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Time;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the constants and the conditions on states within a property. */
final class Operands {
    private final Checkable checkable;
    private final PropertyFile file;
    private final String text;
    private final Faults place;
    private final Tokens tokens;
    private final Parser parser;

    Operands(Checkable checkable, PropertyFile file, String text, Faults place, Tokens tokens) {
        this.checkable = checkable;
        this.file = file;
        this.text = text;
        this.place = place;
        this.tokens = tokens;
        this.parser = new Parser(tokens, Dialect.PRISM, checkable.limits());
    }

    List<String> warnings() {
        return parser.warnings();
    }

    /** The number of steps that a bound allows, or null if there is no bound. */
    @Nullable
    Integer bound() {
        Token relation = tokens.peek();
        if (Stream.of("<", "<=", ">", ">=", "=", "[").anyMatch(relation::is)) {
            refuseInContinuousTime(relation, "A time bound");
        }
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

    double constant() {
        Syntax syntax = parser.sum();
        if (new Checker().check(syntax, Type.NUMBER, file.scope(checkable, new Scope(), place))
                instanceof Expression.Literal known) {
            return known.value();
        }
        throw syntax.at().fault("This must be a constant. Use numbers and the model's constants only.");
    }

    Predicate<int[]> condition() {
        refuseOperators();
        Syntax syntax = parser.expression();
        Scope labels = new Scope();
        Scope all = file.scope(checkable, labels, place);
        ToDoubleFunction<int[]> value = new StateFormulas(checkable.paying().apply(-1), checkable.limits())
                .compile(labels, () -> new Checker().check(syntax, Type.TRUTH, all), text, place);
        return state -> value.applyAsDouble(state) != 0;
    }

    void refuseOperators() {
        Token next = tokens.peek();
        if (isOperator(next) && !next.is("U")) {
            throw unsupported(next);
        }
    }

    void refuseInContinuousTime(Token at, String what) {
        if (checkable.paying().apply(-1).time() == Time.CONTINUOUS) {
            throw at.fault(what + " is not supported for a 'ctmc'. Ask without one: for F, G, U, X, S or C.");
        }
    }

    /** Of what is left to read, the first operator that stands inside another, or inside a condition. */
    Optional<Token> nestedOperator() {
        boolean met = false;
        for (int ahead = 0, depth = 0; tokens.peek(ahead).kind() != Token.Kind.END; ahead++) {
            Token token = tokens.peek(ahead);
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            if (isOperator(token) && !isDeclared(token)) {
                if (met || depth > 0 || (ahead > 0 && !token.is("U"))) {
                    return Optional.of(token);
                }
                met = true;
            }
        }
        return Optional.empty();
    }

    private boolean isDeclared(Token name) {
        try {
            file.scope(checkable, new Scope(), place).find(name);
            return true;
        } catch (InvalidInputException unknown) {
            return false;
        }
    }

    private static boolean isOperator(Token token) {
        return token.kind() == Token.Kind.NAME && token.text().matches("[GXWFSEAU]|[PR](min|max)?");
    }

    static InvalidInputException unsupported(Token operator) {
        return operator.fault("The operator " + operator.show()
                + " is not supported here. Use one F, G, X or U, on conditions of the state.");
    }
}
