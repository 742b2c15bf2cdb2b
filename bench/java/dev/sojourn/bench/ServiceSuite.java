package dev.sojourn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** What HTTP, the queue and the database add, on the packaged jar with its embedded PostgreSQL. */
final class ServiceSuite {
    private ServiceSuite() {}

    static void run() throws IOException {
        Path folder = Files.createTempDirectory("sojourn-bench");
        try (ServiceProcess service = ServiceProcess.launch(folder)) {
            Api api = service.api().with("Prefer", "wait=300");
            Report.header("Request", "Median, ms", "99th percentile, ms");
            repeat("A small job, from POST to result", () -> api.submit(Models.TAXICAB, "seed: 0"));
            List<String> ids = new ArrayList<>();
            double whole = Report.seconds(() -> ids.add(api.submit(Models.inventory(25, 100), "seed: 0")));
            JsonNode result = api.finish(ids.get(0)).get("result");
            SplittableRandom random = new SplittableRandom(1);
            repeat("A lookup among 2,000,376 states", () -> lookUp(api, ids.get(0), random));
            double solve = result.get("solveSeconds").asDouble();
            Report.header("From POST to stored policy, s", "Build, s", "Solve, s", "Beyond the solve, s");
            Report.row(whole, result.get("buildSeconds").asDouble(), solve, whole - solve);
        }
        FileSystemUtils.deleteRecursively(folder);
    }

    /** Looks up any state of the large inventory model, and returns the milliseconds that it took. */
    static double lookUp(Api api, String job, SplittableRandom random) {
        String body = "{states: [{x1: %d, x2: %d, x3: %d}]}"
                .formatted(random.ints(3, -100, 26).boxed().toArray());
        return 1000
                * Report.seconds(() -> assertThat(api.post("/v1/jobs/" + job + "/policy/lookup", body)
                                .status())
                        .isEqualTo(200));
    }

    private static void repeat(String title, Runnable request) {
        double[] millis = DoubleStream.generate(() -> 1000 * Report.seconds(request))
                .limit(600)
                .toArray();
        double[] warm = Arrays.copyOfRange(millis, 300, 600);
        Report.row(title, Report.median(warm), Report.quantile(warm, 0.99));
    }
}
