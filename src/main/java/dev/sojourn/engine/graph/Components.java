package dev.sojourn.engine.graph;

import dev.sojourn.engine.Digraph;
import dev.sojourn.mdp.Grouping;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Strongly connected components, by Tarjan's algorithm with its stack in an array. They are numbered so that no edge
 * leads to a higher number: solving them in order finds every successor already solved.
 */
public final class Components {
    private final int[] component;
    private final int[] finished;
    private int count;

    public Components(Digraph graph) {
        int size = graph.size();
        // 0 before a node is met, then its rank of discovery, then -1 - component once that is closed.
        component = new int[size];
        int[] lowest = new int[size];
        int[] cursor = new int[size];
        IntArrayList path = new IntArrayList();
        IntArrayList open = new IntArrayList();
        finished = new int[size];
        int done = 0;
        int rank = 0;
        for (int root = 0; root < size; root++) {
            if (component[root] == 0) {
                path.push(root);
            }
            while (!path.isEmpty()) {
                int node = path.topInt();
                if (component[node] == 0) {
                    component[node] = lowest[node] = ++rank;
                    open.push(node);
                }
                int unseen = advance(graph, node, cursor, lowest);
                if (unseen >= 0) {
                    path.push(unseen);
                    continue;
                }
                finished[done++] = path.popInt();
                if (lowest[node] == component[node]) {
                    close(node, open);
                }
            }
        }
        Arrays.setAll(component, node -> -1 - component[node]);
    }

    /** Follows the node's edges up to the first that leads somewhere new. That edge is looked at again on return. */
    private int advance(Digraph graph, int node, int[] cursor, int[] lowest) {
        int degree = graph.degree(node);
        for (int edge = cursor[node]; edge < degree; edge++) {
            int next = graph.successor(node, edge);
            if (next >= 0 && component[next] == 0) {
                cursor[node] = edge;
                return next;
            }
            if (next >= 0 && component[next] > 0) {
                lowest[node] = Math.min(lowest[node], lowest[next]);
            }
        }
        return -1;
    }

    private void close(int root, IntArrayList open) {
        count++;
        while (component[root] > 0) {
            component[open.popInt()] = -count;
        }
    }

    public int count() {
        return count;
    }

    public int of(int node) {
        return component[node];
    }

    /** The node that the depth-first search left in the given turn. Only an edge that closes a cycle leads to a later one. */
    public int finished(int turn) {
        return finished[turn];
    }

    public Grouping members() {
        return new Grouping(component.length, count, this::of);
    }
}
