package dev.sojourn.model.factored;

import dev.sojourn.expression.Formula;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches for the order, and the groups, in which to take the expectation over random variables with the least work. */
final class Ordering {
    private static final int MOST_STEPS_TRIED = 120;
    private static final double MOST_ROWS = 5e7;

    private final Domains domains;
    private final double uses;
    private List<StepMatrix> best = List.of();
    private double leastWork = Double.POSITIVE_INFINITY;
    private int tried;

    private Ordering(Domains domains, double uses) {
        this.domains = domains;
        this.uses = uses;
    }

    /**
     * The steps that rid a table, or a payoff, of every random variable.
     *
     * @param uses how often they will be applied
     */
    static List<StepMatrix> of(Domains domains, List<Axis> table, @Nullable Formula payoff, double uses) {
        Ordering search = new Ordering(domains, uses);
        search.extend(table, payoff, List.of(), 0);
        if (Double.isInfinite(search.leastWork)) {
            throw new Domains.Unsuited(
                    "The random values are tied to so many variables and decisions at once that no table of them is small enough.");
        }
        return search.best;
    }

    /** Work is in nanoseconds, roughly. */
    static double buildWork(StepMatrix matrix) {
        return Axis.size(matrix.step.rows) * (50 + matrix.outcomes * (8 + 3 * matrix.step.read.size()));
    }

    static double sweepWork(StepMatrix matrix) {
        Step step = matrix.step;
        double columns = Axis.size(step.columns);
        return Axis.size(step.rows) * (matrix.entries * (1 + columns / 6) + columns) + Axis.size(step.input);
    }

    static double bytes(StepMatrix matrix) {
        return 12 * Axis.size(matrix.step.rows) * matrix.entries;
    }

    private void extend(List<Axis> table, @Nullable Formula payoff, List<StepMatrix> steps, double work) {
        List<BitSet> together = Stream.concat(
                        table.stream().map(Axis::keys),
                        Stream.ofNullable(payoff).map(formula -> List.of(formula.expression())))
                .map(keys -> domains.vocabulary
                        .withNeeds(domains.slots(keys))
                        .get(domains.vocabulary.firstRandom, domains.vocabulary.stageSlot))
                .filter(random -> !random.isEmpty())
                .toList();
        if (together.isEmpty()) {
            best = steps;
            leastWork = work;
            return;
        }
        List<StepMatrix> candidates = groups(together).stream()
                .map(group -> new Step(domains, table, payoff, group))
                .filter(step -> Axis.size(step.rows) <= MOST_ROWS && Axis.size(step.input) < Integer.MAX_VALUE - 8)
                .map(step -> new StepMatrix(step, domains))
                .sorted(Comparator.comparingDouble(this::work))
                .toList();
        tried += candidates.size();
        for (StepMatrix next : candidates) {
            if (work + work(next) < leastWork * 0.9 && (tried < MOST_STEPS_TRIED || next.equals(candidates.get(0)))) {
                domains.resources.forEach(1, only -> {});
                extend(
                        next.step.output(),
                        null,
                        Stream.concat(steps.stream(), Stream.of(next)).toList(),
                        work + work(next));
            }
        }
    }

    private double work(StepMatrix matrix) {
        return buildWork(matrix) + uses * sweepWork(matrix);
    }

    /** One variable, two that meet in an axis, or all that do. No variable goes before one that depends on it. */
    private Set<BitSet> groups(List<BitSet> together) {
        BitSet left = new BitSet();
        together.forEach(left::or);
        Set<BitSet> groups = new LinkedHashSet<>();
        for (BitSet met : together) {
            met.stream()
                    .forEach(one -> met.stream()
                            .filter(other -> other >= one && (other == one || met.cardinality() <= 4))
                            .forEach(other -> groups.add(
                                    IntStream.of(one, other).collect(BitSet::new, BitSet::set, BitSet::or))));
            groups.add(met);
        }
        int first = domains.vocabulary.firstRandom;
        groups.removeIf(group -> left.stream()
                .anyMatch(other -> !group.get(other)
                        && group.stream()
                                .anyMatch(variable ->
                                        domains.vocabulary.needs(other).get(first + variable))));
        return groups;
    }
}
