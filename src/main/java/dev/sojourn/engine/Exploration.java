package dev.sojourn.engine;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Scalars;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * A breadth-first search on all threads. They list a batch of states while the index stands still. The new successors are
 * then added by one thread, in order, so that the numbers do not depend on the threads.
 */
final class Exploration {
    private static final int STATES_PER_PART = 128;

    /** A model with wider rows than this allows is explored without buffers. */
    private static final int MOST_BUFFERED = 1 << 16;

    private final PackedStates index;
    private final Predicate<int[]> ends;
    private final Workspace workspace;
    private final Transcript transcript;
    private final List<EnumerableModel.Lister> listers;
    private final List<Part> parts = new ArrayList<>();

    /** @param ends the states whose successors are of no interest */
    Exploration(PackedStates index, Transcript transcript, Predicate<int[]> ends, Workspace workspace) {
        this.index = index;
        this.ends = ends;
        this.workspace = workspace;
        this.transcript = transcript;
        this.listers = workspace.team().each(transcript.model::lister);
    }

    /** Returns the first state that it did not list: a batch is given up if it meets a fault or overflows. */
    int run() {
        int next = 0;
        while (next < index.size()) {
            int end = Math.min(index.size(), (next / Transcript.PAGE + 1) * Transcript.PAGE);
            if (!list(next, end)) {
                break;
            }
            next = end;
            workspace.run().progress().built(next, (double) next / index.size());
        }
        transcript.closePage();
        return next;
    }

    private boolean list(int first, int end) {
        int count = (end - first - 1) / STATES_PER_PART + 1;
        while (parts.size() < count) {
            parts.add(new Part());
        }
        try {
            workspace.team().forEach(count, (part, member) -> {
                int from = first + part * STATES_PER_PART;
                parts.get(part).list(from, Math.min(end, from + STATES_PER_PART), listers.get(member));
            });
        } catch (InvalidInputException | Unsuited unsuited) {
            // The fault may lie in a payoff that the job never needs.
            return false;
        }
        for (int part = 0; part < count; part++) {
            parts.get(part).commit();
        }
        return true;
    }

    private static final class Unsuited extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unsuited() {
            super(null, null, false, false);
        }
    }

    /** The choices of some consecutive states, all in one row. */
    private final class Part implements ChoiceSink {
        private final Row row = new Row();
        private final int[] state = new int[transcript.model.states().dimension()];
        private final int[] endChoice = new int[STATES_PER_PART];

        /** The packed successor of each entry whose target is not yet known. */
        private long[] keys = new long[index.words];

        private int keysEnd;
        private int states;

        void list(int first, int end, EnumerableModel.Lister lister) {
            checkStillWanted();
            row.clear(first);
            keysEnd = 0;
            states = end - first;
            for (int i = 0; i < states; i++) {
                index.read(first + i, state);
                if (!ends.test(state)) {
                    lister.list(state, this);
                }
                endChoice[i] = row.choices;
            }
        }

        void commit() {
            for (int entry = 0, key = 0; key < keysEnd; entry++) {
                if (row.target[entry] < 0) {
                    row.target[entry] = index.add(keys, key);
                    key += index.words;
                }
            }
            for (int i = 0; i < states; i++) {
                transcript.add(row, i == 0 ? 0 : endChoice[i - 1], endChoice[i]);
            }
        }

        @Override
        public boolean choice(int[] action) {
            if (row.choices % Long.SIZE == Long.SIZE - 1) {
                checkStillWanted();
            }
            if (row.choices > MOST_BUFFERED) {
                throw new Unsuited();
            }
            row.addChoice(0);
            return true;
        }

        @Override
        public boolean wantsPayoffs() {
            return !transcript.isFull();
        }

        @Override
        public void checkStillWanted() {
            workspace.run().abandonIfInterrupted();
        }

        @Override
        public void payoff(double amount) {
            row.cost[row.choices - 1] += amount;
        }

        @Override
        public void to(int[] successor, double weight) {
            if (weight == 0) {
                return;
            } else if (keysEnd == keys.length) {
                keys = Arrays.copyOf(keys, 2 * keysEnd);
            }
            if (!(weight > 0 && weight <= Scalars.LARGEST)
                    || row.entries() + keysEnd > 2 * MOST_BUFFERED
                    || !index.pack(successor, keys, keysEnd)) {
                throw new Unsuited();
            }
            int target = index.find(keys, keysEnd);
            keysEnd += target < 0 ? index.words : 0;
            row.addEntry(target, weight);
        }
    }
}
