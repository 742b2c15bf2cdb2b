package dev.sojourn.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.input.Union;
import dev.sojourn.model.ModelKinds;
import dev.sojourn.planner.Planner;
import dev.sojourn.testing.Oversized;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every task, kind and solver, on an input that would run for minutes. The limit here only tells a loop that listens from
 * one that does not; the benchmark has the real delays.
 */
@org.junit.jupiter.api.Tag("slow")
class InterruptionIT {
    @ParameterizedTest(name = "{0}")
    @MethodSource("dev.sojourn.testing.Oversized#jobs")
    void aCancelAndATimeLimitAreObeyed(String name, String job) {
        assertThat(Oversized.secondsToStop(job, true)).isLessThan(8);
        assertThat(Oversized.secondsToStop(job, false)).isLessThan(8);
    }

    @Test
    void noKindSolverOrPlannerIsLeftOut() {
        assertThat(Oversized.all().values().toString())
                .contains(Stream.of(
                                ModelKinds.ALL.members(),
                                Registry.SOLVERS.members(),
                                Registry.POLICIES.members().stream()
                                        .filter(Planner.class::isAssignableFrom)
                                        .toList())
                        .flatMap(List::stream)
                        .map(Union::tagOf)
                        .toList());
    }
}
