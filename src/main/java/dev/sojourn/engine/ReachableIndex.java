package dev.sojourn.engine;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Space;
import dev.sojourn.process.Query;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers the states that the initial ones can reach, breadth first. */
public final class ReachableIndex implements StateIndex {
    private final Space space;
    private final MemoryBudget memory;
    private final PackedStates states;
    private final long[] key;
    private @Nullable Transcript transcript;

    public ReachableIndex(Space space, MemoryBudget memory) {
        this.space = space;
        this.memory = memory;
        this.states = new PackedStates(space, memory);
        this.key = new long[states.words];
    }

    /** Explores the steps, from a state to a successor, that pass a test. */
    public static ReachableIndex explore(EnumerableModel model, BiPredicate<int[], int[]> follow, Workspace workspace) {
        ReachableIndex index = seeded(model, workspace);
        index.exploreFrom(0, model, state -> false, follow, workspace);
        return index;
    }

    /** Explores on all threads, and keeps what the model lists until the rows have been compiled. */
    static ReachableIndex exploreUntil(EnumerableModel model, Predicate<int[]> ends, Workspace workspace) {
        ReachableIndex index = seeded(model, workspace);
        index.transcript = new Transcript(model, workspace.memory());
        int next = new Exploration(index.states, index.transcript, ends, workspace).run();
        index.exploreFrom(next, model, ends, (state, successor) -> true, workspace);
        return index;
    }

    private static ReachableIndex seeded(EnumerableModel model, Workspace workspace) {
        ReachableIndex index = new ReachableIndex(model.states(), workspace.memory());
        index.add(model.initialState());
        Query.of(model).forEachStart(state -> {
            workspace.run().abandonIfInterrupted();
            index.add(state);
        });
        return index;
    }

    /** One state at a time, with no buffer that a wide row could fill. */
    private void exploreFrom(
            int first,
            EnumerableModel model,
            Predicate<int[]> ends,
            BiPredicate<int[], int[]> follow,
            Workspace workspace) {
        int[] from = new int[space.dimension()];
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
                    add(successor);
                }
            }
        };
        EnumerableModel.Lister lister = model.lister();
        int[] state = new int[from.length];
        for (int next = first; next < size(); next++) {
            workspace.run().progress().built(next, (double) next / size());
            read(next, state);
            System.arraycopy(state, 0, from, 0, from.length);
            if (!ends.test(state)) {
                lister.list(state, discover);
            }
        }
    }

    /** The same states, numbered in the order of their variables. Neighbours then lie at regular offsets. */
    public ReachableIndex sorted() {
        int[] order = IntStream.range(0, size()).toArray();
        int[] state = new int[space.dimension()];
        int[] other = new int[state.length];
        IntArrays.mergeSort(order, (a, b) -> {
            read(a, state);
            read(b, other);
            return Arrays.compare(state, other);
        });
        ReachableIndex sorted = new ReachableIndex(space, memory);
        for (int index : order) {
            read(index, state);
            sorted.add(state);
        }
        return sorted;
    }

    /** The number of a state, which is added if it is new; or -1 if it lies outside the space. */
    public int add(int[] state) {
        return states.pack(state, key, 0) ? states.add(key, 0) : -1;
    }

    @Override
    public int size() {
        return states.size();
    }

    @Override
    public int indexOf(int[] state) {
        return states.find(state);
    }

    @Override
    public void read(int index, int[] state) {
        states.read(index, state);
    }

    @Override
    public ModelRows rows(EnumerableModel model, TimeScale scale) {
        return new ModelRows(
                model, this, scale, transcript != null && transcript.model.equals(model) ? transcript : null);
    }

    @Override
    public void compiled() {
        if (transcript != null) {
            transcript.release();
            transcript = null;
        }
    }
}
