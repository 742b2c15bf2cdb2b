package dev.sojourn.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Runs other programs. */
public final class Commands {
    private Commands() {}

    /** Skips the test, with a message, unless these programs are on the path. */
    public static void assumeInstalled(String... programs) {
        List<String> missing = Stream.of(programs)
                .filter(program -> Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .noneMatch(folder -> Files.isExecutable(Path.of(folder, program))))
                .toList();
        if (!missing.isEmpty()) {
            System.err.println("Skipping a check, as it needs " + missing + ". .ci/run shows how to install them.");
        }
        Assumptions.assumeTrue(missing.isEmpty(), missing + " are not installed");
    }

    /** Runs a command in the project's folder, requires it to succeed, and returns all that it printed. */
    public static String run(Map<String, String> environment, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.onExit().join().exitValue()).as(output).isZero();
        return output;
    }
}
