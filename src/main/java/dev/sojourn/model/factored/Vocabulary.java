package dev.sojourn.model.factored;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.expression.Checker;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Parser;
import dev.sojourn.expression.Scope;
import dev.sojourn.expression.Trees;
import dev.sojourn.expression.Type;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Term;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The names of a factored model, and the step from its text to formulas. A frame holds the state, the decisions, the random values, and then the stage. */
final class Vocabulary {
    final Limits limits;
    /** The chance to cut from each end of a large distribution. Without one, small distributions are cut too. */
    final OptionalDouble tail;

    final int firstDecision;
    final int firstRandom;
    final int stageSlot;
    final List<String> slots = new ArrayList<>();
    /** The constants that are expressions, and not known numbers. */
    final Map<String, Expression> named = new LinkedHashMap<>();

    boolean readsStage;
    private final Constants names;
    private final Scope scope;
    private final Checker checker;

    /** For each random variable, every slot that it depends on, through others too. */
    private final List<BitSet> needs = new ArrayList<>();

    private final Map<String, Double> numbers = new LinkedHashMap<>();

    /** What an expression may depend on. Each includes those before it. */
    enum Reach {
        CONSTANTS("constants"),
        LABEL("constants and the state's variables"),
        STATE("constants and the state"),
        DECISIONS("constants, the state and the decisions"),
        RANDOM("anything");

        private final String words;

        Reach(String words) {
            this.words = words;
        }
    }

    Vocabulary(FactoredDefinition definition, Set<String> families, Limits limits, OptionalDouble tail, Faults faults) {
        names = new Constants(limits);
        scope = names.scope;
        checker = names.checker;
        families.forEach(scope::defineFamily);
        this.tail = tail;
        this.limits = limits;
        declare(definition.variables().keySet(), faults.at("variables"));
        firstDecision = slots.size();
        declare(FactoredDefinition.orNone(definition.decisions()).keySet(), faults.at("decisions"));
        firstRandom = slots.size();
        declare(FactoredDefinition.orNone(definition.random()).keySet(), faults.at("random"));
        Map<String, JsonNode> constants = FactoredDefinition.orNone(definition.constants());
        names.defineAll(constants, faults.at("constants"));
        Map<String, Integer> symbols = new HashMap<>();
        definition
                .variables()
                .forEach((name, variable) -> symbols(
                        variable.values(),
                        symbols,
                        faults.at("variables").at(name).at("values")));
        FactoredDefinition.orNone(definition.decisions())
                .forEach((name, decision) -> symbols(
                        decision.values(),
                        symbols,
                        faults.at("decisions").at(name).at("values")));
        FactoredDefinition.orNone(definition.labels())
                .forEach((name, term) -> scope.define(
                        name,
                        () -> checker.check(
                                Parser.field(
                                        term.text(), limits, faults.at("labels").at(name)),
                                Type.TRUTH,
                                scope)));
        // A model that has its own use for this name keeps it.
        stageSlot = slots.size();
        slots.add("stage");
        scope.define("stage", () -> new Expression.Slot(stageSlot, Type.NUMBER));
        faults.throwIfAny();
        for (String name : constants.keySet()) {
            Expression meaning = faults.attempt(
                    () -> names.meaning(name, faults.at("constants").at(name)), Expression.Literal.TRUE);
            if (meaning instanceof Expression.Literal known && known.type() == Type.NUMBER) {
                numbers.put(name, known.value());
            } else if (meaning.type() != Type.LIST && !meaning.slots().isEmpty()) {
                named.put(name, meaning);
            }
        }
        faults.throwIfAny();
    }

    private void declare(Collection<String> declared, Faults faults) {
        for (String name : declared) {
            Expression slot = new Expression.Slot(slots.size(), Type.NUMBER);
            names.define(name, () -> slot, faults);
            slots.add(name);
        }
    }

    /** A named value stands for its position, so several variables may share a list. */
    private void symbols(@Nullable List<String> values, Map<String, Integer> known, Faults at) {
        for (int i = 0; values != null && i < values.size(); i++) {
            Integer earlier = known.putIfAbsent(values.get(i), i);
            Expression position = Expression.Literal.of(i);
            if (earlier == null) {
                names.define(values.get(i), () -> position, at);
            } else if (earlier != i) {
                at.at(i)
                        .add("The value " + quote(values.get(i))
                                + " already stands at another place in a list. Rename it, or give it the same place.");
            }
        }
    }

    /** Notes what the next random variable reads. */
    void define(int random, BitSet reads, Faults at) {
        int later = reads.nextSetBit(firstRandom + random);
        if (later >= 0 && later < stageSlot) {
            at.add(quote(slots.get(firstRandom + random)) + " depends on " + quote(slots.get(later))
                    + ", which is not drawn before it. Put that one first.");
        }
        needs.add(withNeeds(reads));
    }

    BitSet needs(int random) {
        return needs.get(random);
    }

    /** Some slots, with all that their random values depend on. */
    BitSet withNeeds(BitSet read) {
        BitSet all = (BitSet) read.clone();
        read.get(firstRandom, firstRandom + needs.size()).stream().forEach(random -> all.or(needs.get(random)));
        return all;
    }

    Map<String, Double> numbers() {
        return numbers;
    }

    /** A checked expression, or a stand-in after a fault. A null type lets in both numbers and conditions. */
    Expression check(Term term, @Nullable Type type, Reach reach, Faults at) {
        return at.attempt(
                () -> within(checker.check(Parser.field(term.text(), limits, at), type, scope), term.text(), reach, at),
                Expression.Literal.of(0));
    }

    private Expression within(Expression expression, String text, Reach reach, Faults at) {
        BitSet read = expression.slots();
        readsStage |= read.get(stageSlot);
        read.set(stageSlot, read.get(stageSlot) && reach.compareTo(Reach.STATE) < 0);
        int beyond = read.nextSetBit(
                switch (reach) {
                    case CONSTANTS -> 0;
                    case LABEL, STATE -> firstDecision;
                    case DECISIONS -> firstRandom;
                    case RANDOM -> slots.size();
                });
        if (beyond >= 0) {
            throw new InvalidInputException(
                    at.pointer(),
                    quote(text) + " depends on " + quote(slots.get(beyond))
                            + ", which is not known at this point. Use only " + reach.words + ".");
        }
        return expression;
    }

    Formula formula(Term term, Type type, Reach reach, Faults at) {
        return compile(check(term, type, reach, at), term.text(), at);
    }

    /** A formula for each entry of a list, which is written out or is an expression. */
    List<Formula> list(Either<List<Term>, String> list, Faults at) {
        return list.fold(
                terms -> IntStream.range(0, terms.size())
                        .mapToObj(i -> formula(terms.get(i), Type.NUMBER, Reach.RANDOM, at.at(i)))
                        .toList(),
                text -> {
                    if (!(check(new Term(text), Type.LIST, Reach.RANDOM, at) instanceof Expression.Slice slice
                            && slice.shape().size() == 1)) {
                        throw at.fatal(quote(text) + " is not a list of numbers. Name one, or write it out.");
                    }
                    return IntStream.range(0, slice.shape().get(0))
                            .mapToObj(i -> compile(Trees.entry(slice, Expression.Literal.of(i)), text, at))
                            .toList();
                });
    }

    int whole(Term term, Faults at) {
        return at.attempt(() -> formula(term, Type.NUMBER, Reach.CONSTANTS, at).whole(new double[0]), 0);
    }

    /** A failure shows the state, and those decisions and random values that the expression reads. */
    Formula compile(Expression expression, String text, Faults at) {
        return new Formula(expression, (what, frame) -> {
            BitSet shown = expression.slots();
            shown.set(0, Math.min(firstDecision, frame.length));
            return new InvalidInputException(
                    at.pointer(),
                    (shown.isEmpty() ? "" : "In state " + show(shown, frame) + ", ") + quote(text) + " " + what);
        });
    }

    String show(BitSet shown, double[] frame) {
        return shown.stream()
                .mapToObj(slot -> slots.get(slot) + "=" + Text.number(frame[slot]))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** The random variables that an expression reads, with those that they read in turn, numbered from 0. */
    BitSet randomIn(Expression expression) {
        return withNeeds(expression.slots()).get(firstRandom, stageSlot);
    }
}
