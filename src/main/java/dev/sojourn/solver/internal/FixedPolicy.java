package dev.sojourn.solver.internal;

import dev.sojourn.mdp.internal.Lottery;
import dev.sojourn.solver.PolicyTable;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A policy in the engine's terms.
 *
 * @param positions the choice of each state, for each stage or for all
 * @param lotteries the states that draw among several
 */
public record FixedPolicy(List<int[]> positions, Int2ObjectMap<Lottery> lotteries) {
    public static FixedPolicy of(int[] positions) {
        return new FixedPolicy(List.of(positions), Int2ObjectMaps.emptyMap());
    }

    public static FixedPolicy of(PolicyTable table) {
        return new FixedPolicy(
                table.stages().stream()
                        .map(stage -> IntStream.range(0, table.index().size())
                                .map(stage.rule()::position)
                                .toArray())
                        .toList(),
                table.first().rule().lotteries());
    }

    public int[] first() {
        return positions.get(0);
    }
}
