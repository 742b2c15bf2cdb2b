package dev.sojourn.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Json;
import dev.sojourn.library.LearnedPolicy;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Commands;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What the README and the manual tell a newcomer to type. */
class ManualTest {
    private final Api api = TestService.shared().api();

    private static Stream<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of(page)))
                .results()
                .map(block -> block.group(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/admission.md",
                "docs/dispatch.md",
                "docs/setup-production.md",
                "docs/server-pool.md",
                "docs/stock-and-maintenance.md"
            })
    void theRequestsOfAPageRun(String page) throws IOException {
        List<String> requests = blocks(page, "sh")
                .flatMap(String::lines)
                .filter(line -> line.startsWith("curl"))
                .toList();
        assertThat(requests).isNotEmpty();
        String id = "";
        for (String request : requests) {
            String reply = Commands.run(
                    Map.of("ID", id), "sh", "-c", request.replace("localhost:8080", api.base()) + " --fail-with-body");
            if (request.contains("$ID")) {
                assertThat(reply).contains("worn", "repair");
            } else {
                id = Json.MAPPER.readTree(reply).get("id").asString();
                assertThat(api.finish(id).get("status").asString()).isEqualTo("succeeded");
            }
        }
    }

    @Test
    void theTutorialsRepliesAreTrueAndItsOptimumBeatsItsRule() throws IOException {
        List<String> steps = blocks("docs/modelling.md", "yaml").toList();
        List<JsonNode> replies =
                blocks("docs/modelling.md", "json").map(Json.MAPPER::readTree).toList();
        double optimum = Requests.outcome(steps.get(0)).result().value();
        double rule = Requests.outcome(steps.get(0) + steps.get(1)).result().value();
        assertThat(optimum)
                .isLessThan(0.75 * rule)
                .isCloseTo(replies.get(0).at("/result/value").asDouble(), within(2e-6));
        assertThat(rule).isCloseTo(replies.get(2).at("/result/value").asDouble(), within(2e-6));
    }

    @Test
    void theWayFromEquationsToAServedNameRunsAndPrintsWhatThePageSays(@TempDir Path folder) throws IOException {
        Commands.assumeInstalled("jq");
        String page = "docs/from-equations-to-a-decision.md";
        String script = blocks(page, "sh").collect(Collectors.joining()).replace("localhost:8080", api.base());
        String[] quoted = {
            "3.88104", "If stock is 3 or less, set order to 21 - stock", "{\"order\":19}", "\"version\":1"
        };

        assertThat(Commands.run(Map.of("FOLDER", folder.toString()), "sh", "-ec", "cd \"$FOLDER\"\n" + script))
                .contains(quoted);
        assertThat(Files.readString(Path.of(page))).contains(quoted);
    }

    @Test
    @org.junit.jupiter.api.Tag("slow")
    void theWayFromTooManyStatesToAServedPolicyRunsAndPrintsWhatThePageSays(@TempDir Path folder) throws IOException {
        Commands.assumeInstalled("jq");
        String page = "docs/too-many-states.md";
        // Counted work gives the same result on a machine of any speed.
        String script = blocks(page, "sh")
                .collect(Collectors.joining())
                .replace("localhost:8080", api.base())
                .replace("timeLimitSeconds: 10", "maxIterations: 200")
                .replace("timeLimitSeconds: 15", "maxIterations: 900")
                .replace("timeLimitSeconds: 20", "maxIterations: 5");
        String[] quoted = {
            "The model has 578,739,249 states",
            "\"cap\":5",
            "\"policy\":\"learned\"",
            "{\"order\":0}",
            "\"lower\":26.97",
            "\"budget 1\":4.65"
        };

        assertThat(Commands.run(Map.of("FOLDER", folder.toString()), "sh", "-ec", "cd \"$FOLDER\"\n" + script))
                .contains(quoted)
                .containsPattern("(?s)\"value\":7\\.(5[5-9]|6).*\"value\":7\\.(4[5-9]|5)")
                .containsPattern("\"value\":27\\.[3-7]\\d*,\"gap\":0\\.0[12]");
        assertThat(Files.readString(Path.of(page))).contains(quoted);
        assertThat(LearnedPolicy.load(folder.resolve("policy.json")).variables())
                .hasSize(8);
    }

    @Test
    void thePythonScriptSavesAPolicy(@TempDir Path folder) throws IOException {
        Path policy = folder.resolve("policy.csv");
        assertThat(Commands.run(
                        Map.of("SOJOURN_URL", api.base()),
                        "python3",
                        "examples/solve.py",
                        "examples/routing.json",
                        policy.toString()))
                .contains("100%", "converged");
        assertThat(Files.readAllLines(policy)).hasSize(1 + 41 * 41);
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        try (Stream<Path> manual = Files.list(Path.of("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")),
                            manual.filter(file -> file.toString().endsWith(".md")))
                    .toList()) {
                for (var link : Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)")
                        .matcher(Files.readString(page))
                        .results()
                        .toList()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    assertThat(target).as("a link in " + page).exists();
                    if (link.group(2) != null) {
                        assertThat(Files.readString(target)
                                        .toLowerCase(Locale.ROOT)
                                        .replace(' ', '-'))
                                .as("a link in " + page)
                                .contains("#-" + link.group(2) + "\n");
                    }
                }
            }
        }
    }
}
