package dev.sojourn.expression;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives syntax its meaning and checks its types. One checker serves one model, on one thread, and bounds its size. */
public final class Checker {
    /** Named parts are written out wherever they are used, so a few lines can stand for a vast tree. */
    private static final long MOST_NODES = 200_000;

    private static final long MOST_NODES_IN_ALL = 20_000_000;

    private static final int MOST_TERMS = 10_000;

    /** A term that folds to a constant leaves no node behind, but takes as long to write out as so many. */
    private static final int NODES_PER_TERM = 20;

    private int depth;
    private long nodes;

    /** The indexes of the folds that are being written out. */
    private Map<String, Integer> indexes = new HashMap<>();

    /** How many branches that cannot be taken enclose this place. There, an index may lie outside its family. */
    private int deadBranches;

    /** Checks that an expression has a type; or, if that is null, that it is not a list. */
    public Expression check(Syntax syntax, @Nullable Type wanted, Scope scope) {
        Expression checked = require(meaning(syntax, scope), wanted, syntax.at());
        nodes += checked.extent().nodes();
        count(syntax.at());
        return checked;
    }

    private void count(Token at) {
        if (nodes > MOST_NODES_IN_ALL) {
            throw tooLarge(at, "The model's expressions have", MOST_NODES_IN_ALL);
        }
    }

    /** The meaning of syntax of any type. */
    public Expression meaning(Syntax syntax, Scope scope) {
        try {
            if (++depth > Expression.DEEPEST) {
                throw tooDeep(syntax.at());
            }
            Expression checked = syntax instanceof Syntax.Operation operation
                    ? operation(operation, scope)
                    : syntax instanceof Syntax.Entry entry
                            ? entry(entry, scope)
                            : syntax instanceof Syntax.Fold fold ? fold(fold, scope) : atom(syntax.at(), scope);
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

    private Expression atom(Token token, Scope scope) {
        Integer index = token.kind() == Token.Kind.NAME ? indexes.get(token.text()) : null;
        if (index != null) {
            return Expression.Literal.of(index);
        } else if (token.kind() != Token.Kind.NUMBER) {
            return token.is("true")
                    ? Expression.Literal.TRUE
                    : token.is("false") ? Expression.Literal.FALSE : find(token, scope);
        }
        double value = Double.parseDouble(token.text());
        if (value > Scalars.LARGEST) {
            throw token.fault("The number " + token.show() + " is too large. Keep it within ±1e30.");
        }
        return Expression.Literal.of(value);
    }

    /** A name's definition sees nothing of the place where it is first used. */
    private Expression find(Token name, Scope scope) {
        Map<String, Integer> outer = indexes;
        int dead = deadBranches;
        indexes = new HashMap<>();
        deadBranches = 0;
        try {
            return scope.find(name);
        } finally {
            indexes = outer;
            deadBranches = dead;
        }
    }

    private Expression fold(Syntax.Fold fold, Scope scope) {
        int from = whole(fold.from(), scope);
        int to = whole(fold.to(), scope);
        if ((long) to - from >= MOST_TERMS || (to < from && fold.operator() != Operator.ADD && deadBranches == 0)) {
            throw fold.at()
                    .fault("The index runs from " + from + " to " + to + ". Give it "
                            + (to < from ? "at least one value." : "at most " + Text.count(MOST_TERMS) + " values."));
        }
        Map<String, Integer> outer = indexes;
        indexes = new HashMap<>(outer);
        List<Expression> terms = new ArrayList<>();
        try {
            for (long index = from; index <= to; index++, nodes += NODES_PER_TERM) {
                count(fold.at());
                indexes.put(fold.index().text(), (int) index);
                terms.add(require(
                        meaning(fold.body(), scope), Type.NUMBER, fold.body().at()));
            }
        } finally {
            indexes = outer;
        }
        return Build.all(terms, (a, b) -> Trees.apply(fold.operator(), a, b));
    }

    private int whole(Syntax syntax, Scope scope) {
        if (meaning(syntax, scope) instanceof Expression.Literal known
                && known.type() == Type.NUMBER
                && known.value() == (int) known.value()) {
            return (int) known.value();
        }
        throw syntax.at()
                .fault(
                        "An index must be a whole number that is known beforehand. Use only constants and other indexes in it.");
    }

    private Expression member(Token family, int index, Scope scope) {
        Token name = family.renamed(family.text() + "[" + index + "]");
        return deadBranches > 0 && !scope.has(name.text()) ? Expression.Literal.of(0) : find(name, scope);
    }

    private Expression entry(Syntax.Entry entry, Scope scope) {
        if (entry.list() instanceof Syntax.Atom atom && scope.isFamily(atom.at().text())) {
            return member(atom.at(), whole(entry.index(), scope), scope);
        }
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
        Operator operator = operator(operation, scope);
        Expression[] operands = new Expression[operator.arity];
        for (int i = 0; i < operands.length; i++) {
            Syntax operand = operation.operands().get(i);
            Type wanted = operator.takes;
            if (operator == Operator.IF && i == 0) {
                wanted = Type.TRUTH;
            } else if (wanted == null && i == operands.length - 1) {
                wanted = operands[i - 1].type();
            }
            int dead =
                    i > 0 && operands[0] instanceof Expression.Literal known && skips(operator, i, known.value() != 0)
                            ? 1
                            : 0;
            deadBranches += dead;
            try {
                operands[i] = require(meaning(operand, scope), wanted, operand.at());
            } finally {
                deadBranches -= dead;
            }
        }
        return Trees.apply(operator, operands);
    }

    private static Operator operator(Syntax.Operation operation, Scope scope) {
        Token meant = scope.function(operation.at());
        if (meant.text().equals(operation.at().text())) {
            return operation.operator();
        }
        Operator renamed = Dialect.PRISM.functions.get(meant.text());
        if (renamed == null || renamed.arity != operation.operator().arity) {
            throw meant.fault("The function " + operation.at().show() + " is renamed to " + meant.show()
                    + ". Name a function that takes as many arguments.");
        }
        return renamed;
    }

    /** Whether an operand is passed over when the first is known. */
    private static boolean skips(Operator operator, int operand, boolean first) {
        return operator == Operator.IF ? first == (operand == 2) : operator == (first ? Operator.OR : Operator.AND);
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
