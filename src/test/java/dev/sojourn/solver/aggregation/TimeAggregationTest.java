package dev.sojourn.solver.aggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.archive.FittedPolicy;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Faults;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeAggregationTest {
    private static final String INVENTORY = Models.inventory(5, 14);
    private static final double GAIN = Requests.run(INVENTORY, "solver: {name: policy-iteration}, tolerance: 1e-9")
            .value();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "partition: auto",
                "partition: smallest-variable, innerIterations: 0",
                "partition: smallest-variable, order: [2, 0], focus: {x1: [-3, 3], x2: [-3, 3]}",
                "partition: sum, cuts: [-20, -5], order: auto",
                "partition: absolute-sum, cuts: [10, 20], innerIterations: 5",
                "partition: lyapunov",
                "partition: none, focus: {x3: [0, 0]}"
            })
    void everyVariantFindsTheGainByItself(String options) {
        Result result = Requests.run(INVENTORY, "solver: {name: time-aggregation, " + options + "}");
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(GAIN).isBetween(result.lower() - 1e-9, result.upper() + 1e-9);
        assertThat(result.warnings()).isEmpty();
    }

    /** Sweeps need tens of thousands of iterations here. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "partition: auto",
                "partition: sum, cuts: [30, 70]",
                "partition: sum, cuts: [30, 70], innerIterations: 0",
                "partition: smallest-variable, order: [1, 0, 1]",
                "partition: lyapunov, order: auto",
                "focus: {first: [0, 3], second: [0, 3]}"
            })
    void aSlowlyMixingModelTakesAFewRoundsUnderEitherCriterion(String options) {
        for (String criterion : List.of("criterion: {type: average}", "criterion: {type: discounted, rate: 1e-4}")) {
            Result result = Requests.run(
                    Models.tandem(60, 0.97),
                    criterion + ", maxIterations: 25, solver: {name: time-aggregation, " + options + "}");
            Result swept =
                    Requests.run(Models.tandem(60, 0.97), criterion + ", solver: {name: modified-policy-iteration}");

            assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
            assertThat(result.details()).containsEntry("interiors", "eliminated");
            assertThat(result.value())
                    .isBetween(
                            swept.lower() - result.upper() + result.lower(),
                            swept.upper() + result.upper() - result.lower());
        }
    }

    /** Value iteration needs 1,390 sweeps. */
    @ParameterizedTest
    @ValueSource(strings = {"criterion: {type: average}", "criterion: {type: discounted, rate: 0.01}"})
    void interiorsThatAreTooLargeToEliminateAreSwept(String criterion) {
        Result result = Requests.run(
                Models.inventory(10, 30), criterion + ", maxIterations: 100, solver: {name: time-aggregation}");

        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(result.details()).containsEntry("interiors", "swept");
    }

    @Test
    void aBlockThatIsNamedAgainIsImprovedAgain() {
        Function<String, Long> rounds = order -> Requests.run(
                        Models.tandem(40, 0.97),
                        "solver: {name: time-aggregation, partition: smallest-variable, order: " + order + "}")
                .iterations();

        assertThat(rounds.apply("[0, 1, 0, 1, 0, 1, 0, 1]")).isLessThan(rounds.apply("[0, 1]"));
    }

    @Test
    void autoTurnsToLinearSolvesOnlyWhereSweepsAreSlow() {
        Result slow = Requests.run(Models.tandem(100, 0.99), "maxIterations: 80");

        assertThat(slow.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(slow.solver()).isEqualTo("policy-iteration");
        assertThat(slow.warnings()).isEmpty();
        assertThat(Requests.run(Models.inventory(10, 30), "").solver()).isEqualTo("value-iteration");
    }

    @Test
    void blocksAndFrontierAreCounted() {
        Result result = Requests.run(
                "{kind: routing, arrivalRate: 1, servers: [{serviceRate: 2, holdingCost: 1, capacity: 9}]}",
                "solver: {name: time-aggregation, partition: sum, cuts: [3, 7]}");
        assertThat(result.details())
                .containsEntry("blockSizes", List.of(3, 4, 3))
                .containsEntry("frontierStates", 4);
    }

    @Test
    void truncationMatchesTheThesisWithoutListingTheSpace() {
        Task.Outcome outcome = Requests.run(
                Requests.model(Models.routing(1, 1_000_000)), "solver: {name: time-aggregation, levels: 3}", null);
        Result result = outcome.result();
        assertThat(result.value()).isCloseTo(3.00022, within(1e-5));
        assertThat(result.approximate()).isTrue();
        assertThat(result.upper()).isInfinite();
        assertThat(result.states()).isEqualTo(21 * 21 * 21 + 3 * 21 * 21);
        assertThat((double) result.details().get("timeOnCut")).isBetween(0.0, 1e-9);

        int[] action = new int[1];
        new FittedPolicy(
                        StoredPolicy.inMemory(outcome.policy()),
                        Requests.model(Models.routing(1, 1_000_000)),
                        new Faults())
                .choose(0, Requests.at(Requests.model(Models.routing(1, 1_000_000)), 50_000, 0, 50_000), action);
        assertThat(action).as("the empty server").containsExactly(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "partition: sum | /solver/cuts",
                "partition: sum, cuts: [3, 3] | rising",
                "cuts: [1] | Remove it",
                "focus: {x9: [0, 1]} | 'x9'",
                "focus: {x1: [2]} | [lowest, highest]",
                "partition: smallest-variable, order: [3] | blocks 0 to 2",
                "partition: none, levels: 2 | lyapunov"
            })
    void wrongOptionsAreRefused(String options, String expected) {
        assertThat(Requests.refusal(() -> Requests.run(INVENTORY, "solver: {name: time-aggregation, " + options + "}")))
                .contains(expected);
    }
}
