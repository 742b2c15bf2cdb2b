package dev.sojourn.bench;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.concurrent.atomic.AtomicLong;

/** How time and memory grow with the number of states, and what more threads bring. */
final class GrowthSuite {
    private GrowthSuite() {}

    static void run() {
        Report.header("Model", "States", "Live heap, MB", "Bytes per state", "Build, s", "Solve, s", "Iterations");
        for (int backlog : new int[] {33, 100, 246}) {
            measure("Inventory, average", Requests.model(Models.inventory(25, backlog)), "criterion: {type: average}");
        }
        for (int states : new int[] {100_000, 1_000_000, 10_000_000}) {
            measure("A line, total until its end", Models.line(states, 1), "criterion: {type: total, until: last}");
        }
        Report.header("Model", "One thread, s", "All " + Team.ALL_CORES.size() + ", s", "Ratio");
        for (Standard standard : Standard.values()) {
            double one = Trial.of(
                            standard.model(), standard.fields("auto"), Trial.on(Team.SOLO, Kernel.fastest(), true))
                    .solve();
            double all = Trial.of(standard.model(), standard.fields("auto"), Workspace::of)
                    .solve();
            Report.row(standard.title, one, all, one / all);
        }
    }

    private static void measure(String title, EnumerableModel model, String fields) {
        Trial trial = Trial.of(model, fields, Workspace::of);
        long idle = liveBytes();
        AtomicLong live = new AtomicLong();
        Progress probe = new Progress() {
            @Override
            public void report(Snapshot snapshot) {
                if (snapshot.iteration() <= 3) {
                    live.accumulateAndGet(liveBytes() - idle, Math::max);
                }
            }
        };
        Trial.once(model, fields, run -> Workspace.of(new Run(probe, Double.POSITIVE_INFINITY, Long.MAX_VALUE)));
        Report.row(
                title,
                trial.result().states(),
                live.get() / 1e6,
                (double) live.get() / trial.result().states(),
                trial.build(),
                trial.solve(),
                trial.result().iterations());
    }

    private static long liveBytes() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
