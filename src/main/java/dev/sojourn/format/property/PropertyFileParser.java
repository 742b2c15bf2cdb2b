package dev.sojourn.format.property;

import dev.sojourn.expression.Dialect;
import dev.sojourn.expression.Parser;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Tokens;
import dev.sojourn.format.SourceFile;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the declarations of a properties file, and cuts its properties apart without reading them. */
final class PropertyFileParser {
    private final Tokens tokens;
    private final Parser parser;
    private final PropertyFile file =
            new PropertyFile(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), Map.of());

    PropertyFileParser(SourceFile source) {
        tokens = new Tokens(source.text(), Dialect.PRISM, source::malformed);
        parser = new Parser(tokens, Dialect.PRISM, source.limits());
    }

    PropertyFile read() {
        while (!tokens.atEnd()) {
            if (tokens.skip("const")) {
                define(Stream.of("double", "bool", "int")
                        .filter(tokens::skip)
                        .findFirst()
                        .orElse("int"));
            } else if (tokens.skip("formula")) {
                define("formula");
            } else if (tokens.skip("label")) {
                Token name = tokens.expect(Token.Kind.QUOTED, "the name of the label, in double quotes");
                tokens.expect("=");
                put(file.labels(), name, parser.expression());
                tokens.expect(";");
            } else if (!tokens.skip(";")) {
                property();
            }
        }
        return file;
    }

    private void define(String type) {
        Token name = tokens.expect(Token.Kind.NAME, "a name");
        put(file.names(), name, new PropertyFile.Definition(type, tokens.skip("=") ? parser.expression() : null));
        tokens.expect(";");
    }

    private static <T> void put(Map<String, T> known, Token name, T value) {
        if (known.put(name.text(), value) != null) {
            throw name.fault("The name " + name.show() + " is declared twice. Rename one.");
        }
    }

    /** Whether one token can end an expression, and the next cannot go on with it. A name may be a function's, or lead to 'max'. */
    private static boolean parts(Token token, Token next) {
        boolean begins = next.kind() != Token.Kind.SYMBOL || next.is("!") || next.is("(");
        return switch (token.kind()) {
            case NAME -> begins && next.line() > token.line() && !(next.is("(") && token.is("filter"));
            case SYMBOL -> begins && (token.is("]") || token.is(")"));
            case NUMBER, QUOTED, END -> begins;
        };
    }

    /** A property ends at a semicolon, or where all its brackets have closed and something else begins. */
    private void property() {
        Token name = tokens.peek().renamed(String.valueOf(file.properties().size() + 1));
        if (tokens.peek().kind() == Token.Kind.QUOTED && tokens.peek(1).is(":")) {
            name = tokens.take();
            tokens.take();
        }
        StringBuilder text = new StringBuilder();
        int depth = 0;
        for (boolean ended = false; !ended && !tokens.atEnd() && !tokens.skip(";"); ) {
            Token token = tokens.take();
            Token next = tokens.peek();
            String written = token.kind() == Token.Kind.QUOTED ? '"' + token.text() + '"' : token.text();
            text.append(written)
                    .append(
                            next.line() == token.line() && next.column() == token.column() + written.length()
                                    ? ""
                                    : " ");
            depth += Stream.of("[", "(", "{").anyMatch(token::is)
                    ? 1
                    : Stream.of("]", ")", "}").anyMatch(token::is) ? -1 : 0;
            ended = depth <= 0 && parts(token, next);
        }
        put(file.properties(), name, text.toString().strip());
    }
}
