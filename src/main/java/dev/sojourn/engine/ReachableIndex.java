package dev.sojourn.engine;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Numbers the states that the initial one can reach, breadth first. Each is packed into as few bits as it needs. */
public final class ReachableIndex implements StateIndex {
    private static final int MOST_STATES = 1 << 28;

    private final int[] min;
    private final int[] word;
    private final int[] shift;
    private final long[] mask;
    private final int words;
    private final Space space;
    private final MemoryBudget memory;
    private long[] packed;
    /** Open addressing; a slot holds the state's number plus one. */
    private int[] slots = new int[64];

    private int size;

    public ReachableIndex(Space space, MemoryBudget memory) {
        this.space = space;
        this.memory = memory;
        min = space.variables().stream().mapToInt(Variable::min).toArray();
        word = new int[min.length];
        shift = new int[min.length];
        mask = new long[min.length];
        int bit = 0;
        for (int i = 0; i < min.length; i++) {
            int width = Long.SIZE
                    - Long.numberOfLeadingZeros(space.variables().get(i).size() - 1);
            if (bit % Long.SIZE + width > Long.SIZE) {
                bit += Long.SIZE - bit % Long.SIZE;
            }
            word[i] = bit / Long.SIZE;
            shift[i] = bit % Long.SIZE;
            mask[i] = (1L << width) - 1;
            bit += width;
        }
        words = bit / Long.SIZE + 1;
        packed = new long[slots.length / 2 * words];
    }

    /** Explores the steps, from a state to a successor, that pass a test. */
    public static ReachableIndex explore(EnumerableModel model, BiPredicate<int[], int[]> follow, Workspace workspace) {
        ReachableIndex index = new ReachableIndex(model.states(), workspace.memory());
        int[] from = new int[model.states().dimension()];
        ChoiceSink discover = new ChoiceSink() {
            @Override
            public boolean choice(int[] action) {
                checkStillWanted();
                return true;
            }

            @Override
            public void checkStillWanted() {
                workspace.run().abandonIfInterrupted();
            }

            @Override
            public boolean wantsPayoffs() {
                return false;
            }

            @Override
            public void to(int[] successor, double weight) {
                if (weight > 0 && follow.test(from, successor)) {
                    index.add(successor);
                }
            }
        };
        EnumerableModel.Lister lister = model.lister();
        int[] state = model.initialState().clone();
        index.add(state);
        for (int next = 0; next < index.size; next++) {
            workspace.run().progress().built(next, (double) next / index.size);
            index.read(next, state);
            System.arraycopy(state, 0, from, 0, from.length);
            lister.list(state, discover);
        }
        return index;
    }

    /** The same states, numbered in the order of their variables. Neighbours then lie at regular offsets. */
    public ReachableIndex sorted() {
        int[] order = IntStream.range(0, size).toArray();
        IntArrays.mergeSort(order, (a, b) -> {
            int i = 0;
            while (i < min.length - 1 && variable(a, i) == variable(b, i)) {
                i++;
            }
            return Integer.compare(variable(a, i), variable(b, i));
        });
        ReachableIndex sorted = new ReachableIndex(space, memory);
        int[] state = new int[min.length];
        for (int index : order) {
            read(index, state);
            sorted.add(state);
        }
        return sorted;
    }

    /** The number of a state, which is added if it is new. */
    public int add(int[] state) {
        int slot = slotOf(state);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        for (int i = 0; i < min.length; i++) {
            packed[size * words + word[i]] |= ((long) state[i] - min[i]) << shift[i];
        }
        slots[slot] = ++size;
        if (size * 2 == slots.length) {
            grow();
        }
        return size - 1;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int indexOf(int[] state) {
        return slots[slotOf(state)] - 1;
    }

    @Override
    public void read(int index, int[] state) {
        for (int i = 0; i < min.length; i++) {
            state[i] = variable(index, i);
        }
    }

    private int variable(int index, int i) {
        return (int) (((packed[index * words + word[i]] >>> shift[i]) & mask[i]) + min[i]);
    }

    private int slotOf(int[] state) {
        long hash = 0;
        for (int i = 0; i < min.length; i++) {
            hash = hash * 0x9E3779B97F4A7C15L + state[i];
        }
        int slot = (int) HashCommon.murmurHash3(hash) & (slots.length - 1);
        while (slots[slot] != 0 && !holds(slots[slot] - 1, state)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean holds(int index, int[] state) {
        for (int i = 0; i < min.length; i++) {
            if (variable(index, i) != state[i]) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        if ((long) size * words >= MOST_STATES) {
            throw new InvalidInputException(
                    "/model",
                    "The model reaches more than " + Text.count(size)
                            + " states, which is too many to enumerate. Make it smaller." + StateIndex.ALTERNATIVES);
        }

        memory.reserve((long) size * (8L * words + 8), "more than " + Text.count(size) + " reachable states");
        packed = Arrays.copyOf(packed, packed.length * 2);
        slots = new int[slots.length * 2];
        int[] state = new int[min.length];
        for (int index = 0; index < size; index++) {
            read(index, state);
            slots[slotOf(state)] = index + 1;
        }
    }
}
