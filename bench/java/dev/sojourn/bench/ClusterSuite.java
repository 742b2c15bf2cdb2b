package dev.sojourn.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.service.SojournApplication;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.WorkerCluster;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** Solves that are shared among worker processes on loopback, beside the same on one worker. */
final class ClusterSuite {
    private static final String EIGHT_MILLION = Models.inventory(25, 174);
    private static final String TWENTY_MILLION = Models.inventory(25, 246);

    /** Six products, whose frontier is a million states on each side of a cut, as that of a billion in three is. */
    private static final String THICK = IntStream.rangeClosed(1, 6)
            .mapToObj(i ->
                    "{demandRate: 1, holdingCost: %d, backlogCost: %d, maxStock: 5, maxBacklog: 10}".formatted(i, i))
            .collect(Collectors.joining(", ", "{kind: inventory, productionRate: 8, products: [", "]}"));

    /** An iteration of 'auto' on these models: one sweep and ten passes, each after an exchange. */
    private static final int PASSES = 11;

    private ClusterSuite() {}

    /** A job that has ended, with the time from its start until its policy was stored. */
    private record Timed(JsonNode result, double seconds, double storedBytes, double heldBytes) {
        double of(String pointer) {
            return result.at(pointer).asDouble(0);
        }

        double exchangeSeconds() {
            return of("/details/exchangeShare") * of("/solveSeconds");
        }
    }

    static void run() throws IOException {
        Path folder = Files.createTempDirectory("sojourn-cluster");
        Report.header(
                "States", "Workers", "Build, s", "Solve, s", "In all, s", "Iterations", "Exchanging", "Speed", "Gain");
        try (WorkerCluster cluster = start(folder, 448, 1, false)) {
            cluster.atLeast(3);
            assertThat(cluster.api()
                            .finish(cluster.api().submit(EIGHT_MILLION, "workers: 1"))
                            .at("/error/detail")
                            .asString())
                    .contains("MB");
            Timed three = solve(cluster, EIGHT_MILLION, "workers: auto");
            assertThat(three.of("/details/workers")).isEqualTo(3);
            row("3 of 448 MB, one thread each", three, null);
            row(
                    "The same, by `time-aggregation`",
                    solve(cluster, EIGHT_MILLION, "workers: 3, solver: {name: time-aggregation}"),
                    three);
        }
        Timed one;
        try (WorkerCluster cluster = start(folder, 3400, 2, false)) {
            one = solve(cluster.atLeast(1), TWENTY_MILLION, "workers: 1");
            row("1 with two threads", one, one);
        }
        try (WorkerCluster cluster = start(folder, 1700, 1, true)) {
            row("2 with one thread each, 1 ms apart", solve(cluster.atLeast(2), TWENTY_MILLION, "workers: 2"), one);
        }
        try (WorkerCluster cluster = start(folder, 1700, 1, false)) {
            Timed two = solve(cluster.atLeast(2), TWENTY_MILLION, "workers: 2");
            row("2 with one thread each", two, one);
            costs(two, solve(cluster, THICK, "workers: 2, maxIterations: 30, keep: nothing"));
        }
        FileSystemUtils.deleteRecursively(folder);
    }

    private static WorkerCluster start(Path folder, int megabytes, int threads, boolean delayed) {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> java = List.of(
                ServiceProcess.java(),
                "-Xmx" + megabytes + "m",
                "-XX:+UseG1GC",
                "-XX:ActiveProcessorCount=" + threads,
                "--add-modules=jdk.incubator.vector",
                "-cp",
                classPath,
                SojournApplication.class.getName());
        return new WorkerCluster(
                folder,
                java,
                "--logging.level.dev.sojourn=info",
                "--spring.main.sources=" + (delayed ? Latency.class.getName() : ""));
    }

    private static Timed solve(WorkerCluster cluster, String model, String fields) {
        String id = cluster.api().submit(model, fields);
        double held = 0;
        JsonNode job;
        do {
            job = cluster.api().with("Prefer", "wait=5").get("/v1/jobs/" + id).json();
            held = Math.max(
                    held,
                    cluster.live().stream().mapToDouble(ClusterSuite::held).sum());
        } while (!job.has("finishedAt"));
        assertThat(job.get("status").asString()).as(job.toString()).isEqualTo("succeeded");
        return new Timed(
                job.get("result"),
                job.at("/progress/elapsedSeconds").asDouble(),
                cluster.database()
                        .jdbc()
                        .sql("SELECT bytes FROM job WHERE id = ?::uuid")
                        .param(id)
                        .query(Double.class)
                        .single(),
                held);
    }

    /** What jobs hold of a worker's pool. */
    private static double held(ServiceProcess worker) {
        return worker.api()
                .get("/actuator/prometheus")
                .text()
                .lines()
                .filter(line -> line.startsWith("sojourn_memory_"))
                .mapToDouble(
                        line -> (line.contains("free") ? -1 : 1) * Double.parseDouble(line.replaceFirst(".* ", "")))
                .sum();
    }

    private static void row(String workers, Timed job, Timed baseline) {
        assertThat(job.result().get("stopReason").asString()).isEqualTo("converged");
        assertThat(job.result().get("warnings"))
                .as("such as that another method took over")
                .isEmpty();
        if (baseline != null) {
            assertThat(job.of("/value")).isCloseTo(baseline.of("/value"), within(2e-6));
        }
        Report.row(
                (long) job.of("/states"),
                workers,
                job.of("/buildSeconds"),
                job.of("/solveSeconds"),
                job.seconds(),
                (long) job.of("/iterations"),
                job.of("/details/exchangeShare"),
                baseline == null ? Double.NaN : baseline.of("/solveSeconds") / job.of("/solveSeconds"),
                "%.6f".formatted(job.of("/value")));
    }

    /** Each is the time of one core, or the bytes of one worker. */
    private static void costs(Timed thin, Timed thick) {
        double states = thin.of("/states");
        double workers = thin.of("/details/workers");
        Report.header("Cost", "Measured");
        Report.row("Building a state, ns", 1e9 * workers * thin.of("/buildSeconds") / states);
        Report.row(
                "A pass over a state, ns",
                1e9
                        * workers
                        * (thin.of("/solveSeconds") - thin.exchangeSeconds())
                        / (PASSES * thin.of("/iterations") * states));
        Report.row(
                "Exchanging a frontier state once, ns",
                1e9
                        * workers
                        * thick.exchangeSeconds()
                        / (PASSES * thick.of("/iterations") * thick.of("/details/frontierStates")));
        Report.row(
                "Storing a state, ns",
                1e9 * workers * (thin.seconds() - thin.of("/buildSeconds") - thin.of("/solveSeconds")) / states);
        Report.row("Memory per state, bytes", thin.heldBytes() / states);
        Report.row("Stored policy per state, bytes", thin.storedBytes() / states);
    }
}
