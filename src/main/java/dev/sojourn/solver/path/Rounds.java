package dev.sojourn.solver.path;

import dev.sojourn.engine.Team;
import dev.sojourn.engine.linear.Anderson;
import java.util.Arrays;

/** Groups the sweeps of one component into rounds, and extrapolates its values after each. */
final class Rounds {
    static final int BYTES_PER_STATE = Anderson.BYTES_PER_VALUE + 2 * Double.BYTES + Integer.BYTES;

    private final int[] members;
    private final double[] values;
    private final double[] began;
    private final double[] result;
    private final Anderson history;

    /** Begins the first round. */
    Rounds(int[] members, double[] values) {
        this.members = members;
        this.values = values;
        this.began = Arrays.stream(members).mapToDouble(state -> values[state]).toArray();
        this.result = new double[members.length];
        this.history = new Anderson(members.length, Team.SOLO);
    }

    /** Ends a round whose last sweep missed the goal by so much, and begins the next. */
    void next(double miss) {
        for (int i = 0; i < members.length; i++) {
            result[i] = values[members[i]];
        }
        history.extrapolate(began, result, 0, miss);
        for (int i = 0; i < members.length; i++) {
            began[i] = result[i];
            values[members[i]] = result[i];
        }
    }
}
