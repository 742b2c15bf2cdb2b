package dev.sojourn.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.service.database.EmbeddedDatabase;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.TestDatabase;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** Mixed jobs on three workers that are killed at random, and then the rate of small jobs when none is. */
final class SoakSuite {
    private static final int JOBS = 2000;
    private static final int KILLS = 20;
    private static final int CLIENTS = 4;

    private final Path folder;
    private final TestDatabase database;
    private final JdbcClient connection;
    private final List<ServiceProcess> workers = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);

    /** A request, with the answer that it has without the service. */
    private record Kind(String model, String fields, Result truth) {
        Kind(String model, String fields) {
            this(model, fields, Requests.run(model, fields));
        }
    }

    private SoakSuite(Path folder, TestDatabase database) {
        this.folder = folder;
        this.database = database;
        this.connection = JdbcClient.create(
                new SingleConnectionDataSource(database.url(), database.user(), database.password(), true));
    }

    static void run() throws Exception {
        Path folder = Files.createTempDirectory("sojourn-soak");
        try (EmbeddedDatabase embedded = new EmbeddedDatabase(folder.resolve("data"));
                ServiceProcess node =
                        ServiceProcess.launch(folder, TestDatabase.of(embedded).arguments("--sojourn.role=api"))) {
            SoakSuite suite = new SoakSuite(folder, TestDatabase.of(embedded));
            try {
                suite.soak(node.api());
                suite.throughput(node.api());
            } finally {
                suite.workers.forEach(ServiceProcess::kill);
            }
        }
        FileSystemUtils.deleteRecursively(folder);
        NeighbourSuite.run();
    }

    private ServiceProcess worker() throws IOException {
        ServiceProcess worker = ServiceProcess.launch(
                folder,
                database.arguments(
                        "--sojourn.role=worker",
                        "--sojourn.worker.checkpoint-interval=1s",
                        "--sojourn.worker.max-attempts=" + (KILLS + 1)));
        worker.api();
        return worker;
    }

    private void soak(Api api) throws IOException {
        List<Kind> small = List.of(
                new Kind(Models.TAXICAB, "seed: 0"),
                new Kind(Models.routing(1, 12), "seed: 0"),
                new Kind(Models.example("grid-world.yaml"), "criterion: {type: total, until: x == 5}"),
                new Kind(Models.TAXICAB, "task: evaluate, policy: {rule: greedy}"),
                new Kind(Models.TAXICAB, "task: decide, state: A, policy: {planner: rollout}"),
                new Kind(Models.TAXICAB, "task: simulate, policy: {rule: random}"));
        Kind large = new Kind(Models.inventory(15, 45), "solver: {name: value-iteration}");
        while (workers.size() < 3) {
            workers.add(worker());
        }
        Map<String, Kind> accepted = new LinkedHashMap<>();
        for (int kill = 0; kill < KILLS; kill++) {
            for (int i = 0; i < JOBS / KILLS; i++) {
                Kind kind = i % 50 == 45 ? large : small.get(random.nextInt(small.size()));
                accepted.put(api.submit(kind.model(), kind.fields()), kind);
            }
            workers.remove(random.nextInt(workers.size())).kill();
            workers.add(worker());
        }
        long wrong = accepted.entrySet().stream()
                .filter(entry -> !isRight(api, entry.getKey(), entry.getValue().truth()))
                .count();
        long restarted = count("SELECT count(*) FROM job WHERE attempt > 1");
        Report.header("Accepted", "Kills", "Restarted", "Most attempts", "Lost or wrong", "Stored twice");
        long twice = count("SELECT count(*) FROM job")
                - JOBS
                + count("SELECT count(*) FROM policy_chunk chunk JOIN job ON id = job_id WHERE chunk.run <> job.run");
        Report.row(accepted.size(), KILLS, restarted, count("SELECT max(attempt) FROM job"), wrong, twice);
        assertThat(wrong + twice).isZero();
    }

    private static boolean isRight(Api api, String id, Result truth) {
        JsonNode result = api.finish(id).path("result");
        return Math.abs(result.path("value").asDouble(Double.NaN) - truth.value()) <= 2e-6
                && (truth.states() == null
                        || api.get("/v1/jobs/" + id + "/policy").text().lines().count() == truth.states() + 1);
    }

    private void throughput(Api api) {
        String large = api.submit(Models.inventory(25, 100), "maxIterations: 1");
        api.finish(large);
        DoubleArrayList lookups = new DoubleArrayList();
        Report.header(
                "Small jobs",
                "Jobs per second",
                "Lookup under that load, median ms",
                "99th percentile, ms",
                "Commits per job",
                "Database bytes per job");
        for (int round = 0; round < 4; round++) {
            long commits = count("SELECT pg_current_xact_id()::text::bigint");
            long bytes = count("SELECT pg_database_size(current_database())");
            lookups.clear();
            double seconds = Report.seconds(() -> {
                CompletableFuture<?> clients = CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(
                                () -> IntStream.range(0, JOBS / CLIENTS)
                                        .forEach(i -> api.submit(Models.TAXICAB, "seed: 0")),
                                task -> new Thread(task).start()))
                        .limit(CLIENTS)
                        .toArray(CompletableFuture[]::new));
                while (!clients.isDone()
                        || count("SELECT count(*) FROM job WHERE status = 'queued' OR status = 'running'") > 0) {
                    lookups.add(ServiceSuite.lookUp(api, large, random));
                    LockSupport.parkNanos(50_000_000);
                }
                clients.join();
            });
            if (round == 3) {
                Report.row(
                        JOBS,
                        JOBS / seconds,
                        Report.median(lookups.toDoubleArray()),
                        Report.quantile(lookups.toDoubleArray(), 0.99),
                        (double) (count("SELECT pg_current_xact_id()::text::bigint") - commits) / JOBS,
                        (count("SELECT pg_database_size(current_database())") - bytes) / JOBS);
            }
        }
    }

    private long count(String query) {
        return connection.sql(query).query(Long.class).single();
    }
}
