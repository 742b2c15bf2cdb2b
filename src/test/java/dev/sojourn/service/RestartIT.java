package dev.sojourn.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.service.database.EmbeddedDatabase;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.DriverManager;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** The jar with its embedded database, as a newcomer runs it. */
@org.junit.jupiter.api.Tag("slow")
class RestartIT {
    @Test
    void aKilledServiceFinishesItsJobAndKeepsEarlierResults(@TempDir Path folder) throws IOException {
        String earlier;
        String policy;
        String interrupted;
        try (ServiceProcess first = ServiceProcess.launch(folder, "--sojourn.data-dir=data with spaces")) {
            Api api = first.api();
            earlier = api.submit(Models.TAXICAB, "seed: 0");
            api.finish(earlier);
            policy = api.get("/v1/jobs/" + earlier + "/policy").text();
            assertThat(api.get("/actuator/info").text()).contains("\"kernel\":\"vector");
            checkHardening(folder.resolve("data with spaces"));
            try (ServiceProcess rival = ServiceProcess.launch(folder, "--sojourn.data-dir=data with spaces")) {
                assertThat(rival.awaitExit()).isNotZero();
                assertThat(rival.log()).contains("Another Sojourn is running");
            }
            interrupted = api.submit(Models.inventory(25, 100), "solver: {name: auto}");
            api.awaitIteration(interrupted, 2);
            first.kill();
        }
        try (ServiceProcess second = ServiceProcess.launch(folder, "--sojourn.data-dir=data with spaces")) {
            Api api = second.api();
            JsonNode job = api.finish(interrupted);
            assertThat(job.get("attempt").asInt()).isEqualTo(2);
            assertThat(job.at("/result/value").asDouble()).isCloseTo(3.40952, within(5e-6));
            try (BufferedReader rows = new BufferedReader(new InputStreamReader(
                    api.open("/v1/jobs/" + interrupted + "/policy").body(), UTF_8))) {
                assertThat(rows.lines().count()).isEqualTo(1 + 2_000_376);
            }
            assertThat(api.get("/v1/jobs/" + earlier + "/policy").text()).isEqualTo(policy);
        }
        assertThat(folder.resolve("data with spaces/cluster/postmaster.pid")).doesNotExist();
    }

    private static void checkHardening(Path data) throws IOException {
        String url = "jdbc:postgresql://127.0.0.1:"
                + Files.readAllLines(data.resolve("cluster/postmaster.pid")).get(3) + "/postgres";
        assertThatThrownBy(() -> DriverManager.getConnection(url, EmbeddedDatabase.USER, "guess"))
                .hasMessageContaining("password");
        JdbcClient jdbc =
                new TestDatabase(url, EmbeddedDatabase.USER, Files.readString(data.resolve("password"))).jdbc();
        assertThat(Stream.of(
                                "fsync",
                                "synchronous_commit",
                                "listen_addresses",
                                "unix_socket_directories",
                                "server_version")
                        .map(setting ->
                                jdbc.sql("SHOW " + setting).query(String.class).single()))
                .containsExactly("on", "on", "127.0.0.1", "", "18.4");
        assertThat(data.resolve("postgres-18.4")).isDirectory();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve("password"))))
                .isEqualTo("rw-------");
    }
}
