package dev.sojourn.solver.iteration;

import dev.sojourn.mdp.StopReason;
import org.jspecify.annotations.Nullable;

/** What a run of {@link Convergence} is after. It is all that differs between the criteria. */
interface Goal {
    /**
     * How far an iterate is from the goal.
     *
     * @param gap falls to zero as the iterate converges
     * @param enough about how small the gap must get
     * @param noisy whether the residuals are little more than their rounding error
     * @param stop why no further iteration is wanted, if none is
     */
    record Reading(
            double gap,
            double enough,
            boolean noisy,
            boolean diverged,
            @Nullable StopReason stop) {}

    /**
     * Looks at the iterate, which has just been swept.
     *
     * @param stepped whether the swept vector came from the one before by a plain step
     */
    Reading examine(Method method, boolean stepped);

    Fallbacks fallbacks();

    /** Puts the iterate back where another method can start from it. */
    void restore();
}
