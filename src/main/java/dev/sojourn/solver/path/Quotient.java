package dev.sojourn.solver.path;

import dev.sojourn.engine.Digraph;
import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.Row;
import dev.sojourn.engine.graph.ChoiceGraph;
import dev.sojourn.engine.graph.Components;
import dev.sojourn.engine.graph.EndComponents;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A shortest-path problem with each end component of zero cost merged into its first state, and each choice rescaled
 * to one jump. Inside such a component, staying ties with leaving: the equations have many solutions, and a greedy
 * policy may never arrive. Merged, only the ways out remain.
 */
final class Quotient {
    final FlatRows rows;
    /** Each is a stretch of consecutive nodes, so that a sweep reads memory in order. */
    final Grouping components;
    /** A policy that is sure to reach a known state. */
    final int[] proper;

    final double costError;

    private final ShortestPath problem;
    private final FlatRows original;
    private final ChoiceGraph graph;
    private final EndComponents free;
    private final int[] head;
    private final int[] place;
    private IntArrayList origin = new IntArrayList();
    private double slowestExit = Double.POSITIVE_INFINITY;

    Quotient(ShortestPath problem, Run run) {
        this.problem = problem;
        this.original = problem.graph().rows();
        BitSet costless = new BitSet();
        problem.allowed().stream().filter(choice -> problem.cost()[choice] == 0).forEach(costless::set);
        free = new EndComponents(problem.graph(), costless, run);
        head = IntStream.range(0, free.count())
                .map(component -> free.members(component)[0])
                .toArray();
        FlatRows merged = merge();
        Components parts = new Components(digraph(merged));
        int[] order = SweepOrder.of(merged, parts, parts.members());
        run.abandonIfInterrupted();
        place = new int[order.length];
        IntStream.range(0, order.length).forEach(node -> place[order[node]] = node);
        components = new Grouping(order.length, parts.count(), node -> parts.of(order[node]));
        rows = renumber(merged, order);
        costError = problem.costError() / slowestExit;

        graph = new ChoiceGraph(rows);
        BitSet all = graph.choicesOutside(new BitSet());
        BitSet known = new BitSet();
        IntStream.range(0, rows.size()).filter(state -> !isOpen(state)).forEach(known::set);
        proper = new int[rows.size()];
        graph.steer(known, all, proper);
    }

    private static Digraph digraph(FlatRows rows) {
        return new Digraph() {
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
                return rows.target(rows.firstEntry(rows.firstChoice(state)) + position);
            }
        };
    }

    private FlatRows renumber(FlatRows merged, int[] order) {
        FlatRows.Builder builder = new FlatRows.Builder(merged.size(), merged.choices(), merged.entries());
        IntArrayList moved = new IntArrayList(origin.size());
        IntUnaryOperator placeOf = state -> place[state];
        Row row = new Row();
        for (int state : order) {
            merged.read(state, choice -> true, placeOf, row);
            builder.add(row);
            moved.addElements(moved.size(), origin.elements(), merged.firstChoice(state), row.choices());
        }
        origin = moved;
        return builder.build();
    }

    boolean isOpen(int state) {
        return rows.firstChoice(state + 1) > rows.firstChoice(state);
    }

    /** The node that stands for a state. */
    int node(int state) {
        return place[head(state)];
    }

    /** The state's own node, which is unused if the state was merged into another. */
    int place(int state) {
        return place[state];
    }

    private int head(int state) {
        return free.of(state) < 0 ? state : head[free.of(state)];
    }

    /** Makes a policy sure to arrive, changing it only in those of the doubted states from which it never would. */
    void repair(int[] choice, BitSet doubted) {
        BitSet taken = new BitSet();
        doubted.stream().forEach(state -> taken.set(choice[state]));
        BitSet arriving = graph.canReach(graph.complement(doubted), taken, choice);
        graph.complement(arriving).stream().forEach(state -> choice[state] = proper[state]);
    }

    private FlatRows merge() {
        FlatRows.Builder builder =
                new FlatRows.Builder(original.size(), problem.allowed().cardinality(), original.entries());
        Row row = new Row();
        for (int state = 0; state < original.size(); state++) {
            row.clear(state);
            if (free.of(state) < 0) {
                addWaysOut(state, row);
            } else if (head(state) == state) {
                Arrays.stream(free.members(free.of(state))).forEach(member -> addWaysOut(member, row));
            }
            builder.add(row);
        }
        return builder.build();
    }

    private void addWaysOut(int state, Row row) {
        for (int choice = original.firstChoice(state); choice < original.firstChoice(state + 1); choice++) {
            int first = original.firstEntry(choice);
            int end = original.firstEntry(choice + 1);
            double exit = 0;
            for (int entry = first; entry < end; entry++) {
                exit += head(original.target(entry)) == row.state() ? 0 : original.rate(entry);
            }
            if (exit > 0 && problem.allowed().get(choice)) {
                slowestExit = Math.min(slowestExit, exit);
                origin.add(choice);
                row.addChoice(problem.cost()[choice] / exit);
                for (int entry = first; entry < end; entry++) {
                    if (head(original.target(entry)) != row.state()) {
                        row.addEntry(head(original.target(entry)), original.rate(entry) / exit);
                    }
                }
            }
        }
    }

    /** Gives each state its node's value. In a merged component, all head for the member that has the chosen way out. */
    void expand(Ranges reduced, Ranges into) {
        BitSet leavers = new BitSet();
        for (int state = 0; state < rows.size(); state++) {
            reduced.copy(node(state), into, state);
            if (isOpen(place[state])) {
                int choice = origin.getInt(reduced.choice[place[state]]);
                into.choice[problem.graph().owner(choice)] = choice;
                leavers.set(problem.graph().owner(choice));
            }
        }
        if (free.count() > 0) {
            problem.graph().steer(leavers, free.inside(), into.choice);
        }
    }
}
