package dev.sojourn.model.factored;

import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the expectation of a table over some random variables. The axes that read them make way for new ones, which
 * tell apart only what those axes read beside them. Every other axis is a column, and all columns share one matrix.
 */
final class Step {
    /** An axis that shares slots with the new ones joins them if that leaves less than this share of the cells. */
    private static final double WORTH_JOINING = 0.6;

    final int[] random;
    final List<Axis> input;
    final List<Axis> read = new ArrayList<>();
    final List<Axis.Classes> rows = new ArrayList<>();
    final List<Axis> columns = new ArrayList<>();

    /** In place of a table, the first step of a payoff reads its formula. */
    final @Nullable Formula payoff;

    private final Domains domains;

    Step(Domains domains, List<Axis> input, @Nullable Formula payoff, BitSet random) {
        this.domains = domains;
        this.input = input;
        this.payoff = payoff;
        this.random = random.stream().toArray();
        BitSet hidden = new BitSet();
        random.stream().forEach(variable -> hidden.set(domains.vocabulary.firstRandom + variable));
        input.forEach(axis -> (domains.slots(axis.keys()).intersects(hidden) ? read : columns).add(axis));
        Set<Expression> keys = domains.visible(
                Stream.concat(
                        read.stream().flatMap(axis -> axis.keys().stream()),
                        Stream.concat(
                                        Stream.ofNullable(payoff),
                                        random.stream()
                                                .boxed()
                                                .flatMap(variable ->
                                                        Arrays.stream(domains.equations.random[variable].inputs)))
                                .map(Formula::expression)),
                hidden);
        for (BitSet slots : connected(
                Stream.concat(keys.stream().map(List::of), columns.stream().map(Axis::keys)))) {
            Set<Expression> own = within(keys, slots);
            if (!own.isEmpty()) {
                addRows(
                        own,
                        columns.stream()
                                .filter(axis -> domains.slots(axis.keys()).intersects(slots))
                                .toList());
            }
        }
        // What a decision picks among lies side by side.
        columns.sort(Comparator.comparing(axis -> !domains.slots(axis.keys())
                .get(domains.vocabulary.firstDecision, domains.vocabulary.firstRandom)
                .isEmpty()));
    }

    private void addRows(Set<Expression> keys, List<Axis> related) {
        List<Axis.Classes> apart = connected(keys.stream().map(List::of)).stream()
                .flatMap(slots -> domains.axes(within(keys, slots)).stream())
                .toList();
        Set<Expression> all = new LinkedHashSet<>(keys);
        related.forEach(axis -> all.addAll(axis.keys()));
        List<Axis.Classes> joined = related.isEmpty() ? apart : domains.axes(all);
        if (Axis.size(joined) < WORTH_JOINING * Axis.size(apart) * Axis.size(related)) {
            rows.addAll(joined);
            columns.removeAll(related);
            read.addAll(related);
        } else {
            rows.addAll(apart);
        }
    }

    private Set<Expression> within(Set<Expression> keys, BitSet slots) {
        return keys.stream()
                .filter(key -> key.slots().intersects(slots))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The sets of slots that some groups of expressions tie together. */
    private List<BitSet> connected(Stream<List<Expression>> groups) {
        List<BitSet> sets = new ArrayList<>();
        groups.map(domains::slots).filter(slots -> !slots.isEmpty()).forEach(slots -> {
            List<BitSet> touched = sets.stream().filter(slots::intersects).toList();
            sets.removeAll(touched);
            touched.forEach(slots::or);
            sets.add(slots);
        });
        sets.sort(Comparator.comparingInt(slots -> slots.nextSetBit(0)));
        return sets;
    }

    /** The axes of the table that it makes. */
    List<Axis> output() {
        return Stream.<Axis>concat(rows.stream(), columns.stream()).toList();
    }
}
