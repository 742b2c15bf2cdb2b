package dev.sojourn.expression;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import org.jspecify.annotations.Nullable;

/** Gives syntax its meaning and checks its types. One checker serves one model, on one thread, and bounds its size. */
public final class Checker {
    /** Named parts are written out wherever they are used, so a few lines can stand for a vast tree. */
    private static final long MOST_NODES = 200_000;

    private static final long MOST_NODES_IN_ALL = 20_000_000;

    private int depth;
    private long nodes;

    /** Checks that an expression has a type; or, if that is null, that it is not a list. */
    public Expression check(Syntax syntax, @Nullable Type wanted, Scope scope) {
        Expression checked = require(meaning(syntax, scope), wanted, syntax.at());
        nodes += checked.extent().nodes();
        if (nodes > MOST_NODES_IN_ALL) {
            throw tooLarge(syntax.at(), "The model's expressions have", MOST_NODES_IN_ALL);
        }
        return checked;
    }

    /** The meaning of syntax of any type. */
    public Expression meaning(Syntax syntax, Scope scope) {
        try {
            if (++depth > Expression.DEEPEST) {
                throw tooDeep(syntax.at());
            }
            Expression checked = syntax instanceof Syntax.Operation operation
                    ? operation(operation, scope)
                    : syntax instanceof Syntax.Entry entry ? entry(entry, scope) : atom(syntax.at(), scope);
            if (checked.extent().depth() > Expression.DEEPEST) {
                throw tooDeep(syntax.at());
            } else if (checked.extent().nodes() > MOST_NODES) {
                throw tooLarge(syntax.at(), "The expression has", MOST_NODES);
            }
            return checked;
        } finally {
            depth--;
        }
    }

    private static Expression atom(Token token, Scope scope) {
        if (token.kind() != Token.Kind.NUMBER) {
            return token.is("true")
                    ? Expression.Literal.TRUE
                    : token.is("false") ? Expression.Literal.FALSE : scope.find(token);
        }
        double value = Double.parseDouble(token.text());
        if (value > Scalars.LARGEST) {
            throw token.fault("The number " + token.show() + " is too large. Keep it within ±1e30.");
        }
        return Expression.Literal.of(value);
    }

    private Expression entry(Syntax.Entry entry, Scope scope) {
        Expression list =
                require(meaning(entry.list(), scope), Type.LIST, entry.list().at());
        return Trees.entry(
                (Expression.Slice) list,
                require(
                        meaning(entry.index(), scope),
                        Type.NUMBER,
                        entry.index().at()));
    }

    private Expression operation(Syntax.Operation operation, Scope scope) {
        Operator operator = operation.operator();
        Expression[] operands = new Expression[operator.arity];
        for (int i = 0; i < operands.length; i++) {
            Syntax operand = operation.operands().get(i);
            Type wanted = operator.takes;
            if (operator == Operator.IF && i == 0) {
                wanted = Type.TRUTH;
            } else if (wanted == null && i == operands.length - 1) {
                wanted = operands[i - 1].type();
            }
            operands[i] = require(meaning(operand, scope), wanted, operand.at());
        }
        return Trees.apply(operator, operands);
    }

    private static Expression require(Expression found, @Nullable Type wanted, Token at) {
        if (wanted == null ? found.type() != Type.LIST : found.type() == wanted) {
            return found;
        }
        String fix = wanted == Type.LIST
                ? "Only a list has entries."
                : switch (found.type()) {
                    case NUMBER -> "Compare it with something, as in x > 0.";
                    case TRUTH -> "To count it, write (condition ? 1 : 0).";
                    case LIST -> "Pick an entry, as in list[0].";
                };
        throw at.fault("Expected " + requireNonNullElse(wanted, Type.NUMBER).noun + ", but " + at.show() + " gives "
                + found.type().noun + ". " + fix);
    }

    static InvalidInputException tooDeep(Token at) {
        return at.fault("The expression is more than " + Text.count(Expression.DEEPEST)
                + " operations deep. Group a long chain with brackets, or use a list.");
    }

    private static InvalidInputException tooLarge(Token at, String subject, long limit) {
        return at.fault(subject + " more than " + Text.count(limit)
                + " operations, with every named part written out. Use fewer layers of names.");
    }
}
