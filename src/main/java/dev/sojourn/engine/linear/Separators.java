package dev.sojourn.engine.linear;

import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Nested dissection (George): splits a graph by a small separator, and each part again. A separator is one level of a
 * breadth-first search from a far-off node, so it follows the graph and not the numbering.
 */
final class Separators {
    private static final int LEAF = 14;

    /** Only a graph without small separators gets this deep. What is left of it is taken as dense. */
    private static final int DEEPEST = 64;

    private static final double LEAST_SHARE = 0.36;

    private final Adjacency graph;
    private final Run run;
    private final int widest;

    /** A search enters only the nodes that carry its mark. */
    private final int[] mark;

    private final int[] queue;
    private final IntArrayList levels = new IntArrayList();
    private int marks;

    /** Some states, and the parts that they separate. No edge joins two parts. */
    @SuppressWarnings("ArrayRecordComponent")
    record Tree(int[] states, List<Tree> parts) {}

    /** @param widest a separator wider than this is too dear, and the part that needs it is left whole */
    Separators(Adjacency graph, int widest, Run run) {
        this.graph = graph;
        this.widest = widest;
        this.run = run;
        this.mark = new int[graph.size()];
        this.queue = new int[graph.size()];
    }

    /** Dissects the graph below a given first separator. Hubs, which no small separator could cut off, join that one. */
    Tree below(IntPredicate first) {
        long hub = 16 + 8L * graph.start()[graph.size()] / graph.size();
        Grouping sides = new Grouping(graph.size(), 2, node -> first.test(node) || graph.degree(node) > hub ? 0 : 1);
        List<Tree> parts = new ArrayList<>();
        dissect(sides.members(1), 0, parts);
        return new Tree(sides.members(0), parts);
    }

    /** Adds a tree for each connected part of some states. */
    private void dissect(int[] states, int depth, List<Tree> into) {
        if (states.length <= LEAF || depth == DEEPEST) {
            if (states.length > 0) {
                into.add(new Tree(states, List.of()));
            }
            return;
        }
        run.abandonIfInterrupted();
        int unseen = ++marks;
        for (int state : states) {
            mark[state] = unseen;
        }
        for (int state : states) {
            if (mark[state] == unseen) {
                int count = search(state);
                into.add(split(search(queue[count - 1]), depth));
            }
        }
    }

    /** Searches the nodes that carry the root's mark, gives them a new one, and returns how many they are. */
    private int search(int root) {
        int unseen = mark[root];
        int seen = ++marks;
        int[] start = graph.start();
        int[] neighbour = graph.neighbour();
        levels.clear();
        queue[0] = root;
        mark[root] = seen;
        int count = 1;
        for (int next = 0; next < count; ) {
            levels.add(next);
            for (int end = count; next < end; next++) {
                for (int i = start[queue[next]]; i < start[queue[next] + 1]; i++) {
                    if (mark[neighbour[i]] == unseen) {
                        mark[neighbour[i]] = seen;
                        queue[count++] = neighbour[i];
                    }
                }
            }
        }
        levels.add(count);
        return count;
    }

    /** Cuts the nodes of the last search at one of its levels. */
    private Tree split(int count, int depth) {
        int level = count <= LEAF || levels.size() < 4 ? -1 : narrowestMiddleLevel(count);
        if (level < 0 || width(level) > widest) {
            return new Tree(Arrays.copyOf(queue, count), List.of());
        }
        int[] far = Arrays.copyOfRange(queue, levels.getInt(level + 1), count);
        int beyond = ++marks;
        for (int i = 0; i < width(level + 1); i++) {
            mark[far[i]] = beyond;
        }
        // A node of the level that touches nothing beyond it separates nothing.
        IntArrayList separator = new IntArrayList();
        int near = levels.getInt(level);
        for (int i = near; i < levels.getInt(level + 1); i++) {
            if (touches(queue[i], beyond)) {
                separator.add(queue[i]);
            } else {
                queue[near++] = queue[i];
            }
        }
        List<Tree> parts = new ArrayList<>(2);
        dissect(Arrays.copyOf(queue, near), depth + 1, parts);
        dissect(far, depth + 1, parts);
        return new Tree(separator.toIntArray(), parts);
    }

    private int narrowestMiddleLevel(int count) {
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        for (int level = 1; level < levels.size() - 2; level++) {
            double smaller = Math.min(levels.getInt(level), count - levels.getInt(level + 1));
            double score = width(level) + count * Math.max(0, LEAST_SHARE - smaller / count) - smaller / count;
            if (score < least) {
                least = score;
                best = level;
            }
        }
        return best;
    }

    private int width(int level) {
        return levels.getInt(level + 1) - levels.getInt(level);
    }

    private boolean touches(int node, int marked) {
        for (int i = graph.start()[node]; i < graph.start()[node + 1]; i++) {
            if (mark[graph.neighbour()[i]] == marked) {
                return true;
            }
        }
        return false;
    }
}
