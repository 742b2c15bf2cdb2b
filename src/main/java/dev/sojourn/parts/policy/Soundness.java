package dev.sojourn.parts.policy;

import dev.sojourn.process.Coordinate;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a {@link PartsPolicy} that was read from a file, which may have been edited. */
record Soundness(PartsPolicy policy, int variables, int decisions) {

    boolean holds() {
        return policy.stages() > 0
                && !policy.parts().isEmpty()
                && fit(policy.shared())
                && policy.contexts() > 0
                && policy.contexts() % Coordinate.count(policy.shared()) == 0
                && !policy.rows().isEmpty()
                && policy.rows().stream()
                        .allMatch(row -> row.length == policy.sharedValues() && Ranges.below(row, row.length))
                && policy.choices().stream().allMatch(Choices::isSound)
                && policy.parts().stream().allMatch(this::fits)
                && policy.sharedDecisions().stream().allMatch(this::fits)
                && policy.totals().size() <= PartsPolicy.MOST_TOTALS
                && policy.totals().stream().allMatch(this::fits);
    }

    private boolean fit(List<Coordinate> coordinates) {
        return coordinates.stream()
                .allMatch(one -> one.variable() >= 0 && one.variable() < variables && one.size() > 0);
    }

    private boolean fits(PartsPolicy.Valued part) {
        return fit(part.coordinates())
                && Ranges.below(part.decisions(), decisions)
                && part.choices().length == policy.contexts()
                && Ranges.below(part.choices(), policy.choices().size())
                && !part.values().isEmpty()
                && tables(part).allMatch(own -> fits(own, part));
    }

    private Stream<Choices> tables(PartsPolicy.Valued part) {
        return Arrays.stream(part.choices()).distinct().mapToObj(policy.choices()::get);
    }

    private boolean fits(Choices own, PartsPolicy.Valued part) {
        Choices first = policy.choices().get(part.choices()[0]);
        long reach = part.inRows() ? own.states() : (long) own.states() * policy.sharedValues();
        return own.states() == Coordinate.count(part.coordinates())
                && own.options().length == first.options().length
                && own.width() >= own.options().length + part.decisions().length
                && Ranges.below(own.target(), reach)
                && IntStream.range(
                                0, Math.max(part.values().size(), policy.rows().size()))
                        .allMatch(stage -> {
                            int[] rows = policy.rows()
                                    .get(Math.min(stage, policy.rows().size() - 1));
                            int length = part.values()
                                    .get(Math.min(stage, part.values().size() - 1))
                                    .length;
                            return length >= reach && (!part.inRows() || Ranges.below(rows, length / own.states()));
                        });
    }

    private boolean fits(PartsPolicy.Shared shared) {
        return shared.decision() >= 0
                && shared.decision() < decisions
                && shared.offers().size() == policy.contexts()
                && shared.offers().stream()
                        .allMatch(offer ->
                                offer.isSound() && eachHas(offer.part(), offer.place(), own -> own.options().length));
    }

    private boolean fits(Total total) {
        return total.part().length == total.use().length
                && eachHas(total.part(), total.use(), Choices::useCount)
                && (total.isBudget()
                        ? total.joint() == -1
                        : total.ends().length > 0
                                && eachHas(
                                        new int[] {total.joint()},
                                        new int[] {
                                            (int) policy.totals().stream()
                                                            .filter(other -> other.joint() == total.joint())
                                                            .count()
                                                    - 1
                                        },
                                        Choices::width));
    }

    /** Whether each of some parts has an entry at its position, in every one of its tables. */
    private boolean eachHas(int[] parts, int[] positions, ToIntFunction<Choices> count) {
        return Ranges.below(parts, policy.parts().size())
                && IntStream.range(0, parts.length)
                        .allMatch(i -> positions[i] >= 0
                                && tables(policy.parts().get(parts[i]))
                                        .allMatch(own -> positions[i] < count.applyAsInt(own)));
    }
}
