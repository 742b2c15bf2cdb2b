package dev.sojourn.engine.graph;

import dev.sojourn.engine.Digraph;
import dev.sojourn.engine.FlatRows;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Where the choices of a model can lead, whatever their probabilities. Sets of states and of choices are bit sets. */
public final class ChoiceGraph {
    private final FlatRows rows;
    private final int[] owner;
    private final int[] incomingStart;
    private final int[] incoming;

    public ChoiceGraph(FlatRows rows) {
        this.rows = rows;
        owner = new int[rows.choices()];
        incomingStart = new int[rows.size() + 1];
        incoming = new int[rows.entries()];
        for (int state = 0; state < rows.size(); state++) {
            Arrays.fill(owner, rows.firstChoice(state), rows.firstChoice(state + 1), state);
        }
        for (int entry = 0; entry < rows.entries(); entry++) {
            incomingStart[rows.target(entry)]++;
        }
        Arrays.parallelPrefix(incomingStart, Integer::sum);
        for (int choice = rows.choices() - 1; choice >= 0; choice--) {
            for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
                incoming[--incomingStart[rows.target(entry)]] = choice;
            }
        }
    }

    public FlatRows rows() {
        return rows;
    }

    public int owner(int choice) {
        return owner[choice];
    }

    /** The choices of all states but the given ones. */
    public BitSet choicesOutside(BitSet states) {
        BitSet choices = new BitSet();
        choices.set(0, rows.choices());
        states.stream().forEach(state -> choices.clear(rows.firstChoice(state), rows.firstChoice(state + 1)));
        return choices;
    }

    public BitSet complement(BitSet states) {
        BitSet others = (BitSet) states.clone();
        others.flip(0, rows.size());
        return others;
    }

    /**
     * The states from which allowed choices can lead to the target.
     *
     * @param toward receives, for each of them outside the target, a choice that may come a step nearer
     */
    public BitSet canReach(BitSet target, BitSet allowed, int[] toward) {
        BitSet found = new BitSet();
        search(target, allowed, toward).forEach((int state) -> found.set(state));
        return found;
    }

    /** The same states, the nearest first. */
    private IntArrayList search(BitSet target, BitSet allowed, int[] toward) {
        BitSet found = (BitSet) target.clone();
        IntArrayList queue = IntArrayList.toList(target.stream());
        for (int next = 0; next < queue.size(); next++) {
            int state = queue.getInt(next);
            for (int i = incomingStart[state]; i < incomingStart[state + 1]; i++) {
                int choice = incoming[i];
                if (allowed.get(choice) && !found.get(owner[choice])) {
                    found.set(owner[choice]);
                    toward[owner[choice]] = choice;
                    queue.add(owner[choice]);
                }
            }
        }
        return queue;
    }

    /**
     * Gives each state that can reach the target the allowed choice that drifts towards it fastest, among those that may
     * come a step nearer. Any of those would arrive in the end, but some only after an astronomical time.
     */
    public void steer(BitSet target, BitSet allowed, int[] toward) {
        int[] distance = new int[rows.size()];
        Arrays.fill(distance, rows.size());
        target.stream().forEach(state -> distance[state] = 0);
        IntArrayList order = search(target, allowed, toward);
        int first = target.cardinality();
        for (int i = first; i < order.size(); i++) {
            int state = order.getInt(i);
            distance[state] = 1 + nearest(toward[state], distance);
        }
        for (int state = target.nextClearBit(0); state < rows.size(); state = target.nextClearBit(state + 1)) {
            if (distance[state] == rows.size() || rows.firstChoice(state + 1) - rows.firstChoice(state) == 1) {
                continue;
            }
            for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
                if (allowed.get(choice)
                        && nearest(choice, distance) < distance[state]
                        && drift(choice, distance) < drift(toward[state], distance)) {
                    toward[state] = choice;
                }
            }
        }
    }

    private int nearest(int choice, int[] distance) {
        int least = rows.size();
        for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
            least = Math.min(least, distance[rows.target(entry)]);
        }
        return least;
    }

    private double drift(int choice, int[] distance) {
        double sum = 0;
        for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
            sum += rows.rate(entry) * (distance[rows.target(entry)] - distance[owner[choice]]);
        }
        return sum;
    }

    /** Disallows each choice that may enter a lost state. A state left with no way to move is lost too, unless safe. */
    void shun(BitSet lost, BitSet safe, BitSet allowed) {
        int[] moving = new int[rows.size()];
        for (int choice = allowed.nextSetBit(0); choice >= 0; choice = allowed.nextSetBit(choice + 1)) {
            moving[owner[choice]] += rows.moves(choice) ? 1 : 0;
        }
        IntStream.range(0, rows.size())
                .filter(state -> moving[state] == 0 && !safe.get(state))
                .forEach(lost::set);
        IntArrayList queue = IntArrayList.toList(lost.stream());
        while (!queue.isEmpty()) {
            int state = queue.popInt();
            for (int i = incomingStart[state]; i < incomingStart[state + 1]; i++) {
                int choice = incoming[i];
                int from = owner[choice];
                if (allowed.get(choice)) {
                    allowed.clear(choice);
                    if (--moving[from] == 0 && !safe.get(from) && !lost.get(from)) {
                        lost.set(from);
                        queue.add(from);
                    }
                }
            }
        }
    }

    /** The strongly connected components under the allowed choices. */
    public Components components(BitSet allowed) {
        BitSet entries = new BitSet(rows.entries());
        for (int first = allowed.nextSetBit(0), end; first >= 0; first = allowed.nextSetBit(end)) {
            end = allowed.nextClearBit(first);
            entries.set(rows.firstEntry(first), rows.firstEntry(end));
        }
        return new Components(new Digraph() {
            @Override
            public int size() {
                return rows.size();
            }

            @Override
            public int degree(int state) {
                return rows.firstEntry(rows.firstChoice(state + 1)) - rows.firstEntry(rows.firstChoice(state));
            }

            @Override
            public int successor(int state, int position) {
                int entry = rows.firstEntry(rows.firstChoice(state)) + position;
                return entries.get(entry) ? rows.target(entry) : -1;
            }
        });
    }
}
