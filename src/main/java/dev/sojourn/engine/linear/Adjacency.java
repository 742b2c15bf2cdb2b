package dev.sojourn.engine.linear;

import dev.sojourn.engine.Digraph;
import it.unimi.dsi.fastutil.ints.IntIntBiConsumer;

/** A graph with the directions of its edges forgotten, and no edge twice. The neighbours of i run from {@code start[i]} to {@code start[i + 1]}. */
@SuppressWarnings("ArrayRecordComponent")
record Adjacency(int[] start, int[] neighbour) {
    static Adjacency of(Digraph graph) {
        int size = graph.size();
        int[] start = new int[size + 1];
        forEachEdge(graph, (from, to) -> {
            start[from]++;
            start[to]++;
        });
        for (int node = 0; node < size; node++) {
            start[node + 1] += start[node];
        }
        int[] neighbour = new int[start[size]];
        forEachEdge(graph, (from, to) -> {
            neighbour[--start[from]] = to;
            neighbour[--start[to]] = from;
        });

        int[] seenBy = new int[size];
        int kept = 0;
        for (int node = 0; node < size; node++) {
            int first = start[node];
            start[node] = kept;
            for (int i = first; i < start[node + 1]; i++) {
                if (seenBy[neighbour[i]] != node + 1) {
                    seenBy[neighbour[i]] = node + 1;
                    neighbour[kept++] = neighbour[i];
                }
            }
        }
        start[size] = kept;
        return new Adjacency(start, neighbour);
    }

    private static void forEachEdge(Digraph graph, IntIntBiConsumer visitor) {
        for (int node = 0; node < graph.size(); node++) {
            for (int edge = graph.degree(node) - 1; edge >= 0; edge--) {
                int next = graph.successor(node, edge);
                if (next >= 0) {
                    visitor.accept(node, next);
                }
            }
        }
    }

    int size() {
        return start.length - 1;
    }

    int degree(int node) {
        return start[node + 1] - start[node];
    }
}
