package dev.sojourn.format.prism;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Checker;
import dev.sojourn.expression.Dialect;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Frames;
import dev.sojourn.expression.Parser;
import dev.sojourn.expression.Scope;
import dev.sojourn.expression.Syntax;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Tokens;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The names of a program: its constants, formulas and variables, as each module sees them. */
final class Declarations {
    final Scope global = new Scope();
    final Grid states;
    final Limits limits;
    private final Program program;
    private final Checker checker = new Checker();
    private final Map<String, Owned> variables = new LinkedHashMap<>();

    /** A variable, with its place in the state and the module that may change it, which is null for a global. */
    record Owned(
            Token name, int position, Program.Declaration declaration, Program.@Nullable Module owner, Scope scope) {}

    Declarations(Program program, Map<String, JsonNode> given, Limits limits) {
        this.program = program;
        this.limits = limits;
        checkGiven(given);
        program.constants.forEach(constant -> define(
                constant.name(), () -> value(constant, given.get(constant.name().text()))));
        program.formulas.forEach(formula -> define(formula.name(), () -> checker.check(formula.value(), null, global)));
        program.globals.forEach(variable -> declare(variable.name(), variable, null, global));
        for (Program.Module module : program.modules) {
            Scope scope = scopeOf(module);
            module.variables().forEach(variable -> declare(module.renamed(variable.name()), variable, module, scope));
        }
        program.constants.forEach(constant -> global.find(constant.name()));
        program.formulas.forEach(formula -> global.find(formula.name()));
        if (variables.isEmpty()) {
            throw program.modules.get(0).name().fault("The model has no variables. Declare at least one.");
        }
        states = new Grid(variables.values().stream().map(this::range).toList());
    }

    private void checkGiven(Map<String, JsonNode> given) {
        Faults faults = new Faults();
        List<Token> open = program.constants.stream()
                .filter(constant -> constant.value() == null)
                .map(Program.Constant::name)
                .toList();
        List<String> names = open.stream().map(Token::text).toList();
        open.stream()
                .filter(name -> !given.containsKey(name.text()))
                .forEach(name -> faults.add(name.fault("The constant " + name.show()
                                + " has no value. Give it one in the form field 'constants', as in {\"" + name.text()
                                + "\": 2}.")
                        .faults()
                        .get(0)));
        given.keySet().stream()
                .filter(name -> !names.contains(name))
                .forEach(name -> faults.at("constants")
                        .at(name)
                        .add("The file leaves no constant " + quote(name) + " open. "
                                + (names.isEmpty() ? "Remove it." : Text.suggest(name, names))));
        faults.throwIfAny();
    }

    private Expression value(Program.Constant constant, @Nullable JsonNode given) {
        Syntax syntax = constant.value();
        if (given != null) {
            Tokens tokens = Tokens.ofField(
                    given.isString() ? given.stringValue() : given.toString(),
                    Dialect.PRISM,
                    limits,
                    new Faults().at("constants").at(constant.name().text()));
            syntax = new Parser(tokens, Dialect.PRISM, limits).expression();
            tokens.expect(Token.Kind.END, "one value");
        }
        boolean truth = constant.type().equals("bool");
        Expression checked = checker.check(requireNonNull(syntax), truth ? Type.TRUTH : Type.NUMBER, global);
        double value = known(checked, constant.name());
        if (constant.type().equals("int") && value != Math.rint(value)) {
            throw constant.name()
                    .fault("The constant " + constant.name().show() + " is an int, but its value is "
                            + Text.number(value) + ". Give a whole number, or declare it 'double'.");
        }
        return checked;
    }

    private static double known(Expression expression, Token at) {
        if (!expression.slots().isEmpty()) {
            throw at.fault("The value for " + at.show() + " depends on a variable. Use constants only.");
        }
        return new Formula(expression, (what, frame) -> at.fault("The value for " + at.show() + " " + what))
                .value(new double[0]);
    }

    private void define(Token name, Supplier<Expression> meaning) {
        if (!global.define(name.text(), meaning)) {
            throw name.fault("The name " + name.show()
                    + " is declared twice. Rename one; a copy of a module must rename all its variables.");
        }
    }

    private void declare(Token name, Program.Declaration declaration, Program.@Nullable Module owner, Scope scope) {
        Expression slot = new Expression.Slot(variables.size(), declaration.isTruth() ? Type.TRUTH : Type.NUMBER);
        define(name, () -> slot);
        variables.put(name.text(), new Owned(name, variables.size(), declaration, owner, scope));
    }

    /** Formulas are expanded first, and their names then renamed with the rest, all at once. */
    Scope scopeOf(Program.Module module) {
        if (module.renaming().isEmpty()) {
            return global;
        }
        Set<String> formulas =
                program.formulas.stream().map(formula -> formula.name().text()).collect(Collectors.toSet());
        Scope copy = new Scope() {
            @Override
            protected Token function(Token written) {
                return module.renamed(written);
            }

            @Override
            public Expression find(Token token) {
                return formulas.contains(token.text()) ? super.find(token) : global.find(module.renamed(token));
            }
        };
        program.formulas.forEach(
                formula -> copy.define(formula.name().text(), () -> checker.check(formula.value(), null, copy)));
        return copy;
    }

    private Variable range(Owned variable) {
        Program.Declaration declared = variable.declaration();
        if (declared.isTruth()) {
            return Variable.logical(variable.name().text());
        }
        Variable range = Variable.of(
                variable.name().text(),
                whole(declared.min(), -Integer.MAX_VALUE, variable),
                whole(declared.max(), Integer.MAX_VALUE, variable));
        if (range.min() > range.max()) {
            throw variable.name()
                    .fault(variable.name().show() + " runs from " + range.min() + " to " + range.max()
                            + ". Give it at least one value.");
        }
        return range;
    }

    /** A constant in a variable's declaration, or the default if it was left out. */
    int whole(@Nullable Syntax syntax, int otherwise, Owned variable) {
        double value = syntax == null
                ? otherwise
                : known(
                        check(syntax, variable.declaration().isTruth() ? Type.TRUTH : Type.NUMBER, variable.scope()),
                        variable.name());
        if (value != (int) value) {
            throw variable.name()
                    .fault("The declaration of " + variable.name().show() + " gives " + Text.number(value)
                            + ". Use whole numbers within ±2,147,483,647.");
        }
        return (int) value;
    }

    Collection<Owned> variables() {
        return variables.values();
    }

    Owned variable(Token name) {
        Owned variable = variables.get(name.text());
        if (variable == null) {
            throw name.fault(
                    "There is no variable " + name.show() + ". " + Text.suggest(name.text(), variables.keySet()));
        }
        return variable;
    }

    Expression check(Syntax syntax, Type type, Scope scope) {
        return checker.check(syntax, type, scope);
    }

    Formula compile(Syntax syntax, Type type, Scope scope) {
        return compile(check(syntax, type, scope), syntax.at());
    }

    Formula compile(Expression expression, Token at) {
        return new Formula(expression, (what, frame) -> failure(at, frame, "the expression " + what));
    }

    InvalidInputException failure(Token at, double[] frame, String what) {
        return at.fault("In state " + states.show(Frames.point(frame, 0, frame.length)) + ", " + what);
    }
}
