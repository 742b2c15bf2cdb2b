package dev.sojourn.expression;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of a text, with a place among them. Comments run from {@code //}, in a dialect that has them. */
public final class Tokens {
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");
    private static final Pattern TOKEN =
            Pattern.compile("(?<blank>[\\s\\p{Z}]++)|(?<comment>//[^\\n]*+)|(?<name>" + NAME
                    + ")|(?<number>(?:\\d++(?:\\.(?!\\.)\\d*+)?|\\.\\d++)(?:[eE][-+]?\\d++)?)|\"(?<quoted>[^\"\\n]*+)\""
                    + "|<=>|=>|->|\\.\\.|[<>=!]=|&&|\\|\\||[^\\p{Cc}]");

    private final List<Token> tokens = new ArrayList<>();
    private int next;

    public Tokens(String text, Dialect dialect, Token.Origin origin) {
        Matcher matcher = TOKEN.matcher(text);
        int line = 1;
        int lineStart = 0;
        for (int at = 0; at < text.length(); at = matcher.end()) {
            int column = at - lineStart + 1;
            if (!matcher.region(at, text.length()).lookingAt()) {
                throw origin.fault(
                        line,
                        column,
                        "The character U+%04X has no meaning here. Remove it.".formatted(text.codePointAt(at)));
            } else if (matcher.start("blank") >= 0) {
                for (int i = at; i < matcher.end(); i++) {
                    line += text.charAt(i) == '\n' ? 1 : 0;
                    lineStart = text.charAt(i) == '\n' ? i + 1 : lineStart;
                }
            } else if (matcher.start("comment") < 0) {
                Token.Kind kind = kindOf(matcher);
                tokens.add(new Token(
                        kind,
                        kind == Token.Kind.QUOTED ? matcher.group("quoted") : matcher.group(),
                        line,
                        column,
                        origin));
            } else if (dialect == Dialect.FACTORED) {
                throw origin.fault(
                        line, column, "There is no operator '//'. For whole-number division, write floor(a / b).");
            }
        }
        tokens.add(new Token(Token.Kind.END, "", line, text.length() - lineStart + 1, origin));
    }

    private static Token.Kind kindOf(Matcher matcher) {
        if (matcher.start("name") >= 0) {
            return Token.Kind.NAME;
        }
        return matcher.start("number") >= 0
                ? Token.Kind.NUMBER
                : matcher.start("quoted") >= 0 ? Token.Kind.QUOTED : Token.Kind.SYMBOL;
    }

    /** The tokens of a field of a request, unless it is too long. */
    public static Tokens ofField(String text, Dialect dialect, Limits limits, Faults at) {
        if (text.length() > limits.expressionLength()) {
            throw new InvalidInputException(
                    at.pointer(),
                    "The expression has " + Text.count(text.length()) + " characters"
                            + Limits.exceeded("expression-length", limits.expressionLength())
                            + " Give its parts names of their own.");
        }
        return new Tokens(text, dialect, Token.Origin.field(at));
    }

    public static boolean isName(String text) {
        return NAME.matcher(text).matches() && !text.equals("true") && !text.equals("false");
    }

    public Token peek() {
        return peek(0);
    }

    public Token peek(int ahead) {
        return tokens.get(Math.min(next + ahead, tokens.size() - 1));
    }

    public boolean atEnd() {
        return peek().kind() == Token.Kind.END;
    }

    public Token take() {
        Token token = peek();
        next++;
        return token;
    }

    /** Takes the next token if it is this one. */
    public boolean skip(String nameOrSymbol) {
        boolean found = peek().is(nameOrSymbol);
        next += found ? 1 : 0;
        return found;
    }

    public void expect(String nameOrSymbol) {
        if (!skip(nameOrSymbol)) {
            throw unexpected(quote(nameOrSymbol));
        }
    }

    public Token expect(Token.Kind kind, String what) {
        if (peek().kind() != kind) {
            throw unexpected(what);
        }
        return take();
    }

    public InvalidInputException unexpected(String wanted) {
        return peek().fault("Expected " + wanted + ", but found " + peek().show() + ".");
    }
}
