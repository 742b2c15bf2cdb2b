package dev.sojourn.engine.linear;

import dev.sojourn.engine.Digraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * What a breadth-first search from one node says of a graph: how wide its separators are, and how many steps a value needs
 * to cross it. A wide level ends the search, so that a large graph in three dimensions is judged quickly.
 *
 * @param width the most nodes in a level
 * @param edges about how many the graph has
 */
record Breadth(int size, int width, double edges) {
    /** Dissecting a square grid takes about this many multiplications, times the cube of its side. */
    private static final double WORK_PER_CUBE = 24;

    /** An iterative solver needs some passes for each level, each dearer per entry than dense arithmetic. */
    private static final double WORK_PER_EDGE_AND_LEVEL = 24;

    private static final double NEGLIGIBLE_WORK = 2e7;

    static Breadth of(Digraph graph, int root) {
        BitSet seen = new BitSet(graph.size());
        IntArrayList queue = new IntArrayList();
        Breadth breadth = new Breadth(graph.size(), 1, graph.size());
        long edges = 0;
        for (int next = 0, from = root; next < graph.size() && breadth.work() <= 16 * breadth.affordableWork(1); ) {
            if (next == queue.size()) {
                from = next == 0 ? root : seen.nextClearBit(from == root ? 0 : from);
                seen.set(from);
                queue.add(from);
            }
            int end = queue.size();
            for (; next < end; next++) {
                int node = queue.getInt(next);
                for (int edge = graph.degree(node) - 1; edge >= 0; edge--, edges++) {
                    int successor = graph.successor(node, edge);
                    if (successor >= 0 && !seen.get(successor)) {
                        seen.set(successor);
                        queue.add(successor);
                    }
                }
            }
            breadth = new Breadth(
                    graph.size(),
                    Math.max(breadth.width, queue.size() - end),
                    (1 + (double) edges / end) * graph.size());
        }
        return breadth;
    }

    /** About how many multiplications one factorisation takes. */
    double work() {
        return WORK_PER_CUBE * width * Math.max(size, (double) width * width);
    }

    /** Past this many, an iterative solver is likely to be quicker. A separator that has been found may show the graph to be wider. */
    double affordableWork(int separator) {
        return NEGLIGIBLE_WORK + WORK_PER_EDGE_AND_LEVEL * edges * size / Math.max(width, separator);
    }
}
