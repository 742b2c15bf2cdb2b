package dev.sojourn.parts.structure;

import dev.sojourn.expression.Build;
import dev.sojourn.expression.Expression;
import dev.sojourn.expression.Span;
import dev.sojourn.input.Scalars;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A payoff or a condition that reads several parts. It gets a part of its own, which picks the cell that each of its aggregates
 * lies in, and pays the least that the term can be there. Links tie those picks to what the other parts do.
 */
public final class JointTerm {
    private static final int MOST_CELLS = 4096;

    public final Part part = new Part();
    public final List<Level> levels = new ArrayList<>();
    final List<Link> links = new ArrayList<>();

    private final Owners owners;
    private final Lifting lifting;
    private final int firstSlot;

    /** An aggregate as the policy needs it. The joint part's decision at the same position picks one of its cells. */
    public record Level(List<Link.Member> members, boolean greatest, List<Span> cells) {}

    private JointTerm(Lifting lifting, boolean settled, Owners owners) {
        this.owners = owners;
        this.lifting = lifting;
        this.firstSlot = owners.spans.length;
        int[] counts = cellCounts();
        for (int i = 0; i < counts.length; i++) {
            add(lifting.aggregates.get(i), lifting.aggregates.get(i).cells(counts[i]), settled);
        }
    }

    /** It is empty if the term may be lower than any number. */
    static Optional<JointTerm> paying(Expression cost, boolean perTime, Owners owners) {
        return of(cost, perTime, owners)
                .flatMap(joint -> joint.tabulated(Span::lowest).map(least -> {
                    joint.part.costs(perTime).add(least);
                    return joint;
                }));
    }

    static Optional<JointTerm> requiring(Expression condition, Owners owners) {
        return of(condition, false, owners)
                .flatMap(joint -> joint.tabulated(Span::highest).map(possible -> {
                    joint.part.conditions.add(possible);
                    return joint;
                }));
    }

    private static Optional<JointTerm> of(Expression term, boolean settled, Owners owners) {
        return Optional.of(new Lifting(term, owners))
                .filter(lifting ->
                        lifting.aggregates.stream().allMatch(one -> one.span().width() <= Scalars.LARGEST))
                .map(lifting -> new JointTerm(lifting, settled, owners));
    }

    private int[] cellCounts() {
        int[] counts = lifting.aggregates.stream()
                .mapToInt(one -> (int) Math.min(MOST_CELLS, one.cellsWanted()))
                .toArray();
        while (Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b) > MOST_CELLS) {
            int most = Arrays.stream(counts).max().orElseThrow();
            counts[IntList.of(counts).indexOf(most)] = (most + 1) / 2;
        }
        return counts;
    }

    private void add(Aggregate aggregate, List<Span> cells, boolean settled) {
        Expression cell = Build.slot(firstSlot + levels.size());
        part.decisions.add(
                new Part.Decision(firstSlot + levels.size(), Build.number(0), Build.number(cells.size() - 1)));
        List<Link.Member> members =
                aggregate.members().stream().map(one -> member(one, settled)).toList();
        levels.add(new Level(members, aggregate.greatest(), cells));
        Link.Member low = own(entry(cells, Span::lowest, cell));
        Link.Member high = arePoints(cells) ? low : own(entry(cells, Span::highest, cell));
        if (aggregate.greatest()) {
            members.forEach(one -> link(Stream.of(one), high.negated(), false));
        } else {
            link(members.stream(), high.negated(), arePoints(cells));
        }
        // The greatest of numbers that start at zero is at most their sum.
        if (aggregate.greatest() ? aggregate.startsAtZero() : !arePoints(cells)) {
            link(members.stream().map(Link.Member::negated), low, false);
        }
        if (aggregate.startsAtZero() && cells.size() > 2) {
            Link.Member any = own(Build.less(Build.number(0), cell)).negated();
            aggregate
                    .members()
                    .forEach(one -> link(Stream.of(member(Build.less(Build.number(0), one), settled)), any, false));
        }
    }

    private Link.Member member(Expression amount, boolean settled) {
        double lowest = Span.of(amount, owners.spans).lowest();
        return Link.Member.of(owners.of(amount), new Part.Use(amount, settled, Double.isFinite(lowest) ? lowest : 0));
    }

    private Link.Member own(Expression amount) {
        return Link.Member.of(part, new Part.Use(amount, false, 0));
    }

    private void link(Stream<Link.Member> members, Link.Member own, boolean exact) {
        links.add(new Link(Stream.concat(members, Stream.of(own)).toList(), exact));
    }

    private static boolean arePoints(List<Span> cells) {
        return cells.stream().allMatch(cell -> cell.width() == 0);
    }

    private static Expression entry(List<Span> spans, ToDoubleFunction<Span> end, Expression position) {
        return new Expression.Slice(spans.stream().mapToDouble(end).toArray(), List.of(), position);
    }

    /** The term as a function of the cells. Where those are not single values, it is one end of the term's range in each. */
    private Optional<Expression> tabulated(ToDoubleFunction<Span> end) {
        // A mean over the term's own random values would miss that the aggregates may depend on the same ones.
        boolean entangled = owners.reads.isRandom(lifting.outer)
                && lifting.aggregates.stream()
                        .flatMap(one -> one.members().stream())
                        .anyMatch(owners.reads::isRandom);
        if (!entangled && levels.stream().allMatch(level -> arePoints(level.cells))) {
            return Optional.of(Build.substituting(
                    lifting.outer,
                    slot -> slot < firstSlot
                            ? Build.slot(slot)
                            : entry(levels.get(slot - firstSlot).cells, Span::lowest, Build.slot(slot))));
        }
        List<Span> ranges = new ArrayList<>();
        collect(Arrays.copyOf(owners.spans, firstSlot + levels.size()), ranges);
        Expression position = Build.number(0);
        for (int i = 0; i < levels.size(); i++) {
            int count = levels.get(i).cells.size();
            position = count == 1
                    ? position
                    : Build.plus(Build.times(Build.number(count), position), Build.slot(firstSlot + i));
        }
        return Optional.of(entry(ranges, end, position))
                .filter(any -> ranges.stream().mapToDouble(end).allMatch(value -> Math.abs(value) <= Scalars.LARGEST));
    }

    private void collect(Span[] slots, List<Span> ranges) {
        int count = levels.stream().mapToInt(level -> level.cells.size()).reduce(1, (a, b) -> a * b);
        for (int combination = 0; combination < count; combination++) {
            for (int i = levels.size() - 1, rest = combination;
                    i >= 0;
                    rest /= levels.get(i--).cells.size()) {
                slots[firstSlot + i] =
                        levels.get(i).cells.get(rest % levels.get(i).cells.size());
            }
            ranges.add(Span.of(lifting.outer, slots));
        }
    }
}
