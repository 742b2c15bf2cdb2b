package dev.sojourn.model.factored;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Tokens;
import dev.sojourn.input.Either;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Term;
import dev.sojourn.input.Text;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.StringNode;

/** Writes a definition's indexed entries out. The name {@code x[i in 1..3]} makes three, with i replaced in each. */
final class Indexes {
    private static final Pattern INDEXED = Pattern.compile("(?s)\\s*+([^\\[\\s]++)\\s*+\\[(.*)]\\s*+");
    private static final Pattern RANGE =
            Pattern.compile("(?s)\\s*+([\\p{L}_][\\p{L}\\p{N}_]*+)\\s++in\\s(.*?)\\.\\.(.*)");
    private static final int MOST_ENTRIES = 10_000;

    /** The names that have an index, whether or not any member was made. */
    final Set<String> families = new HashSet<>();

    final FactoredDefinition expanded;

    private final Constants constants;
    private int entries;

    /** A value of an index, or with an empty name, none. */
    private record Binding(String index, int value) {
        static final Binding NONE = new Binding("", 0);

        String in(String text) {
            return index.isEmpty()
                    ? text
                    : text.replaceAll(
                            "(?<![\\p{L}\\p{N}_])" + index + "(?![\\p{L}\\p{N}_])",
                            value < 0 ? "(" + value + ")" : Integer.toString(value));
        }

        Term in(Term term) {
            return new Term(in(term.text()));
        }

        @Nullable
        Term maybe(@Nullable Term term) {
            return term == null ? null : in(term);
        }

        @Nullable
        List<Term> all(@Nullable List<Term> terms) {
            return terms == null ? null : terms.stream().map(this::in).toList();
        }

        @Nullable
        Either<List<Term>, String> list(@Nullable Either<List<Term>, String> list) {
            return list == null
                    ? null
                    : new Either<>(all(list.first()), list.second() == null ? null : in(list.second()));
        }
    }

    Indexes(FactoredDefinition given, Limits limits, Faults faults) {
        constants = new Constants(limits);
        FactoredDefinition.orNone(given.constants())
                .forEach((name, node) -> constants.defineAll(
                        Tokens.isName(name) ? Map.of(name, node) : Map.of(),
                        faults.alone().at("constants")));
        expanded = new FactoredDefinition(
                given.name(),
                expand(
                        given.constants(),
                        faults.at("constants"),
                        (node, i) -> node.isString() ? StringNode.valueOf(i.in(node.asString())) : node),
                expand(
                        given.variables(),
                        faults.at("variables"),
                        (v, i) -> new FactoredDefinition.StateVariable(
                                i.maybe(v.min()), i.maybe(v.max()), i.maybe(v.initial()), v.values())),
                expand(
                        given.decisions(),
                        faults.at("decisions"),
                        (d, i) -> new FactoredDefinition.DecisionVariable(
                                i.maybe(d.min()), i.maybe(d.max()), d.values())),
                given.allowed(),
                expand(given.random(), faults.at("random"), Indexes::distribution),
                given.cost(),
                given.reward(),
                terms(given.next(), faults.at("next")),
                given.events() == null
                        ? null
                        : IntStream.range(0, given.allEvents().size())
                                .boxed()
                                .flatMap(k -> events(
                                        given.allEvents().get(k),
                                        faults.at("events").at(k)))
                                .toList(),
                given.costRate(),
                given.rewardRate(),
                terms(given.labels(), faults.at("labels")),
                terms(given.measures(), faults.at("measures")),
                rules(FactoredDefinition.orNone(given.rules()), faults.at("rules")),
                given.reachableOnly());
        if (expanded.variables().isEmpty()) {
            faults.at("variables").add("The ranges leave no variable. Give at least one.");
        }
        faults.throwIfAny();
    }

    private static FactoredDefinition.Distribution distribution(FactoredDefinition.Distribution d, Binding i) {
        return new FactoredDefinition.Distribution(
                i.maybe(d.poisson()),
                i.all(d.binomial()),
                i.all(d.uniform()),
                i.list(d.values()),
                i.list(d.probabilities()),
                i.all(d.negativeBinomial()),
                i.maybe(d.geometric()),
                i.all(d.normal()),
                i.all(d.gamma()),
                i.maybe(d.min()),
                i.maybe(d.max()));
    }

    private Stream<FactoredDefinition.EventDefinition> events(FactoredDefinition.EventDefinition event, Faults at) {
        List<Binding> each = event.each() == null
                ? List.of(Binding.NONE)
                : range(event.each(), at.at("for"))
                        .orElseThrow(() -> at.at("for")
                                .fatal(quote(requireNonNull(event.each()))
                                        + " is not a range. Write one such as 'i in 1..n'."));
        return each.stream().map(i -> {
            Map<String, Term> next = new LinkedHashMap<>();
            FactoredDefinition.orNone(event.next())
                    .forEach((name, term) -> next.put(
                            name.contains("[")
                                    ? name.substring(0, name.indexOf('[')) + i.in(name.substring(name.indexOf('[')))
                                    : name,
                            i.in(term)));
            return new FactoredDefinition.EventDefinition(
                    event.name(),
                    i.in(event.rate()),
                    i.maybe(event.when()),
                    i.maybe(event.cost()),
                    i.maybe(event.reward()),
                    terms(next, at.at("next")));
        });
    }

    private Map<String, Map<String, Term>> rules(Map<String, Map<String, Term>> given, Faults at) {
        Map<String, Map<String, Term>> rules = new LinkedHashMap<>();
        given.forEach((name, decisions) -> rules.put(name, terms(decisions, at.at(name))));
        return rules;
    }

    private Map<String, Term> terms(@Nullable Map<String, Term> given, Faults at) {
        return expand(given, at, (term, i) -> i.in(term));
    }

    private <T> Map<String, T> expand(@Nullable Map<String, T> given, Faults faults, BiFunction<T, Binding, T> bound) {
        Map<String, T> all = new LinkedHashMap<>();
        BiConsumer<String, T> add = (name, entry) -> {
            if (all.put(name, entry) != null) {
                faults.at(name).add(quote(name) + " is given twice. Make the ranges not overlap.");
            }
        };
        FactoredDefinition.orNone(given).forEach((name, entry) -> {
            Matcher indexed = INDEXED.matcher(Text.shorten(name));
            Faults at = faults.at(name);
            // A label or a measure may have any name, such as "wait [min]".
            if (!indexed.matches()
                    || !Tokens.isName(indexed.group(1))
                    || (!RANGE.matcher(indexed.group(2)).matches()
                            && faults.pointer().matches(".*/(labels|measures)"))) {
                add.accept(name, entry);
                return;
            }
            families.add(indexed.group(1));
            range(indexed.group(2), at)
                    .orElseGet(() -> List.of(new Binding("", whole(indexed.group(2), at))))
                    .forEach(i -> add.accept(indexed.group(1) + "[" + i.value() + "]", bound.apply(entry, i)));
        });
        return all;
    }

    private Optional<List<Binding>> range(String text, Faults at) {
        Matcher range = RANGE.matcher(Text.shorten(text));
        if (!range.matches()) {
            return Optional.empty();
        }
        int from = whole(range.group(2), at);
        int to = whole(range.group(3), at);
        if (entries + Math.max(0, (long) to - from + 1) > MOST_ENTRIES) {
            throw at.fatal("The index runs from " + from + " to " + to + ", and all ranges together may make "
                    + Text.count(MOST_ENTRIES) + " entries. Shorten it.");
        }
        entries += Math.max(0, to - from + 1);
        return Optional.of(IntStream.rangeClosed(from, to)
                .mapToObj(value -> new Binding(range.group(1), value))
                .toList());
    }

    private int whole(String text, Faults at) {
        if (constants.meaning(text, at) instanceof Expression.Literal known && known.value() == (int) known.value()) {
            return (int) known.value();
        }
        throw at.fatal(quote(text.strip()) + " is not a whole number, as an index must be. Use whole constants in it.");
    }
}
