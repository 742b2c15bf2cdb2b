package dev.sojourn.model.factored;

import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import dev.sojourn.expression.Span;
import dev.sojourn.expression.Terms;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Objective;
import dev.sojourn.process.Factors;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The choices of every state, with their costs and where they lead in the last table. States that are alike share a menu. */
final class Menus {
    private static final int ENTRIES_PER_ITEM = 1 << 14;
    private static final Factors.Menu FAILED = new Factors.Menu(new int[1], new double[] {Double.NaN});

    /** Past this many entries, and so many per state, it is worth looking for two layers. */
    private static final double MANY_ENTRIES = 2e6;

    private static final double MANY_PER_STATE = 4;

    volatile boolean faulted;

    private final Domains domains;
    private final List<Part> parts;
    private final Set<Expression> keys;

    /** Something that changes with the decision: a term of the payoff, or an axis of the last table with its stride. */
    record Part(
            List<Expression> keys,
            @Nullable PayoffTerm term,
            @Nullable Axis axis,
            int stride) {}

    private Menus(Domains domains, List<Part> parts) {
        Equations equations = domains.equations;
        BitSet decisions = new BitSet();
        decisions.set(domains.vocabulary.firstDecision, domains.vocabulary.firstRandom);
        this.domains = domains;
        this.parts = parts;
        this.keys = domains.visible(
                Stream.concat(
                        Stream.of(
                                        Arrays.stream(equations.lowest),
                                        Arrays.stream(equations.highest),
                                        Stream.ofNullable(equations.allowed))
                                .flatMap(formulas -> formulas)
                                .map(Formula::expression),
                        parts.stream().flatMap(part -> part.keys().stream())),
                decisions);
    }

    /** One set of menus, or two that add up if each then has far fewer. */
    static List<Menus> layers(Domains domains, List<Part> parts, double states, double actions) {
        List<Menus> best = List.of(new Menus(domains, parts));
        double least = best.get(0).count() / 2;
        List<Part> sorted = parts.stream()
                .sorted(Comparator.comparingInt(
                        part -> domains.slots(part.keys()).nextSetBit(0)))
                .toList();
        boolean many = domains.resources.insists()
                || best.get(0).count() * actions > Math.max(MANY_ENTRIES, MANY_PER_STATE * states);
        for (int cut = 1; many && cut < sorted.size(); cut++) {
            List<Menus> two = List.of(
                    new Menus(domains, sorted.subList(0, cut)), new Menus(domains, sorted.subList(cut, sorted.size())));
            double count = two.get(0).most() + two.get(1).most();
            if (count < least) {
                best = two;
                least = count;
            }
        }
        return best;
    }

    Box box() {
        return domains.box(domains.slots(keys));
    }

    /** How many menus there are, or at most. */
    double count() {
        return most() > ENTRIES_PER_ITEM / 16.0 && box().size() <= Domains.LARGEST_SEARCHED
                ? domains.classes(keys).size()
                : most();
    }

    private double most() {
        return Math.min(
                box().size(),
                keys.stream()
                        .mapToDouble(key -> Terms.isWhole(key, domains::isWhole)
                                ? 1 + Span.of(key, domains.spans.slots).width()
                                : Double.POSITIVE_INFINITY)
                        .reduce(1, (a, b) -> a * b));
    }

    Factors.Layer build(Factors.Spread key, Objective objective, double actions) {

        Axis.Classes classes = domains.classes(keys);
        Factors.Menu[] menus = new Factors.Menu[classes.size()];
        int perItem = (int) Math.max(1, ENTRIES_PER_ITEM / actions);
        domains.resources.forEach((menus.length - 1) / perItem + 1, item -> {
            Writer writer = new Writer(objective);
            long bytes = 0;
            for (int number = item * perItem; number < Math.min(menus.length, (item + 1) * perItem); number++) {
                classes.witness(number, writer.frame);
                menus[number] = writer.menu();
                bytes += 64 + 12L * menus[number].cost().length;
            }
            domains.resources.reserve(bytes);
        });
        return new Factors.Layer(
                key,
                requireNonNullElseGet(
                        classes.classOf(),
                        () -> IntStream.range(0, menus.length).toArray()),
                menus);
    }

    /** One thread's scratch space. */
    private final class Writer {
        final double[] frame = domains.draws().frame;
        final Decisions decisions = new Decisions(domains.equations, frame);
        final int[] action = new int[domains.equations.lowest.length];
        final IntArrayList offsets = new IntArrayList();
        final DoubleArrayList costs = new DoubleArrayList();
        final PayoffTerm[] terms =
                parts.stream().map(Part::term).filter(Objects::nonNull).toArray(PayoffTerm[]::new);
        final Axis[] axes =
                parts.stream().map(Part::axis).filter(Objects::nonNull).toArray(Axis[]::new);
        final int[] strides = parts.stream()
                .filter(part -> part.axis() != null)
                .mapToInt(Part::stride)
                .toArray();
        final Objective objective;

        Writer(Objective objective) {
            this.objective = objective;
        }

        Factors.Menu menu() {
            try {
                if (list()) {
                    return new Factors.Menu(offsets.toIntArray(), costs.toDoubleArray());
                }
                faulted = true;
            } catch (InvalidInputException failure) {
                faulted = true;
            }
            return FAILED;
        }

        private boolean list() {
            offsets.clear();
            costs.clear();
            decisions.measure();
            decisions.requireListable();
            decisions.first(action);
            do {
                if (decisions.offers(action) && !add()) {
                    return false;
                }
            } while (decisions.next(action));
            return !costs.isEmpty();
        }

        private boolean add() {
            int offset = 0;
            for (int i = 0; i < axes.length; i++) {
                int position = axes[i].position(frame);
                if (position < 0) {
                    return false;
                }
                offset += position * strides[i];
            }
            double cost = objective.signed(PayoffTerm.sum(terms, frame));
            offsets.add(offset);
            costs.add(cost);
            return !Double.isNaN(cost);
        }
    }
}
