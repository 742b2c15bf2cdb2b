package dev.sojourn.solver;

import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.StopReason;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A solution as the engine sees it: numbered states, positions of choices, and costs to be minimised.
 *
 * @param bounds on the cost from the initial state, of which {@code estimate} is the best guess
 */
public record Answer(StopReason stopReason, Bounds bounds, double estimate, List<Stage> stages, boolean staged) {
    /** The choice and the value of each state at one stage, and its bias under the average criterion. */
    public record Stage(
            IntUnaryOperator choice,
            IntToDoubleFunction value,
            @Nullable IntToDoubleFunction bias) {}

    public static Answer stationary(StopReason stopReason, Bounds bounds, double estimate, Stage stage) {
        return new Answer(stopReason, bounds, estimate, List.of(stage), false);
    }
}
