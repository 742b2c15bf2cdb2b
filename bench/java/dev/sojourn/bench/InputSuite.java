package dev.sojourn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.ServiceProcess;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.springframework.util.FileSystemUtils;

/** What it costs to bring a model of one's own: as equations, or as a large table. */
final class InputSuite {
    private static final int STATES = 500_000;
    private static final int ACTIONS = 4;
    private static final int SUCCESSORS = 5;

    private InputSuite() {}

    static void run() throws IOException {
        Trial.of(Models.factoredInventory(10, 30), "seed: 0");
        Report.header("Inventory, 2,000,376 states", "Build and solve, s", "Times the built-in kind");
        Trial builtIn = Trial.of(Models.inventory(25, 100), "seed: 0");
        Trial factored = Trial.of(Models.factoredInventory(25, 100), "seed: 0").agreeingWith(builtIn);
        Report.row("`inventory`", builtIn.total(), 1);
        Report.row("`factored`", factored.total(), factored.total() / builtIn.total());
        table();
    }

    private static void table() throws IOException {
        Path folder = Files.createTempDirectory("sojourn-bench");
        Path file = folder.resolve("table.csv");
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("state,action,next_state,probability,cost\n");
            for (int row = 0; row < STATES * ACTIONS * SUCCESSORS; row++) {
                out.write("s" + row / (ACTIONS * SUCCESSORS) + ",a" + row / SUCCESSORS % ACTIONS + ",s"
                        + random.nextInt(STATES) + ",0.2," + random.nextInt(1000) / 10.0 + "\n");
            }
        }
        try (ServiceProcess service = ServiceProcess.launch(folder)) {
            Api api = service.api();
            byte[] body = Files.readAllBytes(file);
            List<String> ids = new ArrayList<>();
            double load = Report.seconds(() ->
                    ids.add(api.send("POST", "/v1/models", "text/csv", body).id()));
            double solve = Report.seconds(() -> assertThat(api.finish(api.post(
                                            "/v1/jobs",
                                            "{modelId: " + ids.get(0) + ", " + Standard.RANDOM.fields("auto") + "}")
                                    .id())
                            .toString())
                    .contains("converged"));
            Report.header(
                    "CSV transitions", "MB", "From POST to stored model, s", "From POST of a job to its result, s");
            Report.row(STATES * ACTIONS * SUCCESSORS, body.length / 1e6, load, solve);
        }
        FileSystemUtils.deleteRecursively(folder);
    }
}
