package dev.sojourn.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Json;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.TestDatabase;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The jar under the image's command, with the environment of the image and of each Compose service. Only addresses and the compiler differ. */
class ContainerIT {
    @TempDir
    Path folder;

    private final TestDatabase database = TestDatabase.create();

    private ServiceProcess start(String service, int managementPort) throws IOException {
        String dockerfile = Files.readString(Path.of("Dockerfile")).replace("\\\n", " ");
        Function<String, String> instruction = name -> dockerfile
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .findFirst()
                .orElseThrow()
                .substring(name.length() + 1);
        List<String> command = Json.MAPPER
                .readTree(instruction.apply("ENTRYPOINT"))
                .valueStream()
                .map(JsonNode::asString)
                .dropWhile(word -> !word.equals("java"))
                .map(word -> word.equals("java")
                        ? ServiceProcess.java()
                        : word.equals("/app/sojourn.jar") ? ServiceProcess.jar() : word)
                .toList();
        Map<String, String> environment = new HashMap<>();
        Stream.of(instruction.apply("ENV").split("\\s+", -1))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> environment.put(pair[0], pair[1]));
        Requests.tree(Files.readString(Path.of("docker-compose.yml")))
                .get("services")
                .get(service)
                .get("environment")
                .forEachEntry((name, value) -> environment.put(
                        name,
                        value.asString()
                                .replaceFirst("\\$\\{POSTGRES_PASSWORD.*}", database.password())
                                .replaceFirst("\\$\\{SOJOURN_CLUSTER_ENABLED.*}", "true")
                                .replace("$$", "$")
                                .replaceFirst("\\$\\{SOJOURN_KEYS.*}", TestService.keyEntry("ann"))));
        Map.of(
                        "SPRING_DATASOURCE_URL",
                        database.url(),
                        "SPRING_DATASOURCE_USERNAME",
                        database.user(),
                        "SERVER_ADDRESS",
                        "127.0.0.1",
                        "MANAGEMENT_SERVER_PORT",
                        Integer.toString(managementPort))
                .forEach((name, value) ->
                        assertThat(environment.put(name, value)).as(name).isNotNull());
        environment.put("MANAGEMENT_SERVER_ADDRESS", "127.0.0.1");
        environment.put("HOSTNAME", "localhost");
        environment.put("SOJOURN_CLUSTER_PORT", "0");
        environment.put("_JAVA_OPTIONS", ServiceProcess.QUICK_START);
        return ServiceProcess.launch(folder, command, environment);
    }

    @Test
    void theImageKeepsItsBasesCertificateImportAndUploadsStayOutOfMemory() throws IOException {
        assertThat(Files.readString(Path.of("Dockerfile"))).contains("ENTRYPOINT [\"/__cacert_entrypoint.sh\", ");
        JsonNode api =
                Requests.tree(Files.readString(Path.of("docker-compose.yml"))).at("/services/api");
        assertThat(api.has("tmpfs")).isFalse();
        assertThat(api.get("volumes").valueStream().map(JsonNode::asString)).contains("/tmp");
    }

    @Test
    void anApiAndAWorkerSolveAJobTogether() throws IOException {
        int metrics = ServiceProcess.freePort();
        try (ServiceProcess node = start("api", metrics);
                ServiceProcess worker = start("worker", ServiceProcess.freePort())) {
            Api api = node.api().with("Authorization", "Bearer key-of-ann");
            String id = api.submit(Models.TAXICAB, "seed: 0");
            assertThat(api.finish(id).at("/result/value").asDouble()).isCloseTo(Models.TAXICAB_GAIN, within(1e-6));
            assertThat(node.api().get("/v1/jobs").status()).isEqualTo(401);
            assertThat(worker.api().get("/v1/jobs").text()).contains("This node is a worker");
            assertThat(Api.at(metrics).get("/actuator/prometheus").text()).contains("sojourn_queue_depth");
            assertThat(Api.at(metrics).get("/v1/jobs").status()).isEqualTo(404);
            assertThat(worker.log()).contains("Listening for workers at 127.0.0.1:");
            assertThat(node.log()).doesNotContain("Listening for workers");
            assertThat(worker.log()
                            .lines()
                            .filter(line -> line.contains("Started attempt"))
                            .map(Json.MAPPER::readTree))
                    .singleElement()
                    .satisfies(line -> assertThat(line.get("jobId").asString()).isEqualTo(id));
        }
    }
}
