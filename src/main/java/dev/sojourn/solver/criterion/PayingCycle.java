package dev.sojourn.solver.criterion;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.solver.FixedPolicy;
import dev.sojourn.solver.NumberedProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.jetbrains.annotations.ApiStatus;

/** The refusal of a total that has no optimum, because a policy gains by going round a cycle for as long as it likes. */
@ApiStatus.Internal
public final class PayingCycle extends InvalidInputException {
    private static final long serialVersionUID = 1;

    private final int state;
    private final int[] positions;
    private final BitSet reachable;

    private PayingCycle(String detail, int state, int[] positions, BitSet reachable) {
        super("/criterion", detail);
        this.state = state;
        this.positions = positions;
        this.reachable = reachable;
    }

    static PayingCycle of(NumberedProblem instance, FlatRows rows, BitSet allowed, ComponentGain best) {
        int[] positions = new int[rows.size()];
        for (int i = 0; i < best.members().length; i++) {
            positions[best.members()[i]] = best.choice()[i] - rows.firstChoice(best.members()[i]);
        }
        return new PayingCycle(
                "A policy can cycle near state " + instance.show(best.members()[0]) + " and do better by "
                        + Text.number(-best.gain()) + " per step or unit of time for as long as it likes,"
                        + " so no total is best. Remove that cycle, or use the criterion 'discounted' or 'average'.",
                best.members()[0],
                positions,
                reachable(instance.start().states(), rows, allowed));
    }

    private static BitSet reachable(BitSet starts, FlatRows rows, BitSet allowed) {
        BitSet found = (BitSet) starts.clone();
        IntArrayList waiting = IntArrayList.toList(starts.stream());
        while (!waiting.isEmpty()) {
            int state = waiting.popInt();
            for (int choice = rows.firstChoice(state); choice < rows.firstChoice(state + 1); choice++) {
                for (int entry = rows.firstEntry(choice);
                        allowed.get(choice) && entry < rows.firstEntry(choice + 1);
                        entry++) {
                    if (!found.get(rows.target(entry))) {
                        found.set(rows.target(entry));
                        waiting.add(rows.target(entry));
                    }
                }
            }
        }
        return found;
    }

    /** A state from which {@link #policy} cycles for ever. */
    public int state() {
        return state;
    }

    public FixedPolicy policy() {
        return FixedPolicy.of(positions);
    }

    /** The states that a policy can enter from the start, and still be sure to reach the target. */
    public BitSet reachable() {
        return reachable;
    }
}
