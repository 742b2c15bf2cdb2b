package dev.sojourn.solver.tree;

import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Space;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the action of a state that is nearest to one that is asked for; of equals, the first. For one thread. */
final class Nearest implements ChoiceSink {
    final long[] asked;
    private final boolean[] ordered;
    private double least;
    private int best;
    private int listed;

    Nearest(Space actions) {
        asked = new long[actions.dimension()];
        ordered = new boolean[asked.length];
        IntStream.range(0, asked.length).forEach(i -> ordered[i] = isOrdered(actions, i));
    }

    /** Whether a decision is a number, and not a name. */
    static boolean isOrdered(Space actions, int decision) {
        return actions instanceof Grid
                && actions.variables().get(decision).symbols().isEmpty();
    }

    double distance(int[] actions, int first) {
        double distance = 0;
        for (int i = 0; i < asked.length; i++) {
            double apart = Math.abs((double) actions[first + i] - (double) asked[i]);
            distance += ordered[i] ? apart : Math.signum(apart);
        }
        return distance;
    }

    /** The position of the nearest among a state's choices. */
    int among(EnumerableModel.Lister lister, int[] state) {
        least = Double.POSITIVE_INFINITY;
        listed = 0;
        lister.list(state, this);
        return best;
    }

    /** The same among some actions that stand one after another, in rising order if they are single numbers. */
    int among(int[] actions) {
        if (asked.length == 1 && ordered[0]) {
            int found = Arrays.binarySearch(
                    actions, (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, asked[0])));
            best = Math.min(found >= 0 ? found : -found - 1, actions.length - 1);
            best -= best > 0 && distance(actions, best - 1) <= distance(actions, best) ? 1 : 0;
            least = distance(actions, best);
            return best;
        }
        least = Double.POSITIVE_INFINITY;
        for (listed = 0; listed * asked.length < actions.length && least > 0; ) {
            consider(actions, listed * asked.length);
        }
        return best;
    }

    /** Whether the last one found was the very action that was asked for. */
    boolean wasExact() {
        return least == 0;
    }

    @Override
    public boolean choice(int[] action) {
        consider(action, 0);
        return false;
    }

    private void consider(int[] actions, int first) {
        double distance = distance(actions, first);
        if (distance < least) {
            least = distance;
            best = listed;
        }
        listed++;
    }
}
