package dev.sojourn.bench;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.Layout;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.BellmanStep;
import dev.sojourn.solver.NumberedProblem;
import dev.sojourn.solver.Operators;
import dev.sojourn.solver.Problem;
import java.util.Collection;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** JMH benchmarks of one sweep on all cores, beside the rate at which those cores can stream memory. */
public class KernelSuite {
    /** Three arrays of this many doubles are far larger than any cache. */
    private static final int STREAMED = 1 << 25;

    private static final int PIECES = 64;

    /** A model, a kernel and a layout. */
    public enum Case {
        VECTOR(Standard.LARGE, true, true),
        SCALAR(Standard.LARGE, false, true),
        SPARSE(Standard.LARGE, false, false),
        CACHED(Standard.INVENTORY, true, true),
        RANDOM(Standard.RANDOM, false, false);

        private final Standard standard;
        private final boolean vectors;
        private final boolean runs;

        Case(Standard standard, boolean vectors, boolean runs) {
            this.standard = standard;
            this.vectors = vectors;
            this.runs = runs;
        }

        Layout compile() {
            Workspace workspace = Trial.on(Team.ALL_CORES, vectors ? Kernel.fastest() : Kernel.scalar(), runs)
                    .apply(Run.unlimited());
            return NumberedProblem.of(
                            Problem.of(standard.model(), new Criterion.Average()), Operators.Form.ROWS, workspace)
                    .rows(BellmanStep.of(TimeScale.AVERAGE), "");
        }
    }

    /** The operands of a sweep. */
    @State(Scope.Benchmark)
    public static class Operands {
        @Param
        public Case kind;

        Layout layout;
        double[] from;
        double[] to;

        @Setup
        public void compile() {
            layout = kind.compile();
            from = new SplittableRandom(1).doubles(layout.size()).toArray();
            to = new double[layout.size()];
            // Some sweeps of value iteration make the best choices as regular as they are in a solve.
            for (int sweep = 0; sweep < 50; sweep++) {
                layout.sweep(from, to, null, Layout.DAMPING / layout.uniformRate(), 0);
                System.arraycopy(to, 0, from, 0, to.length);
            }
        }
    }

    /** The arrays of McCalpin's triad. */
    @State(Scope.Benchmark)
    public static class Streams {
        final double[] sum = new double[STREAMED];
        final double[] first = new double[STREAMED];
        final double[] second = new double[STREAMED];
    }

    @Benchmark
    public Bounds sweep(Operands operands) {
        return operands.layout.sweep(operands.from, operands.to, null, 0.05, 0);
    }

    @Benchmark
    public void triad(Streams streams) {
        Team.ALL_CORES.forEach(PIECES, (piece, member) -> {
            for (int i = piece * (STREAMED / PIECES), end = i + STREAMED / PIECES; i < end; i++) {
                streams.sum[i] = streams.first[i] + 3 * streams.second[i];
            }
        });
    }

    static void run() throws RunnerException {
        double bandwidth = 3.0
                * Double.BYTES
                * STREAMED
                / measure("triad").iterator().next().getPrimaryResult().getScore();
        Report.header(
                "Sweep", "Layout", "Kernel", "Milliseconds", "Nanoseconds per state", "GB/s", "Share of the triad");
        Report.row("The triad", "", "", "", "", bandwidth, 1);
        for (RunResult result : measure("sweep")) {
            Case kind = Case.valueOf(result.getParams().getParam("kind"));
            Layout layout = kind.compile();
            double nanos = result.getPrimaryResult().getScore();
            double moved = (layout.bytes() + 2.0 * Double.BYTES * layout.size()) / nanos;
            Report.row(
                    kind.standard.title,
                    kind.runs ? "runs" : "sparse rows",
                    layout.workspace().kernel().name(),
                    nanos / 1e6,
                    nanos / layout.size(),
                    moved,
                    moved / bandwidth);
        }
    }

    private static Collection<RunResult> measure(String method) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include("KernelSuite." + method)
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(2)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(4)
                        .measurementTime(TimeValue.seconds(1))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run();
    }
}
