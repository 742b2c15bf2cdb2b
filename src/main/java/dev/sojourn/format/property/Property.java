package dev.sojourn.format.property;

import dev.sojourn.expression.Dialect;
import dev.sojourn.expression.Token;
import dev.sojourn.expression.Tokens;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.process.Query;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one property, and gives the model and criterion that mean the same. */
final class Property {
    private static final Pattern OPERATOR = Pattern.compile("([PRTS]|LRA)(min|max)?");

    private final Checkable checkable;
    private final Faults place;
    private final Tokens tokens;
    private final Operands operands;

    Property(Checkable checkable, PropertyFile file, String asked, Faults place) {
        String text = file.resolve(asked, place);
        this.checkable = checkable;
        this.place = place;
        this.tokens = Tokens.ofField(text, Dialect.PRISM, checkable.limits(), place);
        this.operands = new Operands(checkable, file, text, place, tokens);
    }

    DecisionProcess read() {
        if (tokens.peek().kind() == Token.Kind.QUOTED && tokens.peek(1).is(":")) {
            tokens.take();
            tokens.take();
        }
        Query.Filter filter = tokens.skip("filter") ? filter() : null;
        Token head = tokens.take();
        Matcher operator = OPERATOR.matcher(head.text());
        if (!operator.matches()) {
            throw head.fault(head.show()
                    + " is not supported. Start the property with P, R, S or T, as in Pmax=? [F \"done\"].");
        }
        String kind = operator.group(1);
        int structure = kind.equals("R") ? structure(head) : -1;
        String sense = operator.group(2) != null
                ? operator.group(2)
                : tokens.skip("min") ? "min" : tokens.skip("max") ? "max" : "";
        Query.Threshold threshold = threshold(filter != null);
        if (sense.isEmpty() && threshold == null && !checkable.isChain()) {
            throw head.fault("The model has choices, so the value depends on the policy. Write " + kind + "min or "
                    + kind + "max.");
        }
        // Without a sense, a threshold is claimed of every policy, so the worst one decides.
        boolean maximises = sense.isEmpty() && threshold != null ? !threshold.above() : sense.equals("max");
        PosedProperty meaning = new Paths(tokens, operands).read(kind, maximises);
        end(filter != null);
        return meaning.on(
                checkable.paying().apply(structure),
                maximises ? Objective.MAXIMISE : Objective.MINIMISE,
                new Query(threshold, filter, meaning.endless()),
                operands.warnings());
    }

    private Query.Filter filter() {
        tokens.expect("(");
        Token kind = tokens.take();
        if (!kind.is("min") && !kind.is("max")) {
            throw kind.fault("The filter " + kind.show() + " is not supported. Use 'min' or 'max'.");
        }
        tokens.expect(",");
        return new Query.Filter(kind.is("max"), Unposed.severalStarts(checkable).orElseGet(this::labelledStarts));
    }

    private Query.States labelledStarts() {
        Model model = checkable.paying().apply(-1);
        Predicate<int[]> initial = model.labels().getOrDefault("init", state -> false);
        int named = model.states() instanceof Names names ? names.names().size() : 0;
        return visitor -> {
            visitor.accept(model.initialState());
            IntStream.range(0, named)
                    .mapToObj(state -> new int[] {state})
                    .filter(initial)
                    .forEach(visitor);
        };
    }

    private void end(boolean filtered) {
        if (filtered) {
            Token states = tokens.skip(",") ? tokens.take() : tokens.peek();
            if (states.kind() != Token.Kind.QUOTED || !states.text().equals("init") || !tokens.skip(")")) {
                throw states.fault("A filter over other states is not supported. End it with , \"init\").");
            }
        }
        if (tokens.peek().kind() == Token.Kind.SYMBOL && !tokens.peek().is(";")) {
            throw tokens.peek()
                    .fault("The operator " + tokens.peek().show()
                            + " is not supported after a property. Ask for one at a time, and combine the answers.");
        }
        tokens.skip(";");
        tokens.expect(Token.Kind.END, "the end of the property");
        if (!filtered && Unposed.severalStarts(checkable).isPresent()) {
            throw place.fatal(Unposed.SEVERAL_STARTS);
        }
    }

    private Query.@Nullable Threshold threshold(boolean filtered) {
        Token relation = tokens.take();
        if (relation.is("=") && tokens.skip("?")) {
            return null;
        } else if (Stream.of("<", "<=", ">", ">=").noneMatch(relation::is) || filtered) {
            throw relation.fault("Expected '=?'" + (filtered ? " inside a filter" : " or a threshold such as >=0.5")
                    + ", but found " + relation.show() + ".");
        }
        return new Query.Threshold(
                relation.text().startsWith(">"), !relation.text().endsWith("="), operands.constant());
    }

    private int structure(Token head) {
        List<String> names = checkable.rewards();
        if (names.isEmpty()) {
            throw head.fault("The model has no reward structure. Add one, or count steps with T.");
        } else if (!tokens.skip("{")) {
            return 0;
        }
        Token name = tokens.take();
        int position = name.kind() == Token.Kind.NUMBER && name.text().matches("\\d{1,9}")
                ? Integer.parseInt(name.text()) - 1
                : names.indexOf(name.text());
        if (position < 0 || position >= names.size()) {
            throw name.fault(
                    "The model has no reward structure " + name.show() + ". " + Text.suggest(name.text(), names));
        }
        tokens.expect("}");
        return position;
    }
}
