package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An API node in this JVM, and worker processes that form a cluster on loopback. */
public final class WorkerCluster implements AutoCloseable {
    private final Path folder;
    private final List<String> command;
    private final TestService node;
    private final List<ServiceProcess> started = new ArrayList<>();

    /** @param java the command up to the service's own arguments */
    public WorkerCluster(Path folder, List<String> java, String... settings) {
        this.folder = folder;
        this.node = TestService.start("--sojourn.role=api");
        this.command = Stream.of(
                        java,
                        List.of(node.database().arguments(settings)),
                        List.of("--sojourn.role=worker", "--sojourn.cluster.enabled=true", "--sojourn.cluster.port=0"))
                .flatMap(List::stream)
                .toList();
    }

    public Api api() {
        return node.api();
    }

    public TestDatabase database() {
        return node.database();
    }

    public List<ServiceProcess> live() {
        return started.stream().filter(ServiceProcess::isAlive).toList();
    }

    /** Starts workers until there are at least so many, and waits until each sees all the others. */
    public WorkerCluster atLeast(int count) throws IOException {
        while (live().size() < count) {
            started.add(ServiceProcess.launch(folder, command, Map.of()));
        }
        live().forEach(ServiceProcess::api);
        await().atMost(Duration.ofSeconds(90))
                .untilAsserted(() -> assertThat(live())
                        .allSatisfy(worker -> assertThat(
                                        worker.log().lines().filter(line -> line.contains("Workers in the cluster")))
                                .last()
                                .asString()
                                .endsWith(": " + live().size())));
        await().atMost(Duration.ofSeconds(30))
                .until(() -> database()
                                .jdbc()
                                .sql("SELECT count(*) FROM cluster_member")
                                .query(Long.class)
                                .single()
                        == live().size());
        return this;
    }

    /** The lines that all workers, the dead too, have logged about a job. */
    public Stream<String> logged(String id, String text) {
        return started.stream().flatMap(worker -> lines(worker, id, text));
    }

    /** A live worker that has logged some text about a job, once there is one. */
    public ServiceProcess thatLogged(String id, String text) {
        return await().atMost(Duration.ofSeconds(90))
                .until(
                        () -> live().stream()
                                .filter(worker ->
                                        lines(worker, id, text).findAny().isPresent())
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private static Stream<String> lines(ServiceProcess worker, String id, String text) {
        return worker.log().lines().filter(line -> line.contains(id) && line.contains(text));
    }

    @Override
    public void close() {
        started.forEach(ServiceProcess::kill);
        node.close();
    }
}
