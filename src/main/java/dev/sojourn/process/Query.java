package dev.sojourn.process;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Model;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a property asks beyond its criterion.
 *
 * @param endless whether a total runs for ever, and not until its target
 */
public record Query(@Nullable Threshold threshold, @Nullable Filter filter, boolean endless) {
    public static final Query PLAIN = new Query(null, null, false);

    /** Some states, given one at a time in an array that is lent. */
    @FunctionalInterface
    public interface States {
        void forEach(Consumer<int[]> visitor);
    }

    /** The greatest or the least value of some states takes the place of the initial state's. */
    public record Filter(boolean greatest, States states) {}

    /** A claim that the value lies above or below a limit. */
    public record Threshold(boolean above, boolean strict, double limit) {
        /** Whether the claim holds of every value within some bounds, or of none; null if neither. */
        public @Nullable Boolean holds(Bounds bounds) {
            boolean atLower = holds(bounds.lower());
            return atLower == holds(bounds.upper()) ? atLower : null;
        }

        private boolean holds(double value) {
            return value == limit ? !strict : (value > limit) == above;
        }
    }

    public static Query of(Model model) {
        return model instanceof DecisionProcess process ? process.question().query() : PLAIN;
    }

    /** Visits the states of the filter, if there is one. */
    public void forEachStart(Consumer<int[]> visitor) {
        if (filter != null) {
            filter.states().forEach(visitor);
        }
    }
}
