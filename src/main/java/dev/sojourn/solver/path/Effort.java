package dev.sojourn.solver.path;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Instance;
import org.jspecify.annotations.Nullable;

/** Counts work on parts of a model in iterations over the whole, and watches the limits. */
final class Effort {
    /** A component takes a pass for its values and one for each bound, even if it is a single state. */
    private static final int PASSES_PER_ITERATION = 3;

    private static final int STATES_BETWEEN_CHECKS = 10_000;
    private static final int NEGLIGIBLE_VISITS = 1_000_000;

    private final Instance instance;
    private final long perIteration;
    private final Runnable report;
    private long total;
    private long allowed = Long.MAX_VALUE;
    private long visited;
    private long checkedAt;
    private @Nullable StopReason stop;

    Effort(Instance instance, int states, Runnable report) {
        this.instance = instance;
        this.perIteration = (long) PASSES_PER_ITERATION * states;
        this.report = report;
    }

    Run run() {
        return instance.workspace().run();
    }

    MemoryBudget memory() {
        return instance.workspace().memory();
    }

    /** From now on, allows a small share of the work that has been done. */
    void ration() {
        allowed = total + total / 16 + NEGLIGIBLE_VISITS;
    }

    void spend(int states) {
        total += states;
        visited += states;
        if (visited > perIteration) {
            visited -= perIteration;
            checkedAt = visited;
            run().countIteration();
            report.run();
            stop = run().limitReached();
        } else if (stop == null && visited - checkedAt >= STATES_BETWEEN_CHECKS) {
            checkedAt = visited;
            stop = run().interruption();
        }
    }

    boolean isSpent() {
        return stop != null || total > allowed;
    }

    @Nullable
    StopReason stop() {
        return stop;
    }

    void handedOver(PathMethod from) {
        if (from != PathMethod.AUTO) {
            instance.notes()
                    .warn("Sweeps had stopped making progress in a part of the model, so policy-iteration took over.");
        }
    }
}
