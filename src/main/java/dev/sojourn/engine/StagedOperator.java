package dev.sojourn.engine;

import dev.sojourn.mdp.EnumerableModel;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is left of a class that was public only to serve other packages. No offered method returns the plan that it needs.
 *
 * @deprecated Solve with {@code Auto}, which takes the expectation in stages where that pays.
 */
@Deprecated
@SuppressWarnings("DoNotCallSuggester")
public final class StagedOperator {
    private StagedOperator() {}

    public static dev.sojourn.mdp.internal.Resources resources(Workspace workspace, boolean insists) {
        return new dev.sojourn.mdp.internal.Resources() {};
    }

    /** Always empty, which means that the model must be listed. */
    public static Optional<StagedOperator> of(
            dev.sojourn.mdp.internal.Structured.Plan plan,
            EnumerableModel model,
            StateIndex index,
            boolean allUsed,
            Workspace workspace) {
        return Optional.empty();
    }

    public double meanActions() {
        throw unreachable();
    }

    public double listedOutcomes() {
        throw unreachable();
    }

    public Layout layout(
            TimeScale scale,
            int @Nullable [] policy,
            Int2ObjectMap<dev.sojourn.mdp.internal.Lottery> lotteries,
            double @Nullable [] charges,
            BitSet ended,
            Workspace workspace) {
        throw unreachable();
    }

    private static AssertionError unreachable() {
        return new AssertionError("There is no instance of this class.");
    }
}
