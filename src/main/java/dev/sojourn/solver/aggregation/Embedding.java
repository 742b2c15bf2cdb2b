package dev.sojourn.solver.aggregation;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.mdp.Bounds;
import java.util.stream.IntStream;

/**
 * The semi-Markov problem embedded on the frontier, for a fixed policy inside the blocks.
 *
 * <p>Its costs, times and probabilities are dense, and are never formed. Instead, {@link #propagate} solves for the
 * interior values {@code (−Q)⁻¹·(cost − gain + flow to the frontier's values)}. The ordinary residual of a frontier
 * choice is then its embedded one: the cost until the next frontier state, less the gain for the time taken, plus the
 * change in value. An interior sees only its own block and the frontier.
 */
final class Embedding {
    private final Layout layout;
    private final Partition partition;
    private final Layout frontier;
    private final Layout[] interiors;
    private final int[] choice;

    /** Keeps {@code choice}, and reads it again in {@link #refresh}. */
    Embedding(Layout layout, Partition partition, int[] choice) {
        this.layout = layout;
        this.partition = partition;
        this.choice = choice;
        this.frontier = layout.select(state -> partition.onFrontier(state) ? Layout.EVERY_CHOICE : Layout.NO_CHOICE);
        this.interiors = new Layout[partition.blocks()];
        IntStream.range(0, interiors.length).forEach(this::refresh);
    }

    /** Takes up the present choices in a block's interior. */
    void refresh(int block) {
        interiors[block] =
                layout.select(state -> partition.inInterior(state, block) ? choice[state] : Layout.NO_CHOICE);
    }

    /**
     * One Gauss-Seidel pass of the interior solves. They go on from the values that they left last time, so a pass per
     * embedded step keeps up. An interior that never reaches the frontier has no solution, and merely drifts.
     */
    void propagate(double[] values, double gain, boolean backwards) {
        for (Layout interior : interiors) {
interior.relax(values, gain, backwards);
}
    }

    /** One step of value iteration on the embedded problem. Returns the range of its residuals. */
    Bounds step(double[] values, double gain, boolean backwards) {
        propagate(values, gain, backwards);
        return frontier.relax(values, gain, backwards);
    }

    /** The choice that the embedded problem takes in the state of a row. */
    int choiceIn(Row row, double[] values) {
        return partition.onFrontier(row.state()) ? row.best(values) : choice[row.state()];
    }
}
