package dev.sojourn.format.prism;

import dev.sojourn.expression.Parser;
import dev.sojourn.expression.Syntax;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Tokens;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads modules: their variables and commands, or the renaming that makes one a copy of another. */
final class ModuleParser {
    private static final int MOST_MODULES = 500;

    private final Tokens tokens;
    private final Parser parser;
    private final Map<String, Program.Module> modules = new LinkedHashMap<>();
    private final Map<String, Token> originals = new HashMap<>();

    ModuleParser(Tokens tokens, Parser parser) {
        this.tokens = tokens;
        this.parser = parser;
    }

    /** The modules that were read. A copy may stand before its original. */
    List<Program.Module> all() {
        return modules.values().stream()
                .map(module -> {
                    Token original = originals.get(module.name().text());
                    if (original == null) {
                        return module;
                    }
                    Program.Module copied = modules.get(original.text());
                    if (copied == null || originals.containsKey(original.text())) {
                        throw original.fault(
                                "There is no module " + original.show() + " with commands of its own to copy. "
                                        + Text.suggest(
                                                original.text(),
                                                modules.keySet().stream()
                                                        .filter(name -> !originals.containsKey(name))
                                                        .toList()));
                    }
                    return new Program.Module(module.name(), copied.variables(), copied.commands(), module.renaming());
                })
                .toList();
    }

    void read() {
        Token name = tokens.expect(Token.Kind.NAME, "the name of the module");
        Program.Module module = new Program.Module(name, new ArrayList<>(), new ArrayList<>(), new HashMap<>());
        if (modules.put(name.text(), module) != null || modules.size() > MOST_MODULES) {
            throw name.fault("The module " + name.show() + " is defined twice, or is past the limit of " + MOST_MODULES
                    + ". Rename or remove it.");
        } else if (tokens.skip("=")) {
            originals.put(name.text(), tokens.expect(Token.Kind.NAME, "the module to copy"));
            renaming(module.renaming());
            tokens.expect("endmodule");
            return;
        }
        while (!tokens.skip("endmodule")) {
            if (tokens.peek().is("[")) {
                module.commands().add(command());
            } else if (tokens.peek().is("invariant")) {
                throw tokens.peek().fault("The construct 'invariant' is not supported. It belongs to timed automata.");
            } else if (tokens.peek(1).is(":")) {
                module.variables().add(variable());
            } else {
                throw tokens.unexpected("a variable, a command or 'endmodule'");
            }
        }
    }

    private void renaming(Map<String, String> renaming) {
        tokens.expect("[");
        do {
            Token old = tokens.expect(Token.Kind.NAME, "a name to replace");
            tokens.expect("=");
            if (renaming.put(
                            old.text(),
                            tokens.expect(Token.Kind.NAME, "its new name").text())
                    != null) {
                throw old.fault(old.show() + " is renamed twice. Remove one.");
            }
        } while (tokens.skip(","));
        tokens.expect("]");
    }

    Program.Declaration variable() {
        Token name = tokens.expect(Token.Kind.NAME, "the name of a variable");
        tokens.expect(":");
        boolean truth = tokens.skip("bool");
        Syntax min = null;
        Syntax max = null;
        if (!truth && !tokens.skip("int")) {
            if (!tokens.skip("[")) {
                throw tokens.peek()
                        .fault("The type " + tokens.peek().show()
                                + " is not supported. Use a range such as [0..9], 'int' or 'bool'.");
            }
            min = parser.expression();
            tokens.expect("..");
            max = parser.expression();
            tokens.expect("]");
        }
        Syntax initial = tokens.skip("init") ? parser.expression() : null;
        tokens.expect(";");
        return new Program.Declaration(name, truth, min, max, initial);
    }

    /** A label in square brackets, whose text is empty if they are. */
    Token action() {
        Token bracket = tokens.take();
        Token label = tokens.peek().is("]")
                ? bracket.renamed("")
                : tokens.expect(Token.Kind.NAME, "an action's label or ']'");
        tokens.expect("]");
        return label;
    }

    private Program.Command command() {
        Token action = action();
        Syntax guard = parser.expression();
        tokens.expect("->");
        List<Program.Update> updates = new ArrayList<>();
        do {
            updates.add(update());
        } while (tokens.skip("+"));
        tokens.expect(";");
        return new Program.Command(action, guard, updates);
    }

    private Program.Update update() {
        Syntax probability = null;
        if (tokens.peek().is("[")) {
            throw tokens.peek().fault("An interval of probabilities is not supported. Give one number.");
        } else if (!tokens.peek().is("true")
                && !(tokens.peek().is("(") && tokens.peek(2).is("'"))) {
            probability = parser.expression();
            tokens.expect(":");
        }
        List<Program.Named> assignments = new ArrayList<>();
        for (boolean more = !tokens.skip("true"); more; more = tokens.skip("&")) {
            tokens.expect("(");
            Token variable = tokens.expect(Token.Kind.NAME, "a variable to update");
            tokens.expect("'");
            tokens.expect("=");
            assignments.add(new Program.Named(variable, parser.expression()));
            tokens.expect(")");
        }
        return new Program.Update(probability, assignments);
    }
}
