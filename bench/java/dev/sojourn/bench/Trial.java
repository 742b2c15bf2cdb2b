package dev.sojourn.bench;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Requests;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/**
 * One timed job, run without the service.
 *
 * @param settled the seconds of solving after which the estimate stayed within 1e-3 of the answer
 */
record Trial(Result result, double settled) {
    /** Short jobs are repeated for this long, and the first half is dropped as the compiler's warm-up. */
    private static final double BUDGET_SECONDS = 6;

    static Trial of(String model, String fields) {
        return of(Requests.anyModel(model), fields, Workspace::of);
    }

    static Trial of(Model model, String fields, Function<Run, Workspace> workspace) {
        List<Trial> trials = new ArrayList<>();
        for (double spent = 0; spent < BUDGET_SECONDS && trials.size() < 60; ) {
            spent += Report.seconds(() -> trials.add(once(model, fields, workspace)));
        }
        List<Trial> warm = trials.stream()
                .skip(trials.size() / 2)
                .sorted(Comparator.comparingDouble(Trial::total))
                .toList();
        return warm.get((warm.size() - 1) / 2);
    }

    static Trial once(Model model, String fields, Function<Run, Workspace> workspace) {
        JobRequest request = Requests.bind("{modelId: " + new UUID(0, 0) + ", " + fields + "}", JobRequest.class);
        DoubleArrayList estimates = new DoubleArrayList();
        LongArrayList times = new LongArrayList();
        Run run = request.run(new Progress() {
            @Override
            public synchronized void report(Snapshot snapshot) {
                estimates.add(snapshot.estimate());
                times.add(System.nanoTime());
            }
        });
        long began = System.nanoTime();
        Result result = Task.of(new Context(request, model, Limits.DEFAULT, id -> Optional.empty()))
                .run(workspace.apply(run))
                .result();
        if (result.stopReason() != StopReason.CONVERGED) {
            throw new IllegalStateException("A timed job must converge: " + result);
        }
        double settled = Double.NaN;
        for (int i = times.size() - 1;
                i >= 0 && result.value() != null && Math.abs(estimates.getDouble(i) - result.value()) <= 1e-3;
                i--) {
            settled = (times.getLong(i) - began) / 1e9 - result.buildSeconds();
        }
        return new Trial(result, settled);
    }

    static Function<Run, Workspace> on(Team team, Kernel kernel, boolean findsRuns) {
        return run -> new Workspace(run, team, MemoryBudget.ofHeap(), kernel, findsRuns);
    }

    double build() {
        return result.buildSeconds();
    }

    double solve() {
        return result.solveSeconds();
    }

    double total() {
        return build() + solve();
    }

    /** A fast answer counts only if it is the same answer. */
    Trial agreeingWith(Trial other) {
        if (result.lower() > other.result.upper() || result.upper() < other.result.lower()) {
            throw new IllegalStateException("The bounds do not meet: " + result + " and " + other.result);
        }
        return this;
    }
}
