package dev.sojourn.mdp;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import org.jetbrains.annotations.ApiStatus;

/**
 * What a policy does at one stage, in every numbered state.
 *
 * @param positions of each state's choice in its own list, or {@link #ANY}; where a state draws, that of the likeliest
 * @param lotteries the states that draw among several choices
 */
@ApiStatus.Internal
@SuppressWarnings("ArrayRecordComponent")
public record DecisionRule(int[] positions, Int2ObjectMap<Lottery> lotteries) {
    /** In place of a position: each choice is as likely as any other. */
    public static final int ANY = -1;

    public static DecisionRule of(int[] positions) {
        return new DecisionRule(positions, Int2ObjectMaps.emptyMap());
    }

    /** A rule that draws so in one state does so in all. */
    public boolean drawsUniformly() {
        return positions[0] == ANY;
    }

    public boolean draws(int state) {
        return positions[state] == ANY || lotteries.containsKey(state);
    }

    /** The chances of a state that has so many choices. */
    public Lottery lottery(int state, int choices) {
        return positions[state] == ANY
                ? Lottery.uniform(choices)
                : lotteries.containsKey(state)
                        ? lotteries.get(state)
                        : new Lottery(new int[] {positions[state]}, new double[] {1});
    }
}
