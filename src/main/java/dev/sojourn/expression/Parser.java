package dev.sojourn.expression;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Reads one expression at a time from tokens, by precedence climbing. */
public final class Parser {
    private final Tokens tokens;
    private final Dialect dialect;
    private final Limits limits;
    private int brackets;
    private int depth;
    private final List<String> warnings = new ArrayList<>();

    /** The bracket level of the sum being read by itself, or -1. There a bracket may follow a name: F<=k(x=1). */
    private int sumLevel = -1;

    public Parser(Tokens tokens, Dialect dialect, Limits limits) {
        this.tokens = tokens;
        this.dialect = dialect;
        this.limits = limits;
    }

    /** Reads a field of a request that holds an expression and nothing else. */
    public static Syntax field(String text, Limits limits, Faults at) {
        Tokens tokens = Tokens.ofField(text, Dialect.FACTORED, limits, at);
        Syntax syntax = new Parser(tokens, Dialect.FACTORED, limits).expression();
        tokens.expect(Token.Kind.END, "an operator or the end of the expression");
        return syntax;
    }

    public Syntax expression() {
        Syntax first = infix(0);
        Token mark = tokens.peek();
        String instead = mark.kind() == Token.Kind.QUOTED ? null : dialect.foreign.get(mark.text());
        if (instead != null) {
            throw mark.fault("There is no operator " + mark.show() + ". Write " + quote(instead) + " instead.");
        } else if (!tokens.skip("?")) {
            return first;
        }
        descend();
        Syntax then = expression();
        tokens.expect(":");
        Syntax otherwise = expression();
        depth--;
        return new Syntax.Operation(mark, Operator.IF, List.of(first, then, otherwise));
    }

    /** Reads a sum, which stops short of any comparison. */
    public Syntax sum() {
        int outer = sumLevel;
        sumLevel = brackets;
        Syntax sum = infix(dialect.levelOf(
                new Token(Token.Kind.SYMBOL, "+", 0, 0, tokens.peek().origin())));
        sumLevel = outer;
        return sum;
    }

    /** What was read in one way, and may have been meant in another. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private Syntax infix(int loosest) {
        descend();
        Syntax left = prefix();
        for (int level = dialect.levelOf(tokens.peek()); level >= loosest; level = dialect.levelOf(tokens.peek())) {
            Token symbol = tokens.take();
            Operator operator = requireNonNull(dialect.levels.get(level).get(symbol.text()));
            List<Syntax> operands =
                    new ArrayList<>(List.of(left, infix(operator == Operator.IMPLIES ? level : level + 1)));
            while ((operator == Operator.AND || operator == Operator.OR) && tokens.skip(symbol.text())) {
                operands.add(infix(level + 1));
            }
            if (operator == Operator.POW && tokens.peek().is("^") && warnings.isEmpty()) {
                warnings.add(
                        "At line " + symbol.line() + ", column " + symbol.column()
                                + ", a^b^c is read as (a^b)^c, as PRISM's manual says. PRISM itself reads a^(b^c). Add brackets.");
            }
            left = balanced(symbol, operator, operands);
        }
        depth--;
        return left;
    }

    /** Generated models join thousands of conditions. Their grouping changes nothing, so the tree is kept shallow. */
    private static Syntax balanced(Token at, Operator operator, List<Syntax> operands) {
        int half = operands.size() / 2;
        return half == 0
                ? operands.get(0)
                : new Syntax.Operation(
                        at,
                        operator,
                        List.of(
                                balanced(at, operator, operands.subList(0, half)),
                                balanced(at, operator, operands.subList(half, operands.size()))));
    }

    private Syntax prefix() {
        Token token = tokens.peek();
        if (tokens.skip("-")) {
            return new Syntax.Operation(token, Operator.NEGATE, List.of(infix(dialect.levels.size())));
        } else if (tokens.skip("!")) {
            return new Syntax.Operation(token, Operator.NOT, List.of(infix(dialect.negationLevel)));
        }
        Syntax operand = operand();
        for (Token bracket = tokens.peek(); dialect == Dialect.FACTORED && tokens.skip("["); bracket = tokens.peek()) {
            operand = new Syntax.Entry(bracket, operand, enclosed("]"));
        }
        return operand;
    }

    private Syntax operand() {
        if (tokens.skip("(")) {
            return enclosed(")");
        } else if (tokens.peek().kind() == Token.Kind.SYMBOL || tokens.atEnd()) {
            throw tokens.unexpected("a number, a name or '('");
        }
        Token token = tokens.take();

        boolean called = token.kind() == Token.Kind.NAME
                && (dialect == Dialect.FACTORED
                        || token.is("func")
                        || dialect.functions.containsKey(token.text())
                        || (sumLevel != brackets
                                && tokens.peek().column()
                                        == token.column() + token.text().length()));
        return called && tokens.skip("(") ? call(token) : new Syntax.Atom(token);
    }

    private Syntax call(Token written) {
        Token name = written;
        if (dialect == Dialect.PRISM && written.is("func")) {
            name = tokens.expect(Token.Kind.NAME, "the name of a function");
            tokens.expect(",");
        }
        Operator function = dialect.functions.get(name.text());
        if (dialect == Dialect.FACTORED
                && (name.is("sum") || (tokens.peek(1).is("in") && (name.is("min") || name.is("max"))))) {
            return fold(name, requireNonNullElse(function, Operator.ADD));
        }
        if (function == null) {
            throw name.fault("Unknown function " + name.show() + ". "
                    + Text.suggest(name.text(), new TreeSet<>(dialect.functions.keySet())));
        }
        List<Syntax> arguments = new ArrayList<>();
        do {
            arguments.add(bracketed());
        } while (tokens.skip(","));
        tokens.expect(")");
        if ((function == Operator.MIN || function == Operator.MAX)
                ? arguments.size() < 2 && dialect != Dialect.PRISM
                : arguments.size() != function.arity) {
            throw name.fault(
                    name.show() + " has " + arguments.size() + " arguments here. Give it " + function.arity + ".");
        }
        if (function.arity > arguments.size()) {
            arguments.add(arguments.get(0));
        }
        return function.arity == 2
                ? balanced(name, function, arguments)
                : new Syntax.Operation(name, function, arguments);
    }

    private Syntax fold(Token name, Operator operator) {
        Token index = tokens.expect(Token.Kind.NAME, "an index, as in " + name.text() + "(i in 1..n, x[i])");
        tokens.expect("in");
        Syntax from = sum();
        tokens.expect("..");
        Syntax to = sum();
        tokens.expect(",");
        return new Syntax.Fold(name, operator, index, from, to, enclosed(")"));
    }

    private Syntax enclosed(String closing) {
        Syntax inside = bracketed();
        tokens.expect(closing);
        return inside;
    }

    private Syntax bracketed() {
        if (++brackets > limits.nesting()) {
            throw tokens.peek().fault("Brackets are nested too deeply" + Limits.exceeded("nesting", limits.nesting()));
        }
        Syntax inside = expression();
        brackets--;
        return inside;
    }

    private void descend() {
        if (++depth > Expression.DEEPEST) {
            throw Checker.tooDeep(tokens.peek());
        }
    }
}
