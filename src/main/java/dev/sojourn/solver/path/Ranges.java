package dev.sojourn.solver.path;

import dev.sojourn.engine.FlatRows;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Tolerance;
import dev.sojourn.solver.Answer;
import dev.sojourn.solver.Start;
import java.util.BitSet;

/**
 * A value, its bounds and a choice for every state. Bounds are held as offsets from the value, which gives them twice
 * the digits: rounding them to the value's own precision at each state of a long path would add up.
 */
public final class Ranges {
    final double[] value;
    final double[] below;
    final double[] above;
    /** Numbered across all states; a choice of an earlier state stands for the state's own first. */
    final int[] choice;

    final Bounds prior;

    /** All states start with the exact value 0. {@code prior} holds the value of any policy in any state. */
    public Ranges(int states, Bounds prior) {
        value = new double[states];
        below = new double[states];
        above = new double[states];
        choice = new int[states];
        this.prior = prior;
    }

    public void set(BitSet states, double exactly) {
        states.stream().forEach(state -> value[state] = exactly);
    }

    public void set(int state, double estimate, Bounds bounds) {
        value[state] = estimate;
        below[state] = bounds.lower() == estimate ? 0 : Math.nextDown(bounds.lower() - estimate);
        above[state] = bounds.upper() == estimate ? 0 : Math.nextUp(bounds.upper() - estimate);
    }

    /** Gives a state another value. Its lower bound stays where it is, and its upper one keeps its distance. */
    void moveValue(int state, double to) {
        double change = value[state] - to;
        if (change != 0) {
            below[state] = Math.nextDown(below[state] + Math.nextDown(change));
            value[state] = to;
        }
    }

    /** The choices, to be filled in for the states that the graph alone decides. */
    public int[] choices() {
        return choice;
    }

    public Bounds bounds(int state) {
        if (Double.isInfinite(value[state])) {
            return new Bounds(value[state], value[state]);
        }
        double lower = below[state] == 0 ? value[state] : Math.nextDown(value[state] + below[state]);
        double upper = above[state] == 0 ? value[state] : Math.nextUp(value[state] + above[state]);
        return new Bounds(Math.max(lower, prior.lower()), Math.min(upper, prior.upper()));
    }

    public double estimate(int state) {
        return bounds(state).clamp(value[state]);
    }

    /** The position of a state's choice in its own list. */
    public int position(int state, FlatRows rows) {
        return Math.max(0, choice[state] - rows.firstChoice(state));
    }

    /** The widest bounds of any state, as a multiple of what the tolerance allows there. */
    double excess(Tolerance tolerance) {
        double worst = 0;
        for (int state = 0; state < value.length; state++) {
            Bounds bounds = bounds(state);
            if (bounds.width() > 0) {
                worst = Math.max(worst, bounds.width() / tolerance.at(bounds.leastMagnitude()));
            }
        }
        return worst;
    }

    void copyTo(Ranges to, int state) {
        to.value[state] = value[state];
        to.below[state] = below[state];
        to.above[state] = above[state];
    }

    Ranges copy() {
        Ranges copy = new Ranges(value.length, prior);
        copy.take(this);
        return copy;
    }

    void take(Ranges from) {
        System.arraycopy(from.value, 0, value, 0, value.length);
        System.arraycopy(from.below, 0, below, 0, value.length);
        System.arraycopy(from.above, 0, above, 0, value.length);
        System.arraycopy(from.choice, 0, choice, 0, value.length);
    }

    public Answer answer(StopReason stopReason, Start start, FlatRows rows) {
        return Answer.stationary(
                stopReason,
                start.bounds(this::bounds),
                start.mean(this::estimate),
                new Answer.Stage(state -> position(state, rows), this::estimate, null));
    }
}
