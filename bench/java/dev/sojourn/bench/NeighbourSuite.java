package dev.sojourn.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Oversized;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;

/** How long one tenant's small jobs take: on a quiet node, and beside another tenant's endless, oversized and slow jobs. */
final class NeighbourSuite {
    private static final int JOBS = 600;
    private static final String SLOW_DECISION = "task: decide, state: {stock: 0}, policy: {planner: rollout}";

    private NeighbourSuite() {}

    static void run() throws IOException {
        Path folder = Files.createTempDirectory("sojourn-neighbours");
        List<String> command = List.of(
                ServiceProcess.java(),
                "-Xmx512m",
                "--add-modules=jdk.incubator.vector",
                "-jar",
                ServiceProcess.jar(),
                TestService.keys("ann", "eve"));
        try (ServiceProcess node = ServiceProcess.launch(folder, command, Map.of())) {
            Api ann = node.api().with("Authorization", "Bearer key-of-ann");
            Api eve = node.api().with("Authorization", "Bearer key-of-eve");
            smallJobs(ann, round -> {});
            double[] quiet = smallJobs(ann, round -> {});
            IntStream.range(0, 4)
                    .forEach(i -> eve.submit(Models.TAXICAB, "task: simulate, policy: {rule: random}, horizon: 1e15"));
            double[] hostile = smallJobs(ann, round -> {
                if (round % 30 == 0) {
                    eve.submit(Models.inventory(200, 500), "seed: 0");
                    eve.submit(Oversized.SHOP, "seed: 0");
                    eve.submit(Oversized.SHOP, SLOW_DECISION);
                }
            });
            Report.header("Neighbour", "Small job, median ms", "99th percentile, ms");
            Report.row("None", Report.median(quiet), Report.quantile(quiet, 0.99));
            Report.row("Endless, oversized and slow jobs", Report.median(hostile), Report.quantile(hostile, 0.99));
            assertThat(node.log()).doesNotContain("OutOfMemoryError");
        }
        FileSystemUtils.deleteRecursively(folder);
        delays();
    }

    private static double[] smallJobs(Api api, IntConsumer before) {
        return IntStream.range(0, JOBS)
                .mapToDouble(round -> {
                    before.accept(round);
                    return 1000
                            * Report.seconds(() -> assertThat(api.finish(api.submit(Models.TAXICAB, "seed: 0"))
                                            .at("/result/value")
                                            .asDouble())
                                    .isCloseTo(Models.TAXICAB_GAIN, within(1e-6)));
                })
                .toArray();
    }

    private static void delays() {
        Report.header("Stopped by", "Oversized jobs", "Seconds to stop, median", "Longest");
        for (boolean cancel : List.of(true, false)) {
            double[] seconds = Oversized.all().values().stream()
                    .mapToDouble(job -> Math.max(0, Oversized.secondsToStop(job, cancel)))
                    .toArray();
            Report.row(
                    cancel ? "Cancel" : "Time limit",
                    seconds.length,
                    Report.median(seconds),
                    Report.quantile(seconds, 1));
        }
    }
}
