package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.graph.Components;
import dev.sojourn.mdp.Grouping;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * The strongly connected components of a shortest path, in waves. A wave has single states, in the order in which they
 * depend on each other, and then cycles: components of several states, none of which leads to another.
 */
final class Schedule {
    private final FlatRows rows;
    private final Components components;

    /** By component, the turns in which the depth-first search left its states. */
    private final Grouping turns;

    /** Group 2w has the single states of wave w, and group 2w + 1 its cycles. */
    private final Grouping waves;

    Schedule(ShortestPath problem) {
        rows = problem.graph().rows();
        components = problem.graph().components(problem.allowed());
        turns = new Grouping(rows.size(), components.count(), turn -> components.of(components.finished(turn)));
        int[] group = new int[components.count()];
        int last = 0;
        for (int component = 0; component < group.length; component++) {
            int latest = last == 0 ? 0 : latestBelow(component, problem.allowed(), group);
            group[component] = (latest + 1) / 2 * 2 + (size(component) > 1 ? 1 : 0);
            last = Math.max(last, group[component]);
        }
        waves = new Grouping(group.length, last / 2 * 2 + 2, component -> group[component]);
    }

    private int latestBelow(int component, BitSet allowed, int[] group) {
        int latest = 0;
        for (int i = 0; i < size(component); i++) {
            int state = member(component, i);
            for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
                int end = allowed.get(choice) ? rows.firstEntry(choice + 1) : 0;
                for (int entry = rows.firstEntry(choice); entry < end; entry++) {
                    latest = Math.max(latest, group[components.of(rows.target(entry))]);
                }
            }
        }
        return latest;
    }

    int waves() {
        return waves.groups() / 2;
    }

    /** Visits the single states of a wave, and returns how many they are. */
    int forEachSingle(int wave, IntConsumer visitor) {
        for (int i = waves.start(2 * wave); i < waves.end(2 * wave); i++) {
            visitor.accept(member(waves.member(i), 0));
        }
        return waves.size(2 * wave);
    }

    /** The cycles of a wave, the largest first. */
    int[] cycles(int wave) {
        int[] cycles = waves.members(2 * wave + 1);
        IntArrays.mergeSort(cycles, (a, b) -> size(b) - size(a));
        return cycles;
    }

    int size(int component) {
        return turns.size(component);
    }

    int componentOf(int state) {
        return components.of(state);
    }

    /** The states of a component, in depth-first order. */
    int[] members(int component) {
        int[] members = new int[size(component)];
        Arrays.setAll(members, i -> member(component, i));
        return members;
    }

    private int member(int component, int position) {
        return components.finished(turns.member(turns.start(component) + position));
    }
}
