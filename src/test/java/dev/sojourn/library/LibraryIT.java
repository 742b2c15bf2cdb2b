package dev.sojourn.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Commands;
import dev.sojourn.testing.ServiceProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs the library in a repository of its own, and builds the manual's program against it with Maven, under Spring Boot 3's versions. */
@Tag("slow")
class LibraryIT {
    /** Runs every example, and a faulty job, through the library. */
    private static final String JOBS = """
            import dev.sojourn.library.Mdp;
            import java.nio.file.*;

            public class Jobs {
                public static void main(String[] arguments) throws Exception {
                    for (Path file : Files.newDirectoryStream(Path.of("examples"), "*.{json,yaml}")) {
                        System.out.println(file + " " + Mdp.run(Files.readString(file)).result());
                    }
                    try {
                        Mdp.run("{model: {kind: arrays, transitions: [[[1]]], costs: [1]}, tolerance: true}");
                    } catch (dev.sojourn.input.InvalidInputException refusal) {
                        System.out.println(refusal.getMessage());
                    }
                }
            }""";

    private static String block(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("docs", "java.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }

    private static void maven(Path repository, String... arguments) throws IOException {
        Commands.run(
                Map.of(),
                Stream.concat(
                                Stream.of(
                                        "./mvnw",
                                        "-B",
                                        "-q",
                                        "-Dmaven.repo.local=" + repository,
                                        "-Dmaven.repo.local.tail=" + System.getProperty("localRepository")),
                                Stream.of(arguments))
                        .toArray(String[]::new));
    }

    @Test
    void aSeparateProjectSolvesAModelWithoutSpringOrADatabase(@TempDir Path folder) throws IOException {
        Path repository = folder.resolve("repository");
        Files.writeString(
                Files.createDirectories(folder.resolve("src/main/java")).resolve("Machine.java"), block("java"));
        Files.writeString(folder.resolve("src/main/java/Jobs.java"), JOBS);
        Path pom = Files.writeString(folder.resolve("pom.xml"), """
            <project>
              <modelVersion>4.0.0</modelVersion>
              <groupId>example</groupId><artifactId>machine</artifactId><version>1</version>
              <properties><maven.compiler.release>17</maven.compiler.release></properties>
              <dependencyManagement><dependencies><dependency>
                <groupId>org.springframework.boot</groupId><artifactId>spring-boot-dependencies</artifactId><version>3.5.6</version>
                <type>pom</type><scope>import</scope>
              </dependency></dependencies></dependencyManagement>
              <dependencies>%s</dependencies>
            </project>""".formatted(block("xml")));

        maven(
                repository,
                "install:install-file",
                "-DpomFile=pom.xml",
                "-Dfile=target/sojourn-library.jar",
                "-Dclassifier=library");
        maven(
                repository,
                "-f",
                pom.toString(),
                "compile",
                "dependency:build-classpath",
                "-Dmdep.outputFile=" + folder.resolve("classpath"));
        String classPath = Files.readString(folder.resolve("classpath"));

        assertThat(classPath)
                .doesNotContain("spring", "postgres", "flyway", "tomcat", "micrometer", "scheduler", "webjars");
        assertThat(Commands.run(
                        Map.of(),
                        ServiceProcess.java(),
                        "-cp",
                        folder.resolve("target/classes") + File.pathSeparator + classPath,
                        "Machine"))
                .contains(block("text").strip());
        assertThat(classPath).contains("jackson-annotations-2.19");
        assertThat(Commands.run(
                        Map.of(),
                        ServiceProcess.java(),
                        "-cp",
                        folder.resolve("target/classes") + File.pathSeparator + classPath,
                        "Jobs"))
                .contains("machine.json Result[stopReason=CONVERGED", "explain.yaml Result", "Expected a number");
        try (JarFile sources = new JarFile("target/sojourn-sources.jar");
                JarFile library = new JarFile("target/sojourn-library.jar");
                JarFile service = new JarFile(ServiceProcess.jar())) {
            assertThat(sources.getEntry("dev/sojourn/library/Mdp.java")).isNotNull();
            assertThat(library.stream().map(JarEntry::getName))
                    .noneMatch(name -> name.contains("/service/") || name.startsWith("application"));
            assertThat(service.getManifest().getMainAttributes().getValue("Enable-Native-Access"))
                    .isEqualTo("ALL-UNNAMED");
        }
    }
}
