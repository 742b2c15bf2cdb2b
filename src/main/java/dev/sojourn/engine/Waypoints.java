package dev.sojourn.engine;

import dev.sojourn.mdp.Grouping;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * Nodes between a choice and its outcomes, each an expectation over one part of the state. Rows may
 * lead to them as to states. They are numbered after the states, in layers that each lead only to the one before.
 */
public final class Waypoints {
    private static final int NODES_PER_ITEM = 256;

    private final Grouping layers;
    private final FlatRows rows;
    private final int states;
    private final ThreadLocal<Row> plain = ThreadLocal.withInitial(Row::new);
    private final ThreadLocal<double[]> mass;

    Waypoints(Grouping layers, FlatRows rows) {
        this.layers = layers;
        this.rows = rows;
        this.states = layers.size(0);
        this.mass = ThreadLocal.withInitial(() -> new double[states + rows.size()]);
    }

    int count() {
        return rows.size();
    }

    /** How many terms the longest path through the layers adds to a sum. */
    int longestPath() {
        return (layers.groups() - 1)
                * IntStream.range(states, states + count())
                        .map(this::degree)
                        .max()
                        .orElse(0);
    }

    int degree(int node) {
        return rows.entryStart[node - states + 1] - rows.entryStart[node - states];
    }

    int successor(int node, int position) {
        return rows.target[rows.entryStart[node - states] + position];
    }

    /** Copies the values of the states into {@code extended}, and computes those of the waypoints after them. */
    double[] extend(double[] values, double[] extended, Team team) {
        System.arraycopy(values, 0, extended, 0, states);
        for (int layer = 1; layer < layers.groups(); layer++) {
            int first = layers.start(layer);
            int end = layers.end(layer);
            team.forEach((end - first + NODES_PER_ITEM - 1) / NODES_PER_ITEM, (item, member) -> {
                for (int node = first + item * NODES_PER_ITEM;
                        node < Math.min(end, first + (item + 1) * NODES_PER_ITEM);
                        node++) {
                    double sum = 0;
                    for (int entry = rows.entryStart[node - states];
                            entry < rows.entryStart[node - states + 1];
                            entry++) {
                        sum += rows.rate[entry] * extended[rows.target[entry]];
                    }
                    extended[node] = sum;
                }
            });
        }
        return extended;
    }

    /** Reads a row with its waypoints multiplied out, for the algorithms that must see every successor. */
    void expand(Slab slab, int state, int position, Row row) {
        Row stored = plain.get();
        double[] weight = mass.get();
        if (position == Layout.EVERY_CHOICE) {
            slab.read(state, stored);
        } else {
            slab.read(state, position, stored);
        }
        row.clear(state);
        IntArrayList reached = new IntArrayList();
        for (int choice = 0; choice < stored.choices; choice++) {
            row.addChoice(stored.cost[choice]);
            reached.clear();
            for (int entry = stored.start(choice); entry < stored.end(choice); entry++) {
                add(stored.target[entry], stored.rate[entry], weight, reached);
            }
            // The queue meets the layers in order, so a node has all its weight by the time that it is passed on.
            for (int next = 0; next < reached.size(); next++) {
                int node = reached.getInt(next);
                if (node >= states) {
                    for (int entry = rows.entryStart[node - states];
                            entry < rows.entryStart[node - states + 1];
                            entry++) {
                        add(rows.target[entry], weight[node] * rows.rate[entry], weight, reached);
                    }
                } else if (node != state) {
                    row.addEntry(node, weight[node]);
                }
                weight[node] = 0;
            }
        }
    }

    private static void add(int node, double amount, double[] weight, IntArrayList reached) {
        if (weight[node] == 0 && amount > 0) {
            reached.add(node);
        }
        weight[node] += amount;
    }
}
