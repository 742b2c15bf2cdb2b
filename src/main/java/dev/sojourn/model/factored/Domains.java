package dev.sojourn.model.factored;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Span;
import dev.sojourn.expression.Terms;
import dev.sojourn.expression.Type;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.process.Resources;
import it.unimi.dsi.fastutil.doubles.DoubleOpenHashSet;
import it.unimi.dsi.fastutil.doubles.DoubleSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The values that each slot of a model's frame can hold at one stage, and the axes that can be made of them. */
final class Domains {
    /** A larger box is not searched for classes while a plan is being made. */
    static final int LARGEST_SEARCHED = 5_000_000;

    private static final double MOST_SEARCHED_IN_ALL = 30_000_000;
    private static final int MOST_DISTRIBUTIONS = 20_000;

    /** Classes are worth their loss of structure only if they leave less than this share of the points. */
    private static final double WORTHWHILE = 0.7;

    /** A point of a table may be one that no allowed action reaches, so a failure there says nothing yet. */
    private static final InvalidInputException FAILURE = new InvalidInputException("", "A formula has no value here.");

    final Equations equations;
    final Vocabulary vocabulary;
    final Resources resources;
    final Spans spans;
    final FactoredStep step;
    private final Box.@Nullable Domain[] domains;
    private final Map<Expression, Formula> formulas = new HashMap<>();
    private final Map<Set<Expression>, Axis.Classes> classes = new HashMap<>();
    private final Map<Integer, Axis.Classes> plain = new HashMap<>();
    private double searched;

    /** The equations have nothing to gain from stages, or cannot have them. The message says why. */
    static final class Unsuited extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unsuited(String reason) {
            super(reason, null, false, false);
        }
    }

    Domains(FactoredStep step, Resources resources) {
        this.equations = step.equations();
        this.vocabulary = equations.vocabulary;
        this.resources = resources;
        this.step = step;
        this.spans = new Spans(equations, step.states());
        this.domains = new Box.Domain[vocabulary.stageSlot];
    }

    /** Scratch space for one thread. */
    Draws draws() {
        Draws draws = new Draws(equations);
        draws.atStage(step.stage());
        return draws;
    }

    Formula formula(Expression expression) {
        return formulas.computeIfAbsent(expression, unseen -> new Formula(expression, (what, frame) -> FAILURE));
    }

    /** The slots that some expressions read. The stage is a constant here. */
    BitSet slots(Collection<Expression> expressions) {
        BitSet read = new BitSet();
        expressions.forEach(expression -> read.or(expression.slots()));
        read.clear(vocabulary.stageSlot);
        return read;
    }

    /** The parts of some expressions through which they read anything but the hidden slots. */
    Set<Expression> visible(Stream<Expression> expressions, BitSet hidden) {
        Set<Expression> found = new LinkedHashSet<>();
        expressions.forEach(expression -> Terms.collectVisible(expression, hidden, this::isWhole, found));
        found.removeIf(part -> slots(List.of(part)).isEmpty());
        return found;
    }

    boolean isWhole(int slot) {
        return slot < vocabulary.firstRandom
                || slot == vocabulary.stageSlot
                || equations.random[slot - vocabulary.firstRandom].family != Family.LISTED
                || domain(slot).isWhole();
    }

    Box box(BitSet slots) {
        return new Box(slots.stream().mapToObj(this::domain).toList());
    }

    private Box.Domain domain(int slot) {
        Box.Domain known = domains[slot];
        if (known == null) {
            known = slot < vocabulary.firstRandom ? range(slot) : outcomes(slot);
            domains[slot] = known;
        }
        return known;
    }

    private Box.Domain range(int slot) {
        Span span = spans.slots[slot];
        if (!(span.width() < Integer.MAX_VALUE / 2.0)) {
            throw new Unsuited("The range of " + quote(vocabulary.slots.get(slot))
                    + " could not be bounded. Limit it with min and max.");
        }
        return new Box.Domain(
                slot,
                Math.floor(span.lowest()),
                (int) Math.max(1, Math.ceil(span.highest()) - Math.floor(span.lowest()) + 1),
                null);
    }

    private Box.Domain outcomes(int slot) {
        int variable = slot - vocabulary.firstRandom;
        Set<Expression> inputs =
                visible(Arrays.stream(equations.random[variable].inputs).map(Formula::expression), new BitSet());
        Axis.Classes cases = box(slots(inputs)).size() <= LARGEST_SEARCHED ? classes(inputs) : null;
        if (cases == null || cases.size() > MOST_DISTRIBUTIONS) {
            throw new Unsuited("The distribution of " + quote(vocabulary.slots.get(slot))
                    + " differs among too many states and decisions.");
        }
        Draws draws = draws();
        DoubleSet values = new DoubleOpenHashSet();
        for (int position = 0; position < cases.size(); position++) {
            cases.witness(position, draws.frame);
            try {
                double[] possible = draws.support(variable).values();
                Arrays.stream(possible).forEach(value -> values.add(value + 0.0));
                spend(20.0 * possible.length);
            } catch (InvalidInputException unreached) {
                values.add(0);
            }
            if (searched > MOST_SEARCHED_IN_ALL) {
                throw new Unsuited("The distributions of " + quote(vocabulary.slots.get(slot))
                        + " have too many values between them.");
            }
        }
        return Box.Domain.of(slot, values.doubleStream().sorted().toArray());
    }

    private void spend(double points) {
        searched += points;
    }

    /** Axes that tell apart whatever some keys do: their classes if those are few, and otherwise the slots themselves. */
    List<Axis.Classes> axes(Set<Expression> keys) {
        BitSet read = slots(keys);
        double points = box(read).size();
        if (points <= LARGEST_SEARCHED
                && (classes.containsKey(keys) || searched + points <= MOST_SEARCHED_IN_ALL)
                && classes(keys).size() < WORTHWHILE * points) {
            return List.of(classes(keys));
        }
        return read.stream()
                .mapToObj(slot ->
                        plain.computeIfAbsent(slot, unseen -> classes(Set.of(new Expression.Slot(slot, Type.NUMBER)))))
                .toList();
    }

    /** The box of the keys' slots must be small enough to number. */
    Axis.Classes classes(Set<Expression> keys) {
        Axis.Classes known = classes.get(keys);
        if (known == null) {
            Box box = box(slots(keys));
            boolean eachItsOwn = box.domains.stream()
                    .allMatch(domain -> keys.contains(new Expression.Slot(domain.slot(), Type.NUMBER)));
            resources.reserve(eachItsOwn ? 0 : 4 * (long) box.size());
            known = eachItsOwn
                    ? new Axis.Classes(box, List.copyOf(keys), (int) box.size(), null, null)
                    : Classifier.of(box, List.copyOf(keys), this);
            spend(eachItsOwn ? 0 : box.size());
            classes.put(keys, known);
        }
        return known;
    }
}
