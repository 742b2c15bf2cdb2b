package dev.sojourn.solver.aggregation;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.solver.Instance;
import dev.sojourn.solver.iteration.Equation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The block of every state, and the frontier: the states that another block can enter in one step, and those in focus. */
final class Partition {
    static final int MOST_BLOCKS = 128;
    private static final int AUTOMATIC_BLOCKS = 4;

    private final byte[] block;
    private final BitSet frontier;
    private final int[] sizes;

    Partition(Layout layout, byte[] block, int leastBlocks, BitSet focus) {
        this.block = block;
        this.frontier = focus;
        int[] counts = new int[MOST_BLOCKS];
        int blocks = leastBlocks;
        Row row = new Row();
        for (int state = 0; state < block.length; state++) {
            layout.workspace().run().abandonIfInterrupted();
            byte own = block[state];
            counts[own]++;
            blocks = Math.max(blocks, own + 1);
            layout.forEachSuccessor(state, row, successor -> {
                if (block[successor] != own) {
                    frontier.set(successor);
                }
            });
        }
        sizes = Arrays.copyOf(counts, blocks);
    }

    static Partition of(Equation equation, BlockRule rule) {
        Layout layout = equation.layout();
        Instance instance = equation.instance();
        byte[] block = new byte[layout.size()];
        BitSet focus = new BitSet();
        int[] point = new int[instance.problem().model().states().dimension()];
        for (int state = 0; state < block.length; state++) {
            instance.index().read(equation.original().applyAsInt(state), point);
            focus.set(state, rule.inFocus().test(point));
            int number = rule.block() == null ? automatic(state, block.length) : rule.blockOf(point);
            if (number < 0 || number >= MOST_BLOCKS) {
                throw new InvalidInputException(
                        "/solver/partition",
                        "The partition puts state "
                                + instance.problem().model().states().show(point) + " in block " + number
                                + ". Number the blocks from 0 to " + (MOST_BLOCKS - 1) + ".");
            }
            block[state] = (byte) number;
        }
        Partition partition = new Partition(layout, block, Math.min(rule.leastBlocks(), MOST_BLOCKS), focus);
        if (partition.frontier.isEmpty()) {
            // An embedded problem needs somewhere to return to.
            partition.frontier.set(equation.start());
        }
        return partition;
    }

    /** Equal stretches of the numbering: slices of a box, or shells around the start of an explored space. They leave runs whole. */
    private static int automatic(int state, int states) {
        return (int) ((long) AUTOMATIC_BLOCKS * state / states);
    }

    int blocks() {
        return sizes.length;
    }

    int blockOf(int state) {
        return block[state];
    }

    boolean onFrontier(int state) {
        return frontier.get(state);
    }

    boolean inInterior(int state, int of) {
        return block[state] == of && !frontier.get(state);
    }

    List<Integer> sizes() {
        return Arrays.stream(sizes).boxed().toList();
    }

    int frontierSize() {
        return frontier.cardinality();
    }
}
