package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Json;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.exact.PolicyIteration;
import dev.sojourn.solver.exact.ValueIteration;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Models on which simpler solvers go silently wrong, or never stop. */
class HardModelsTest {
    private static final Criterion UNTIL_LAST = new Criterion.Total("last");

    @ParameterizedTest
    @ValueSource(
            strings = {"auto", "value-iteration", "policy-iteration", "modified-policy-iteration", "time-aggregation"})
    void aPeriodicChainConverges(String solver) {
        Result result = Requests.run("""
                {kind: tabular, choices: [{state: a, action: go, cost: 1, to: {b: 1}},
                  {state: b, action: go, cost: 5, to: {c: 1}}, {state: c, action: go, cost: 0, to: {a: 1}}]}""", "solver: {name: " + solver + "}");
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(result.value()).isCloseTo(2, within(1e-6));
    }

    @Test
    void aMillionStatesInALineOverflowNoStack() {
        int states = 1_000_000;
        Solution straight = Requests.solve(Models.line(states, 1), UNTIL_LAST, new Auto());
        assertThat(straight.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(straight.value()).isEqualTo(states - 1);

        // Crossing from k to k + 1 takes 2 − (2/3)·3^−k steps, which sums to 2 per state less 1.
        Solution drifting = Requests.solve(Models.line(states, 0.75), UNTIL_LAST, new PolicyIteration());
        assertThat(drifting.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(2.0 * (states - 1) - 1)
                .isBetween(drifting.bounds().lower(), drifting.bounds().upper());
    }

    @Test
    void aToleranceThatDoublesCannotMeetEndsTheRun() {
        for (String criterion : List.of("{type: average}", "{type: discounted, discount: 0.99}")) {
            Result result = Requests.run(
                    Models.TAXICAB,
                    "tolerance: 0, relativeTolerance: 0, solver: {name: value-iteration}, criterion: " + criterion);
            assertThat(result.stopReason()).isEqualTo(StopReason.PRECISION_LIMIT);
            assertThat(result.upper() - result.lower()).isBetween(0.0, 1e-9);
        }
    }

    @Test
    void valueIterationHandsOverWhenItStalls() {
        Result result = Requests.run("""
                {kind: tabular, choices: [{state: a, action: go, cost: 0, to: {a: 0.9999999, b: 0.0000001}},
                  {state: b, action: go, cost: 4, to: {b: 0.9999997, a: 0.0000003}}, {state: b, action: back, cost: 1e8, to: {a: 1}}]}""", "solver: {name: value-iteration}");
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(result.value()).isCloseTo(1, within(1e-6));
        assertThat(result.warnings()).singleElement().asString().contains("policy-iteration took over");
    }

    @Test
    void aRelativeToleranceIsMetInAStateWhoseValueIsZero() {
        Result result = Requests.run(
                """
                {kind: tabular, choices: [{state: a, action: go, cost: 7, to: {a: 0.5, b: 0.5}}, {state: b, action: rest, to: {b: 1}}]}""", "criterion: {type: discounted, discount: 0.9}, tolerance: 0, relativeTolerance: 1e-9");
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(result.value()).isCloseTo(7 / 0.55, within(1e-8));
    }

    @Test
    void aCycleThatPaysForEverIsRefusedByName() {
        assertThat(Requests.refusal(() -> Requests.run("""
                {kind: tabular, labels: {end: [g]}, choices: [{state: s, action: loop, reward: 1, to: {s: 1}},
                  {state: s, action: leave, to: {g: 1}}, {state: g, action: stay, to: {g: 1}}]}""", "criterion: {type: total, until: end}")))
                .contains("cycle", "'s'", "discounted");
    }

    @Test
    void aSolverThatLacksTheCriterionIsRefusedWithThoseThatHaveIt() {
        assertThat(Requests.refusal(() -> Requests.run(
                        Models.TAXICAB,
                        "criterion: {type: finite-horizon, horizon: 3}, solver: {name: linear-program}")))
                .contains("/solver/name", "'linear-program'", "'finite-horizon'", "'auto', 'value-iteration'.");
    }

    @Test
    void theLinearProgramReportsItsOccupationMeasure() {
        Result result = Requests.run(Models.TAXICAB, "solver: {name: linear-program}");
        assertThat(result.warnings()).isEmpty();
        JsonNode inB = Json.tree(result.details()).at("/occupationMeasure/1");
        assertThat(inB.get("action").asString()).isEqualTo("stand");
        assertThat(inB.get("weight").asDouble()).isCloseTo(102.0 / 119, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "policy-iteration",
                "modified-policy-iteration",
                "evolutionary-policy-iteration",
                "evolutionary-random-policy-search"
            })
    void solversAgreeOnAModelTooDenseToEliminate(String name) {
        EnumerableModel model = Models.random(2500, 6, 5);
        Criterion criterion = new Criterion.Discounted(0.95, null);
        Solution solution = Requests.solve(model, criterion, Requests.bind("name: " + name, Solver.class));
        assertThat(solution.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(solution.notes().warnings()).isEmpty();
        assertThat(solution.value())
                .isCloseTo(
                        Requests.solve(model, criterion, new ValueIteration()).value(), within(2e-6));
    }

    @Test
    void aWarmStartSavesMostOfTheIterations() {
        String fields = "solver: {name: value-iteration}";
        PolicyTable earlier = Requests.run(Requests.model(Models.inventory(5, 15)), fields, null)
                .policy();
        EnumerableModel changed =
                Requests.model(Models.inventory(5, 15).replace("productionRate: 8", "productionRate: 8.00001"));
        Result cold = Requests.run(changed, fields, null).result();
        Result warm = Requests.run(changed, fields + ", warmStart: {jobId: JOB}", earlier)
                .result();
        assertThat(warm.value()).isCloseTo(cold.value(), within(2e-6));
        assertThat(warm.iterations()).isLessThan(cold.iterations() / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "value-iteration", "policy-iteration", "modified-policy-iteration"})
    void aCycleOfMeanZeroInContinuousTimeIsLevelled(String solver) {
        Result result = Requests.run("""
                {kind: tabular, choices: [{state: a, action: on, cost: 2, rates: {d: 1}}, {state: a, action: round, cost: -1, rates: {b: 1}},
                  {state: b, action: back, cost: 1, rates: {a: 2}}, {state: b, action: stay, cost: 0, rates: {b: 2}},
                  {state: c, action: on, cost: 0, rates: {f: 10}},
                  {state: d, action: round, cost: -1, rates: {c: 0.25}}, {state: d, action: out, cost: 2, rates: {end: 1}},
                  {state: e, action: back, cost: 1, rates: {b: 2}}, {state: e, action: round, cost: 0, rates: {c: 2}},
                  {state: f, action: on, cost: 0, rates: {e: 0.25}}, {state: end, action: stay, cost: 0, rates: {end: 1}}]}""", "criterion: {type: total, until: end}, solver: {name: " + solver + "}");

        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(4.0).isBetween(result.lower(), result.upper());
    }

    /** A policy can put off the one-way door for 10^40 steps, but not for ever, so only what lies behind it counts. */
    @ParameterizedTest
    @CsvSource({"auto, 1", "policy-iteration, 1", "value-iteration, 1", "auto, 0"})
    void transientStatesInWhichAPolicyCanLingerLeaveTheGainAlone(String solver, int choices) {
        Result result = Requests.run("""
                {kind: factored, variables: {x: {min: 0, max: 45}}, decisions: {a: {min: 0, max: %d}}, random: {up: {binomial: [1, 0.1 + 0.8 * a]}},
                 cost: "x < 44 ? x %% 3 : x - 40", next: {x: "x >= 44 ? 89 - x : max(0, x + 2 * up - 1)"}}""".formatted(choices), "solver: {name: " + solver + "}");

        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(4.5).isBetween(result.lower(), result.upper());
    }
}
