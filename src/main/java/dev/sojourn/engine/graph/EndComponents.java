package dev.sojourn.engine.graph;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Run;
import java.util.Arrays;
import java.util.BitSet;

/** The maximal end components: sets of states in which a policy can stay for ever while visiting them all. */
public final class EndComponents {
    private final BitSet inside;
    private final int[] component;
    private final Grouping members;

    /** Finds those that use only the allowed choices. */
    public EndComponents(ChoiceGraph graph, BitSet allowed, Run run) {
        inside = (BitSet) allowed.clone();
        component = new int[graph.rows().size()];
        Arrays.fill(component, -1);
        Components parts;
        do {
            run.abandonIfInterrupted();
            graph.shun(new BitSet(), new BitSet(), inside);
            parts = inside.isEmpty() ? null : graph.components(inside);
        } while (parts != null && dropLeavers(graph, parts));
        members = new Grouping(component.length, parts == null ? 0 : number(graph, parts), this::of);
    }

    /** Numbers the parts that keep a choice, and returns how many they are. */
    private int number(ChoiceGraph graph, Components parts) {
        int[] number = new int[parts.count()];
        int count = 0;
        for (int choice = inside.nextSetBit(0); choice >= 0; choice = inside.nextSetBit(choice + 1)) {
            int part = parts.of(graph.owner(choice));
            if (number[part] == 0) {
                number[part] = ++count;
            }
            component[graph.owner(choice)] = number[part] - 1;
        }
        return count;
    }

    private boolean dropLeavers(ChoiceGraph graph, Components parts) {
        FlatRows rows = graph.rows();
        int before = inside.cardinality();
        for (int choice = inside.nextSetBit(0); choice >= 0; choice = inside.nextSetBit(choice + 1)) {
            for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
                if (parts.of(rows.target(entry)) != parts.of(graph.owner(choice))) {
                    inside.clear(choice);
                }
            }
        }
        return inside.cardinality() < before;
    }

    public int count() {
        return members.groups();
    }

    /** The component of a state, or -1 if it lies in none. */
    public int of(int state) {
        return component[state];
    }

    /** The states of a component, in rising order. */
    public int[] members(int of) {
        return members.members(of);
    }

    /** The choices that stay within their component. Not to be changed. */
    public BitSet inside() {
        return inside;
    }
}
