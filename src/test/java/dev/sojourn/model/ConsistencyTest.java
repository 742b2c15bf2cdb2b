package dev.sojourn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.planner.Replications;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The one test that every enumerable kind passes: its simulator and its list of outcomes are the same process. */
class ConsistencyTest {
    static Stream<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.matches(".*\\.(json|yaml)"))
                    .filter(name -> !name.matches("(learn|parts)\\.yaml")) // Their models are too large to solve.
                    .filter(name -> Requests.anyModel(Models.example(name)) instanceof EnumerableModel)
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void aSimulatedPolicyEarnsItsProvenValue(String file) {
        EnumerableModel model = Requests.model(Models.example(file));
        String criterion = "criterion: {type: discounted, rate: 0.1}";
        Task.Outcome solved = Requests.run(model, criterion, null);
        Replications.PolicyOutcome simulated = Requests.run(
                        model,
                        criterion + ", task: simulate, replications: 1000, policy: {jobId: JOB}",
                        solved.policy())
                .result()
                .policies()
                .get(0);
        assertThat(simulated.mean()).isCloseTo(solved.result().value(), within(2 * simulated.halfWidth() + 1e-4));
        assertThat(simulated.halfWidth()).isLessThanOrEqualTo(0.15 * Math.abs(simulated.mean()));
    }
}
