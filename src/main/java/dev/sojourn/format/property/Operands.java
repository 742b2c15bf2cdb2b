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
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import java.util.List;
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
        if (next.kind() == Token.Kind.NAME && next.text().matches("[GXWFSEA]|[PR](min|max)?")) {
            throw next.fault("The operator " + next.show()
                    + " is not supported here. Use one F, G, X or U, on conditions of the state.");
        }
    }
}
