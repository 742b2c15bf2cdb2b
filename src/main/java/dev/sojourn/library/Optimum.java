package dev.sojourn.library;

import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Solution;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/**
 * A solved model. Both the true optimum and the true value of this policy lie between {@link #lower} and {@link #upper}. It is
 * safe to share between threads.
 *
 * @param <S> the type of the states
 * @param <A> the type of the actions
 */
public final class Optimum<S, A> {
    private final Listing<S, A> listing;
    private final Solution solution;

    Optimum(Listing<S, A> listing, Solution solution) {
        this.listing = listing;
        this.solution = solution;
    }

    /** The best estimate of the value from the initial state. */
    public double value() {
        return solution.value();
    }

    public double lower() {
        return solution.bounds().lower();
    }

    public double upper() {
        return solution.bounds().upper();
    }

    /** Anything but {@code CONVERGED} means that the bounds are wider than was asked for. They still hold. */
    public StopReason stopReason() {
        return solution.stopReason();
    }

    public List<String> warnings() {
        return solution.notes().warnings();
    }

    /** The states that the initial one can reach, which are those that the policy covers. */
    public List<S> states() {
        return Collections.unmodifiableList(listing.states);
    }

    public A action(S state) {
        return action(state, 0);
    }

    /** Under a finite horizon, the action after so many decisions have been made. */
    public synchronized A action(S state, int stage) {
        PolicyTable table = solution.policy();
        int[] action = new int[1];
        int row = row(state);
        table.stages()
                .get(table.staged() ? Objects.checkIndex(stage, table.stages().size()) : 0)
                .rule()
                .read(row, new int[] {row}, action);
        return listing.actions.get(action[0]);
    }

    /** A state's own value. Under the average criterion that is its gain. */
    public synchronized double value(S state) {
        return solution.policy().column(PolicyTable.VALUE).applyAsDouble(row(state));
    }

    private int row(S state) {
        Integer number = listing.numbers.get(state);
        if (number == null) {
            throw new IllegalArgumentException(
                    "The state " + state
                            + " cannot be reached from the initial one, so the policy omits it. Start from a state that leads there.");
        }
        return number;
    }
}
