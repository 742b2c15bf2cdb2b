package dev.sojourn.mdp;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Moves between the actions of a state and their positions in its list of choices. For one thread. */
public final class ActionFinder {
    private final EnumerableModel.Lister lister;
    private final ChoiceSink copier = this::copy;
    private final ChoiceSink matcher = this::match;
    private int[] action = IntArrays.EMPTY_ARRAY;
    private int position;
    private int listed;

    public ActionFinder(EnumerableModel model) {
        this.lister = model.lister();
    }

    /** Writes the action at a position into {@code into}, and returns the number of choices. */
    public int read(int[] state, int at, int[] into) {
        list(state, at, into, copier);
        return listed;
    }

    /** The position of an action, or -1 if the state does not offer it. */
    public int positionOf(int[] state, int[] sought) {
        list(state, -1, sought, matcher);
        return position;
    }

    private void list(int[] state, int at, int[] point, ChoiceSink sink) {
        action = point;
        position = at;
        listed = 0;
        lister.list(state, sink);
    }

    private boolean copy(int[] offered) {
        if (listed++ == position) {
            System.arraycopy(offered, 0, action, 0, action.length);
        }
        return false;
    }

    private boolean match(int[] offered) {
        if (position < 0 && Arrays.equals(offered, action)) {
            position = listed;
        }
        listed++;
        return false;
    }
}
