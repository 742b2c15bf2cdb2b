package dev.sojourn.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.testing.Commands;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.TestService;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generates a Java client from the committed document, and solves a model through its types. */
@org.junit.jupiter.api.Tag("slow")
class GeneratedClientIT {
    private static final String PROGRAM = """
            import org.openapitools.client.*;
            import org.openapitools.client.api.*;
            import org.openapitools.client.model.*;

            public class Solve {
                public static void main(String[] arguments) throws Exception {
                    ApiClient client = new ApiClient();
                    client.updateBaseUri(arguments[0]);
                    RoutingDefinition queue = new RoutingDefinition().arrivalRate(3.0)
                            .addServersItem(new Server().serviceRate(4.0).holdingCost(2.0).capacity(200));
                    JobRequest request = new JobRequest().model(new ModelDefinition(queue))
                            .criterion(new Criterion(new Average())).solver(new Solver(new PolicyIteration()));
                    Job job = new JobApi(client).createJob(request, "wait=60", null);
                    Lookup states = new Lookup().addStatesItem(java.util.Map.of("x1", 200));
                    System.out.println(job.getResult().getValue().getDouble());
                    System.out.println(new PolicyApi(client).lookUpPolicy(job.getId(), states).getDecisions().get(0).getAction());
                }
            }""";

    @Test
    void aGeneratedClientSolvesAModel(@TempDir Path folder) throws IOException {
        Commands.run(
                Map.of(),
                ServiceProcess.java(),
                ServiceProcess.QUICK_START,
                "-jar",
                "target/dependency/openapi-generator-cli.jar",
                "generate",
                "-i",
                "openapi/sojourn.yaml",
                "-g",
                "java",
                "-o",
                folder.toString(),
                "--library",
                "native",
                "--global-property",
                "skipFormModel=false",
                "--additional-properties",
                "openApiNullable=false,useJakartaEe=true,useOneOfDiscriminatorLookup=true");
        Files.writeString(folder.resolve("src/main/java/Solve.java"), PROGRAM);
        String classes = Files.createDirectory(folder.resolve("classes")).toString();
        String classPath = classes + File.pathSeparator + System.getProperty("java.class.path");
        ByteArrayOutputStream complaints = new ByteArrayOutputStream();
        try (Stream<Path> files = Files.walk(folder.resolve("src/main/java"))) {
            String[] arguments = Stream.concat(
                            Stream.of("-proc:none", "-cp", classPath, "-d", classes),
                            files.map(Path::toString).filter(name -> name.endsWith(".java")))
                    .toArray(String[]::new);
            assertThat(javax.tools.ToolProvider.getSystemJavaCompiler().run(null, complaints, complaints, arguments))
                    .as(() -> complaints.toString(UTF_8))
                    .isZero();
        }
        List<String> printed = Commands.run(
                        Map.of(),
                        ServiceProcess.java(),
                        "-cp",
                        classPath,
                        "Solve",
                        TestService.shared().api().base())
                .lines()
                .toList();
        assertThat(Double.parseDouble(printed.get(0))).isCloseTo(6, within(1e-6));
        assertThat(printed.get(1)).isEqualTo("reject");
    }
}
