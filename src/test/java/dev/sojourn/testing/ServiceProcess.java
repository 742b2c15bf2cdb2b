package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The packaged jar in a process of its own, started in a folder of its own. */
public final class ServiceProcess implements AutoCloseable {
    /** Leaves out the optimising compiler, which halves the work of starting. Not for the vector kernel. */
    public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private final Process process;
    private final Path log;
    private final Api api;
    private final Api health;

    private ServiceProcess(Path folder, List<String> command, Map<String, String> environment) throws IOException {
        int port = freePort();
        log = Files.createTempFile(folder, "service", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("SERVER_PORT", Integer.toString(port));
        builder.environment().putAll(environment);
        process = builder.start();
        api = Api.at(port);
        health = Api.at(Integer.parseInt(environment.getOrDefault("MANAGEMENT_SERVER_PORT", Integer.toString(port))));
    }

    /** Starts the process, without waiting for it. */
    public static ServiceProcess launch(Path folder, String... arguments) throws IOException {
        return launch(
                folder,
                Stream.concat(
                                Stream.of(java(), "-Xmx1g", "--add-modules", "jdk.incubator.vector", "-jar", jar()),
                                Stream.of(arguments))
                        .toList(),
                Map.of());
    }

    public static ServiceProcess launch(Path folder, List<String> command, Map<String, String> environment)
            throws IOException {
        return new ServiceProcess(folder, command, environment);
    }

    public static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    public static String jar() {
        return Path.of("target", "sojourn.jar").toAbsolutePath().toString();
    }

    /** The client, once the service answers. */
    public Api api() {
        await().atMost(Duration.ofMinutes(3))
                .pollDelay(Duration.ZERO)
                .ignoreExceptionsInstanceOf(UncheckedIOException.class)
                .until(() -> !process.isAlive()
                        || health.get("/actuator/health/readiness").status() == 200);
        assertThat(process.isAlive()).as(this::log).isTrue();
        return api;
    }

    public String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends a signal, such as {@code STOP}. */
    public void signal(String name) throws IOException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .onExit()
                        .join()
                        .exitValue())
                .isZero();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    public int awaitExit() {
        return process.onExit().orTimeout(90, TimeUnit.SECONDS).join().exitValue();
    }

    /** Asks the process to stop, as an operator would. */
    @Override
    public void close() {
        process.destroy();
        try {
            awaitExit();
        } finally {
            kill();
        }
    }
}
