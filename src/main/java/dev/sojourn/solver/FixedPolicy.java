package dev.sojourn.solver;

import dev.sojourn.mdp.DecisionRule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;

/**
 * A policy in the engine's terms.
 *
 * @param rules one for each stage, or one for all
 */
@ApiStatus.Internal
public record FixedPolicy(List<DecisionRule> rules) {
    public static FixedPolicy of(int[] positions) {
        return new FixedPolicy(List.of(DecisionRule.of(positions)));
    }

    public static FixedPolicy of(PolicyTable table) {
        return new FixedPolicy(table.stages().stream()
                .map(stage -> {
                    int[] positions = new int[table.index().size()];
                    Arrays.setAll(positions, stage.rule()::position);
                    return new DecisionRule(positions, stage.rule().draws());
                })
                .toList());
    }

    public DecisionRule at(int stage) {
        return rules.get(Math.min(stage, rules.size() - 1));
    }

    /** Whether two policies that never draw take the same choices at every stage. */
    public boolean choosesAs(FixedPolicy other) {
        return IntStream.range(0, Math.max(rules.size(), other.rules.size()))
                .allMatch(stage ->
                        Arrays.equals(at(stage).positions(), other.at(stage).positions()));
    }

    /** The number of states that draw, counted once for each rule. */
    public int lotteries() {
        return rules.stream().mapToInt(rule -> rule.lotteries().size()).sum();
    }

    public long bytes() {
        return (long) Integer.BYTES * rules.size() * rules.get(0).positions().length;
    }
}
