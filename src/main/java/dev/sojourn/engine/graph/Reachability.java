package dev.sojourn.engine.graph;

import dev.sojourn.mdp.Run;
import java.util.BitSet;
import org.jetbrains.annotations.ApiStatus;

/**
 * Which states reach a target surely or never, decided from the graph alone and so without rounding. Each method
 * writes a choice that bears its answer out into {@code witness}, for the states that it returns.
 */
public record Reachability(ChoiceGraph graph, Run run) {
    /**
     * The states from which some policy is sure to reach the target.
     *
     * @param allowed is narrowed to the choices that keep to those states
     */
    public BitSet surely(BitSet target, BitSet allowed, int[] witness) {
        BitSet lost = new BitSet();
        while (true) {
            run.abandonIfInterrupted();
            BitSet reaching = graph.canReach(target, allowed, witness);
            BitSet rest = graph.complement(reaching);
            if (rest.equals(lost)) {
                lost.stream()
                        .forEach(state -> allowed.clear(
                                graph.rows().firstChoice(state), graph.rows().firstChoice(state + 1)));
                return reaching;
            }
            lost = rest;
            graph.shun(lost, target, allowed);
        }
    }

    /** The states from which some policy never meets the target. Nothing more happens in a {@code stopped} state. */
    public BitSet avoidable(BitSet target, BitSet stopped, int[] witness) {
        BitSet allowed = graph.choicesOutside(target);
        allowed.and(graph.choicesOutside(stopped));
        BitSet avoiding = keepClear(target, stopped, allowed);
        allowed.stream().forEach(choice -> witness[graph.owner(choice)] = choice);
        return avoiding;
    }

    /** The states from which some policy can keep to the allowed choices for ever. Those are narrowed to the ones that do. */
    @ApiStatus.Internal
    public BitSet lasting(BitSet allowed) {
        return keepClear(new BitSet(), new BitSet(), allowed);
    }

    private BitSet keepClear(BitSet target, BitSet stopped, BitSet allowed) {
        BitSet safe = (BitSet) stopped.clone();
        allowed.stream().filter(choice -> !graph.rows().moves(choice)).forEach(choice -> safe.set(graph.owner(choice)));
        BitSet lost = (BitSet) target.clone();
        graph.shun(lost, safe, allowed);
        return graph.complement(lost);
    }

    /** The states from which some policy may miss the target, given those from which it is {@link #avoidable}. */
    public BitSet missable(BitSet target, BitSet avoidable, int[] witness) {
        return graph.canReach(avoidable, graph.choicesOutside(target), witness);
    }
}
