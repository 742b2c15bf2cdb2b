package dev.sojourn.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.mdp.Checkpoints;
import dev.sojourn.mdp.MemoryExceeded;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Requests;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** How a search spends its allowance, and what it keeps when it is stopped. */
class BudgetTest {
    private static Task.Outcome run(String fields, Progress progress, Team team, MemoryBudget memory) {
        JobRequest request =
                Requests.bind("{model: " + Learned.SHOP + ", task: learn, " + fields + "}", JobRequest.class);
        return Task.of(Context.of(request))
                .run(new Workspace(request.run(progress), team, memory, Kernel.fastest(), true));
    }

    private static Task.Outcome run(String fields, Progress progress) {
        return run(fields, progress, Team.ALL_CORES, MemoryBudget.ofHeap());
    }

    /** Cancels after some iterations, and keeps the last checkpoint. */
    private static final class Watcher implements Progress, Checkpoints {
        final List<Snapshot> curve = new ArrayList<>();
        final long cancelAt;
        Checkpoint saved;

        Watcher(long cancelAt, Checkpoint saved) {
            this.cancelAt = cancelAt;
            this.saved = saved;
        }

        @Override
        public void report(Snapshot snapshot) {
            curve.add(snapshot);
        }

        @Override
        public boolean cancelled() {
            return curve.size() >= cancelAt;
        }

        @Override
        public Checkpoints checkpoints() {
            return this;
        }

        @Override
        public boolean isDue() {
            return true;
        }

        @Override
        public void save(Checkpoint checkpoint) {
            saved = checkpoint;
        }

        @Override
        public Optional<Checkpoint> restore(int states) {
            return Optional.ofNullable(saved).filter(checkpoint -> checkpoint.values().length == states);
        }
    }

    private static float[] weights(Task.Outcome outcome) {
        return ((PolicyFunction) outcome.found().orElseThrow()).weights().values();
    }

    @Test
    void theSeedFixesThePolicyAndItsValueOnAnyNumberOfThreads() {
        try (Team three = new Team(3)) {
            Task.Outcome alone = run("maxIterations: 200, seed: 5", Progress.NONE, Team.SOLO, MemoryBudget.ofHeap());
            Task.Outcome shared = run("maxIterations: 200, seed: 5", Progress.NONE, three, MemoryBudget.ofHeap());

            assertThat(weights(shared)).isNotEmpty().isEqualTo(weights(alone));
            assertThat(shared.result().sampling()).isEqualTo(alone.result().sampling());
            assertThat(weights(run("maxIterations: 200, seed: 6", Progress.NONE)))
                    .isNotEqualTo(weights(alone));
        }
    }

    @Test
    void aCancelKeepsWhatWasLearnedAndALaterRunGoesOnFromItsCheckpoint() {
        Watcher first = new Watcher(400, null);
        Result cancelled = run("maxIterations: 800", first).result();
        Watcher second = new Watcher(Long.MAX_VALUE, first.saved);
        Result resumed = run("maxIterations: 800", second).result();
        double optimum = Requests.run(Learned.SHOP, "seed: 0").value();

        assertThat(cancelled.stopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(cancelled.details()).containsEntry("policy", "learned");
        assertThat(first.curve.get(0).estimate())
                .isGreaterThan(1.1 * first.curve.get(399).estimate());
        assertThat(second.curve.get(0).iteration()).isEqualTo(401);
        assertThat(second.curve.get(0).estimate()).isLessThan(1.15 * optimum);
        assertThat(resumed.value()).isCloseTo(optimum, withinPercentage(2));
    }

    @Test
    void aCancelledTuningKeepsItsBestSettingsAndGoesOnFromThem() {
        String tune = "maxIterations: 200, policy: {rule: reorder}, tune: {low: [0, 6], high: [4, 15]}";
        Watcher first = new Watcher(30, null);
        Result cancelled = run(tune, first).result();
        Watcher second = new Watcher(Long.MAX_VALUE, first.saved);
        double own = Requests.run(Learned.SHOP, "task: evaluate, policy: {rule: reorder}")
                .value();

        assertThat(cancelled.stopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(cancelled.value()).isLessThan(0.9 * own);
        assertThat(run(tune, second).result().value()).isLessThan(0.9 * own);
        assertThat(second.curve.get(0).iteration()).isEqualTo(31);
    }

    @Test
    void itsRunsAreCountedInTheJobsMemory() {
        assertThatThrownBy(() -> run("maxIterations: 5", Progress.NONE, Team.SOLO, new MemoryBudget(1 << 19)))
                .isInstanceOf(MemoryExceeded.class)
                .hasMessageContaining("simulated runs");
    }
}
