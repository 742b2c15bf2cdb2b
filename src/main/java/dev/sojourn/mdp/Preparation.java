package dev.sojourn.mdp;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a model makes of itself before it is solved, by solving easier models first.
 *
 * @param guess values to start from, which affect only the speed
 * @param approximate whether {@code model} only stands in for the one that the user means
 */
public record Preparation(
        EnumerableModel model,
        @Nullable ToDoubleFunction<int[]> guess,
        boolean approximate,
        Map<String, Object> details) {
    /** Solves a model under the job's criterion. */
    @FunctionalInterface
    public interface Valuer {
        /** The value of each state; the function is for one thread. */
        ToDoubleFunction<int[]> values(EnumerableModel model, @Nullable ToDoubleFunction<int[]> guess);
    }
}
