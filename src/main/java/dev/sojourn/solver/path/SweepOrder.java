package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.engine.graph.Components;
import dev.sojourn.mdp.Grouping;

/**
 * Orders the states of each component so that few transitions lead to a later one. A sweep then carries values along most
 * paths at once, and elimination fills in little.
 */
final class SweepOrder {
    private SweepOrder() {}

    /**
     * The states, in the stretches that {@code members} gives their components. Depth-first order suits a protocol, whose
     * cycles are few and long. Falling numbers keep a grid's neighbours together, so they stay unless they do much worse.
     */
    static int[] of(FlatRows rows, Components components, Grouping members) {
        Grouping turns =
                new Grouping(rows.size(), components.count(), turn -> components.of(components.finished(turn)));
        int[] order = new int[rows.size()];
        int[] place = new int[rows.size()];
        for (int i = 0; i < order.length; i++) {
            order[i] = components.finished(turns.member(i));
            place[order[i]] = i;
        }
        for (int component = 0; component < members.groups(); component++) {
            int first = members.start(component);
            int end = members.end(component);
            if (end - first > 1 && !gainsByDepth(rows, members, place, first, end)) {
                for (int i = first; i < end; i++) {
                    order[i] = members.member(end - 1 - (i - first));
                }
            }
        }
        return order;
    }

    private static boolean gainsByDepth(FlatRows rows, Grouping members, int[] place, int first, int end) {
        long laterByDepth = 0;
        long laterByNumber = 0;
        for (int i = first; i < end; i++) {
            int state = members.member(i);
            for (int entry = rows.firstEntry(rows.firstChoice(state));
                    entry < rows.firstEntry(rows.firstChoice(state + 1));
                    entry++) {
                int target = rows.target(entry);
                laterByDepth += place[target] > place[state] ? 1 : 0;
                laterByNumber += place[target] >= first && target < state ? 1 : 0;
            }
        }
        return 2 * laterByDepth < laterByNumber;
    }
}
