package dev.sojourn.engine.graph;

import dev.sojourn.engine.Digraph;

/**
 * A quick proof that a graph is strongly connected. It scans the nodes in the order in which they lie in memory, up
 * and then down. A few scans settle a regular graph, several times sooner than a search that jumps about.
 */
public final class Connectivity {
    private static final int MOST_SCANS = 8;
    private static final byte MARKED = 1;
    private static final byte FOLLOWED = 2;

    private final Digraph graph;
    private final byte[] mark;
    private int marked = 1;

    private Connectivity(Digraph graph) {
        this.graph = graph;
        this.mark = new byte[graph.size()];
        mark[0] = MARKED;
    }

    /** True if every node leads to every other. False says nothing: {@link Components} must decide. */
    public static boolean isPlainlyStrong(Digraph graph) {
        return new Connectivity(graph).marksAll(false) && new Connectivity(graph).marksAll(true);
    }

    /** Marks the nodes that the first one leads to, or those that lead to it. */
    private boolean marksAll(boolean outwards) {
        int size = mark.length;
        for (int n = 0; n < MOST_SCANS; n++) {
            for (int i = 0; i < size && marked < size; i++) {
                int node = n % 2 == 0 ? i : size - 1 - i;
                if (outwards && mark[node] == MARKED) {
                    markSuccessors(node);
                } else if (!outwards && mark[node] == 0 && leadsToMarked(node)) {
                    mark(node);
                }
            }
        }
        return marked == size;
    }

    private void markSuccessors(int node) {
        mark[node] = FOLLOWED;
        for (int edge = graph.degree(node) - 1; edge >= 0; edge--) {
            int next = graph.successor(node, edge);
            if (next >= 0 && mark[next] == 0) {
                mark(next);
            }
        }
    }

    private boolean leadsToMarked(int node) {
        for (int edge = 0, degree = graph.degree(node); edge < degree; edge++) {
            int next = graph.successor(node, edge);
            if (next >= 0 && mark[next] != 0) {
                return true;
            }
        }
        return false;
    }

    private void mark(int node) {
        mark[node] = MARKED;
        marked++;
    }
}
