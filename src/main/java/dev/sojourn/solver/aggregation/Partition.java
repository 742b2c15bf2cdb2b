package dev.sojourn.solver.aggregation;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Row;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Space;
import dev.sojourn.solver.iteration.Equation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The block of every state, and the frontier: the states that another block can enter in one step, and those in focus. */
final class Partition {
    static final int MOST_BLOCKS = 128;
    private static final int AUTOMATIC_BLOCKS = 4;

    private final byte[] block;
    private final BitSet frontier;
    private final int[] sizes;

    Partition(Layout layout, byte[] block, int leastBlocks, BitSet focus) {
        this(block, leastBlocks, entered(layout, block, focus));
    }

    private Partition(byte[] block, int leastBlocks, BitSet frontier) {
        this.block = block;
        this.frontier = frontier;
        int[] counts = new int[MOST_BLOCKS];
        int blocks = leastBlocks;
        for (byte own : block) {
            counts[own]++;
            blocks = Math.max(blocks, own + 1);
        }
        sizes = Arrays.copyOf(counts, blocks);
    }

    private static BitSet entered(Layout layout, byte[] block, BitSet focus) {
        BitSet frontier = (BitSet) focus.clone();
        Row row = new Row();
        for (int state = 0; state < block.length; state++) {
            layout.workspace().run().abandonIfInterrupted();
            byte own = block[state];
            layout.forEachSuccessor(state, row, successor -> {
                if (block[successor] != own) {
                    frontier.set(successor);
                }
            });
        }
        return frontier;
    }

    /** The blocks that a rule gives. */
    static Partition of(Equation equation, BlockRule rule, BitSet focus) {
        Space space = equation.numbered().problem().model().states();
        byte[] block = new byte[equation.layout().size()];
        int[] point = new int[space.dimension()];
        for (int state = 0; state < block.length; state++) {
            equation.numbered().index().read(equation.original().applyAsInt(state), point);
            int number = rule.blockOf(point);
            if (number < 0 || number >= MOST_BLOCKS) {
                throw new InvalidInputException(
                        "/solver/partition",
                        "The partition puts state " + space.show(point) + " in block " + number
                                + ". Number the blocks from 0 to " + (MOST_BLOCKS - 1) + ".");
            }
            block[state] = (byte) number;
        }
        return new Partition(equation.layout(), block, Math.min(rule.leastBlocks(), MOST_BLOCKS), focus)
                .returningTo(equation.start());
    }

    /** The one block that is held here, where peers hold the others. */
    static Partition ofBlock(int states, BitSet frontier) {
        return new Partition(new byte[states], 1, frontier);
    }

    /** The first separator of a dissection as the frontier, and the parts that it leaves as the blocks. */
    static Partition separated(int states, IntUnaryOperator partOf) {
        byte[] block = new byte[states];
        BitSet frontier = new BitSet();
        for (int state = 0; state < states; state++) {
            int part = partOf.applyAsInt(state);
            frontier.set(state, part < 0);
            block[state] = (byte) (Math.max(0, part) % MOST_BLOCKS);
        }
        return new Partition(block, 1, frontier);
    }

    /**
     * Shells of equal size around the start, by the number of steps from it. Equal stretches of the numbering keep runs
     * whole, so they are taken instead if the graph gives them a frontier that is nearly as thin.
     */
    static Partition shells(Equation equation, BitSet focus) {
        Layout layout = equation.layout();
        byte[] shell = new byte[layout.size()];
        byte[] stretch = new byte[shell.length];
        Arrays.fill(shell, (byte) -1);
        shell[equation.start()] = 0;
        IntArrayList queue = IntArrayList.of(equation.start());
        Row row = new Row();
        for (int next = 0; next < queue.size(); next++) {
            equation.run().abandonIfInterrupted();
            layout.forEachSuccessor(queue.getInt(next), row, successor -> {
                if (shell[successor] < 0) {
                    shell[successor] = share(queue.size(), shell.length);
                    queue.add(successor);
                }
            });
        }
        for (int state = 0; state < shell.length; state++) {
            shell[state] = shell[state] < 0 ? AUTOMATIC_BLOCKS - 1 : shell[state];
            stretch[state] = share(state, shell.length);
        }
        Partition shells = new Partition(layout, shell, 1, focus);
        Partition stretches = new Partition(layout, stretch, 1, focus);
        return (stretches.frontierSize() <= 2L * shells.frontierSize() ? stretches : shells)
                .returningTo(equation.start());
    }

    private static byte share(int place, int states) {
        return (byte) ((long) AUTOMATIC_BLOCKS * place / states);
    }

    /** An embedded problem needs somewhere to return to. */
    private Partition returningTo(int start) {
        if (frontier.isEmpty()) {
            frontier.set(start);
        }
        return this;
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
