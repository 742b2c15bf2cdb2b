package dev.sojourn.engine.linear;

import dev.sojourn.engine.Digraph;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The order in which nested dissection eliminates a graph, and the fronts that result. It serves every chain on that graph. */
final class Dissection {
    final int[] rank;
    final int[] order;

    /** Each front follows those that it depends on. */
    final List<Front> fronts = new ArrayList<>();

    /** By rank, the number of the front that eliminates it. */
    final int[] frontOf;

    private final Adjacency graph;
    private final int[] seenBy;
    private int ranked;
    private double work;
    private long entries;
    private int largest;

    private Dissection(Adjacency graph) {
        this.graph = graph;
        rank = new int[graph.size()];
        order = new int[graph.size()];
        frontOf = new int[graph.size()];
        seenBy = new int[graph.size()];
    }

    /**
     * Null if a factorisation would take too much work, or more memory than there is.
     *
     * @param last the states to eliminate after all others
     * @param mostWork by the width of the widest separator
     */
    static @Nullable Dissection of(
            Digraph digraph, IntPredicate last, IntToDoubleFunction mostWork, Workspace workspace) {
        Adjacency graph = Adjacency.of(digraph);
        int widest = 1;
        while (Math.pow(widest, 3) < mostWork.applyAsDouble(widest)) {
            widest += 1 + widest / 8;
        }
        Separators.Tree tree = new Separators(graph, widest, workspace.run()).below(last);
        Dissection dissection = new Dissection(graph);
        dissection.rank(tree);
        dissection.ranked = 0;
        return dissection.plan(tree, mostWork) != null && workspace.memory().spares(dissection.bytes(workspace.team()))
                ? dissection
                : null;
    }

    private void rank(Separators.Tree tree) {
        tree.parts().forEach(this::rank);
        for (int state : tree.states()) {
            order[ranked] = state;
            rank[state] = ranked++;
        }
    }

    private @Nullable Front plan(Separators.Tree tree, IntToDoubleFunction mostWork) {
        List<Front> children = new ArrayList<>(tree.parts().size());
        for (Separators.Tree part : tree.parts()) {
            Front child = plan(part, mostWork);
            if (child == null) {
                return null;
            }
            children.add(child);
        }
        int first = ranked;
        ranked += tree.states().length;
        Front front =
                new Front(first, tree.states().length, boundary(tree.states(), children), children, fronts.size());
        Arrays.fill(frontOf, first, ranked, front.number);
        fronts.add(front);
        work += front.work() + (double) front.size() * front.size();
        entries += front.entries();
        largest = Math.max(largest, front.size());
        return work <= mostWork.applyAsDouble(largest / 2) ? front : null;
    }

    private int[] boundary(int[] pivots, List<Front> children) {
        IntArrayList boundary = new IntArrayList();
        for (Front child : children) {
            for (int later : child.boundary) {
                include(later, boundary);
            }
        }
        for (int state : pivots) {
            for (int i = graph.start()[state]; i < graph.start()[state + 1]; i++) {
                include(rank[graph.neighbour()[i]], boundary);
            }
        }
        int[] sorted = boundary.toIntArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private void include(int later, IntArrayList boundary) {
        if (later >= ranked && seenBy[later] != fronts.size() + 1) {
            seenBy[later] = fronts.size() + 1;
            boundary.add(later);
        }
    }

    int largestFront() {
        return largest;
    }

    /** The factors, the embedded chains that are kept, and each thread's rows. */
    private long bytes(Team team) {
        return 8 * entries
                + 8L * (team.size() + 12) * largest * largest
                + 24L * graph.neighbour().length
                + 160L * rank.length;
    }

    /** The fronts that a change may be confined to: the root's children, or the largest that have few descendants. */
    List<Front> branches(int mostDescendants) {
        List<Front> branches = new ArrayList<>();
        for (int number = fronts.size() - 2; number >= 0; number--) {
            Front front = fronts.get(number);
            if (number - front.firstDescendant <= mostDescendants) {
                branches.add(front);
                number = front.firstDescendant;
            }
        }
        return branches;
    }

    /** The part that the first separator puts a state in, or -1 if it is one of the separator's own. */
    int partOf(int state) {
        Front root = fronts.get(fronts.size() - 1);
        Front top = root.children.size() == 1 ? root.children.get(0) : root;
        if (rank[state] >= top.first) {
            return -1;
        }
        return Collections.binarySearch(
                top.children,
                fronts.get(frontOf[rank[state]]),
                (part, front) -> part.number < front.number ? -1 : part.firstDescendant > front.number ? 1 : 0);
    }
}
