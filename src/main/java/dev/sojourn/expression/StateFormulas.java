package dev.sojourn.expression;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/** Expressions in a request, over the variables, symbols, labels and constants of any model. They are thread-safe. */
public record StateFormulas(Model model, Limits limits) {
    /** Whether a state satisfies a label, is the state of that name, or meets a condition. */
    public Predicate<int[]> condition(String text, Faults faults) {
        Predicate<int[]> label = model.labels().get(text);
        if (label != null) {
            return label;
        } else if (model.states() instanceof Names names && !text.matches("(?s).*[&|!].*")) {
            int named = names.indexOf(text);
            if (named < 0) {
                faults.add("The model has no label or state " + quote(text) + ". "
                        + Text.suggest(
                                text,
                                Stream.concat(
                                                model.labels().keySet().stream(),
                                                names.names().stream().limit(10_000))
                                        .toList()));
            }
            return state -> state[0] == named;
        }
        ToDoubleFunction<int[]> value = function(text, Type.TRUTH, faults);
        return state -> value.applyAsDouble(state) != 0;
    }

    /** A function of the state, of the type given or else of either. It means nothing if a fault was reported. */
    public ToDoubleFunction<int[]> function(String text, @Nullable Type type, Faults faults) {
        Scope scope = variablesAndConstants();
        return faults.attempt(
                () -> compile(
                        scope,
                        () -> new Checker().check(Parser.field(text, limits, faults), type, scope),
                        text,
                        faults),
                state -> 0);
    }

    /** The tree of a number whose text is known to be sound. It is empty if that reads a label. */
    @ApiStatus.Internal
    public Optional<Expression> withoutLabels(String text) {
        try {
            return Optional.of(new Checker()
                    .check(Parser.field(text, limits, new Faults()), Type.NUMBER, variablesAndConstants()));
        } catch (InvalidInputException unknownName) {
            return Optional.empty();
        }
    }

    private Scope variablesAndConstants() {
        Scope scope = variablesOf(model.states());
        model.constants().forEach((name, value) -> scope.define(name, () -> Expression.Literal.of(value)));
        return scope;
    }

    /** Adds the model's labels to a scope, and then compiles an expression that is checked with that scope's help. */
    public ToDoubleFunction<int[]> compile(Scope scope, Supplier<Expression> checked, String text, Faults at) {
        int variables = model.states().dimension();
        List<Predicate<int[]>> labels = new ArrayList<>();
        model.labels()
                .forEach((name, label) -> scope.define(name, () -> {
                    labels.add(label);
                    return new Expression.Slot(variables + labels.size() - 1, Type.TRUTH);
                }));
        Formula formula = new Formula(
                checked.get(),
                (what, frame) -> new InvalidInputException(
                        at.pointer(),
                        "In state " + model.states().show(Frames.point(frame, 0, variables)) + ", " + quote(text) + " "
                                + what));
        ThreadLocal<double[]> frames = ThreadLocal.withInitial(() -> new double[variables + labels.size()]);
        return state -> {
            double[] frame = Frames.load(state, frames.get(), 0);
            for (int i = 0; i < labels.size(); i++) {
                frame[variables + i] = labels.get(i).test(state) ? 1 : 0;
            }
            return formula.value(frame);
        };
    }

    /** A scope in which each variable of a grid is the slot at its position. */
    public static Scope variablesOf(Space space) {
        Scope scope = new Scope();
        for (int i = 0; space instanceof Grid && i < space.dimension(); i++) {
            Variable variable = space.variables().get(i);
            Expression slot = new Expression.Slot(i, variable.holdsTruth() ? Type.TRUTH : Type.NUMBER);
            scope.define(variable.name(), () -> slot);
            variable.symbols()
                    .forEach(symbol -> scope.define(
                            symbol,
                            () -> Expression.Literal.of(variable.symbols().indexOf(symbol))));
        }
        return scope;
    }
}
