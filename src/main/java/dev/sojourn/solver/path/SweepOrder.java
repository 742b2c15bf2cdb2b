package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Orders the states of a component so that few transitions lead to a later one. A sweep then carries values along most
 * paths at once, and elimination fills in little.
 */
final class SweepOrder {
    private SweepOrder() {}

    /**
     * Depth-first order suits a protocol, whose cycles are few and long. Falling numbers keep a grid's neighbours together,
     * so they are taken unless they do much worse.
     *
     * @param place receives the position of each of the component's states
     */
    static int[] of(FlatRows rows, Schedule schedule, int component, int[] place) {
        int[] members = schedule.members(component);
        number(members, place);
        long laterByDepth = 0;
        long laterByNumber = 0;
        for (int state : members) {
            for (int entry = rows.firstEntry(rows.firstChoice(state));
                    entry < rows.firstEntry(rows.firstChoice(state + 1));
                    entry++) {
                int target = rows.target(entry);
                if (schedule.componentOf(target) == component) {
                    laterByDepth += place[target] > place[state] ? 1 : 0;
                    laterByNumber += target < state ? 1 : 0;
                }
            }
        }
        if (2 * laterByDepth >= laterByNumber) {
            IntArrays.unstableSort(members);
            IntArrays.reverse(members);
            number(members, place);
        }
        return members;
    }

    private static void number(int[] members, int[] place) {
        for (int i = 0; i < members.length; i++) {
            place[members[i]] = i;
        }
    }
}
