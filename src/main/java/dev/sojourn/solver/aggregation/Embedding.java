package dev.sojourn.solver.aggregation;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.Share;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Run;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The semi-Markov problem embedded on the frontier, for a fixed policy inside the blocks.
 *
 * <p>Its costs, times and probabilities are dense, and are never formed. Instead, {@link #propagate} solves for the
 * interior values {@code (−Q)⁻¹·(cost − gain + flow to the frontier's values)}. The ordinary residual of a frontier
 * choice is then its embedded one: the cost until the next frontier state, less the gain for the time taken, plus the
 * change in value. An interior sees only its own block and the frontier.
 */
final class Embedding {
    private final Run run;
    private final Share share;
    private final Partition partition;
    private final Layout frontier;
    private final Layout[] interiors;

    /** The interiors with only the policy's choices. */
    private final Layout[] fixed;

    private final int[] choice;

    /** Takes {@code choice} over, as the first policy. */
    Embedding(Layout layout, Partition partition, int[] choice, Share share) {
        this.share = share;
        this.run = layout.workspace().run();
        this.partition = partition;
        this.choice = choice;
        this.frontier = part(layout, partition::onFrontier);
        this.interiors = new Layout[partition.blocks()];
        this.fixed = new Layout[partition.blocks()];
        Arrays.setAll(interiors, block -> part(layout, state -> partition.inInterior(state, block)));
        Arrays.setAll(fixed, this::underPolicy);
    }

    private static Layout part(Layout layout, IntPredicate holds) {
        return layout.select(state -> holds.test(state) ? Layout.EVERY_CHOICE : Layout.NO_CHOICE);
    }

    private Layout underPolicy(int block) {
        return interiors[block].select(state -> choice[state]);
    }

    /** Improves a block's policy: passes over all its choices, with the frontier's values held, and then the greedy ones. */
    void improve(int block, double[] values, double gain, int passes) {
        for (int pass = 0; pass < passes && !run.interrupted(); pass++) {
            interiors[block].relax(values, gain, pass % 2 == 1);
        }
        interiors[block].choose(values, choice);
        fixed[block] = underPolicy(block);
    }

    /**
     * One Gauss-Seidel pass of the interior solves. They go on from the values that they left last time, so a pass per
     * embedded step keeps up. An interior that never reaches the frontier has no solution, and merely drifts.
     */
    void propagate(double[] values, double gain, boolean backwards) {
        for (Layout interior : fixed) {
            interior.relax(values, gain, backwards);
        }
    }

    /** One step of value iteration on the embedded problem. Returns the range of its residuals. */
    Bounds step(double[] values, double gain, boolean backwards) {
        propagate(values, gain, backwards);
        Bounds met = frontier.work() == 0 ? new Bounds(gain, gain) : frontier.relax(values, gain, backwards);
        share.exchange(values);
        return share.hull(met);
    }

    /** The choice that the embedded problem takes in the state of a row. */
    int choiceIn(Row row, double[] values) {
        return partition.onFrontier(row.state()) ? row.best(values) : choice[row.state()];
    }
}
