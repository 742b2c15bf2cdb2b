package dev.sojourn.format.prism;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.expression.Dialect;
import dev.sojourn.expression.Parser;
import dev.sojourn.expression.Syntax;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Tokens;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads the declarations of a PRISM file, which may come in any order. */
final class ProgramParser {
    private static final Set<String> OTHER_TYPES =
            Set.of("pta", "pomdp", "popta", "smg", "csg", "tptg", "ma", "ctmdp", "lts", "idtmc", "imdp");
    private static final Set<String> OTHER_CONSTRUCTS = Set.of("system", "observables", "observable", "player");

    private final Tokens tokens;
    private final Parser parser;
    private final ModuleParser modules;
    private final Program program = new Program();

    ProgramParser(SourceFile file) {
        tokens = new Tokens(file.text(), Dialect.PRISM, file::malformed);
        parser = new Parser(tokens, Dialect.PRISM, file.limits());
        modules = new ModuleParser(tokens, parser);
    }

    Program read() {
        while (!tokens.atEnd()) {
            declaration(tokens.expect(Token.Kind.NAME, "a declaration, such as 'const' or 'module'"));
        }
        program.modules.addAll(modules.all());
        program.warnings.addAll(parser.warnings());
        if (program.modules.isEmpty()) {
            throw tokens.unexpected("at least one module");
        }
        return program;
    }

    private void declaration(Token keyword) {
        switch (keyword.text()) {
            case "mdp", "nondeterministic" -> program.isChain = false;
            case "dtmc", "probabilistic" -> program.isChain = true;
            case "const" ->
                constant(
                        tokens.skip("double") || tokens.skip("rate") || tokens.skip("prob")
                                ? "double"
                                : tokens.skip("bool") ? "bool" : "int");
            case "rate", "prob" -> constant("double");
            case "formula" -> program.formulas.add(named(tokens.expect(Token.Kind.NAME, "the name of the formula")));
            case "label" ->
                program.labels.add(named(tokens.expect(Token.Kind.QUOTED, "the name of the label, in double quotes")));
            case "ctmc", "stochastic" -> {
                program.isChain = true;
                program.isContinuous = true;
            }
            case "global" -> program.globals.add(modules.variable());
            case "module" -> modules.read();
            case "rewards" -> rewards();
            case "init" -> {
                program.initialStates = parser.expression();
                tokens.expect("endinit");
            }
            default ->
                throw keyword.fault(
                        OTHER_TYPES.contains(keyword.text())
                                ? "The model type " + keyword.show()
                                        + " is not supported. Only 'mdp', 'dtmc' and 'ctmc' are."
                                : OTHER_CONSTRUCTS.contains(keyword.text())
                                        ? "The construct " + keyword.show()
                                                + " is not supported. Remove it; modules then run in parallel, fully observed."
                                        : keyword.show() + " starts no declaration. "
                                                + Text.suggest(
                                                        keyword.text(),
                                                        List.of(
                                                                "mdp", "dtmc", "ctmc", "const", "formula", "label",
                                                                "global", "module", "rewards", "init")));
        }
    }

    private void constant(String type) {
        tokens.skip("int");
        Token name = tokens.expect(Token.Kind.NAME, "the name of the constant");
        program.constants.add(new Program.Constant(name, type, tokens.skip("=") ? parser.expression() : null));
        tokens.expect(";");
    }

    private Program.Named named(Token name) {
        tokens.expect("=");
        Syntax value = parser.expression();
        tokens.expect(";");
        return new Program.Named(name, value);
    }

    private void rewards() {
        String name = tokens.peek().kind() == Token.Kind.QUOTED ? tokens.take().text() : "";
        if (!name.isEmpty()
                && program.rewards.stream().anyMatch(other -> other.name().equals(name))) {
            throw tokens.peek().fault("There are two reward structures named " + quote(name) + ". Rename one.");
        }
        List<Program.Reward> items = new ArrayList<>();
        while (!tokens.skip("endrewards")) {
            String action = tokens.peek().is("[") ? modules.action().text() : null;
            Syntax guard = parser.expression();
            tokens.expect(":");
            items.add(new Program.Reward(action, guard, parser.expression()));
            tokens.expect(";");
        }
        program.rewards.add(new Program.Rewards(name, items));
    }
}
