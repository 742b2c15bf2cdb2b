package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.archive.PolicyExport;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Variable;
import dev.sojourn.process.DecisionProcess;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.exact.PolicyIteration;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Requests;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TruncationTest {
    private static final String QUEUES = """
        {kind: routing, arrivalRate: 1, servers: [{serviceRate: 1, holdingCost: 1, capacity: %1$d}, {serviceRate: 1.5, holdingCost: 3, capacity: %1$d}]}""";

    private static final String SMALL = QUEUES.formatted(120);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "auto | average",
                "value-iteration | average",
                "policy-iteration | average",
                "modified-policy-iteration | discounted, rate: 0.05",
                "time-aggregation | discounted, rate: 0.001",
                "linear-program | average",
                "evolutionary-random-policy-search | discounted, rate: 0.05"
            })
    void everySolverProvesBoundsForTheWholeModelFromAPartOfIt(String solver, String type) {
        String criterion = "criterion: {type: " + type + "}";
        Task.Outcome cut = Requests.run(
                Requests.model(SMALL),
                criterion + ", truncation: {levels: auto}, solver: {name: " + solver + "}",
                null);
        Result result = cut.result();
        double truth = Requests.run(SMALL, criterion + ", tolerance: 1e-9").value();
        double achieved = Requests.run(
                        Requests.model(SMALL),
                        criterion + ", tolerance: 1e-9, task: evaluate, policy: {jobId: JOB}",
                        cut.policy())
                .result()
                .value();

        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(result.approximate()).isFalse();
        assertThat(result.warnings()).isEmpty();
        assertThat(List.of(truth, achieved))
                .allSatisfy(value -> assertThat(value).isBetween(result.lower() - 1e-9, result.upper() + 1e-9));
        assertThat(Json.tree(result.details()).at("/optimised/x1/1").asInt()).isBetween(5, 60);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "truncation: {}",
                "truncation: {lyapunov: x1 + x2}",
                "solver: {name: time-aggregation, levels: auto}"
            })
    void aSpaceThatCannotBeListedGrowsUntilTheCutNoLongerMatters(String fields) {
        Result result = Requests.run(QUEUES.formatted(1_000_000_000), fields);

        assertThat(result.value()).isCloseTo(Requests.run(SMALL, "").value(), within(2e-6));
        assertThat(result.approximate()).isTrue();
        assertThat(result.upper()).isInfinite();
        assertThat((double) result.details().get("timeOnCut")).isLessThan(1e-8);
    }

    @Test
    void aRuleActsBeyondTheLevelsAndTheBoundsCoverWhatItLoses() {
        Task.Outcome cut = Requests.run(Requests.model(SMALL), "truncation: {levels: 1, beyond: {rule: greedy}}", null);
        Result result = cut.result();
        double achieved = Requests.run(Requests.model(SMALL), "task: evaluate, policy: {jobId: JOB}", cut.policy())
                .result()
                .value();

        assertThat(cut.policy().action(new int[] {50, 0})).containsExactly(0);
        assertThat(List.of(Requests.run(SMALL, "").value(), achieved))
                .allSatisfy(value -> assertThat(value).isBetween(result.lower() - 1e-6, result.upper() + 1e-6));
        assertThat(result.approximate()).isTrue();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("wider than the tolerance"));
    }

    /** The cheap states lie far off, behind dear ones, so no part around the start can know of them. */
    @Test
    void aTruncationThatMisleadsIsFoundOut() {
        Result result = Requests.run("""
            {kind: factored, variables: {x: {min: 0, max: 200}}, decisions: {step: {min: -1, max: 1}},
             cost: "x > 150 ? 0 : 1 + x", next: {x: "max(0, min(200, x + step))"}}""", "truncation: {}");

        assertThat(0.0).isBetween(result.lower(), result.upper());
        assertThat(result.upper()).isLessThan(1e-6);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("all of that was solved"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "truncation: {beyond: {rule: random}} | /truncation/beyond",
                "truncation: {lyapunov: x9} | x9",
                "truncation: {levels: 0} | /truncation/levels",
                "truncation: {}, criterion: {type: finite-horizon, horizon: 3} | criterion 'average' or",
                "truncation: {}, solver: {name: time-aggregation, levels: 2} | with 'levels' needs a choice in every state"
            })
    void wrongOptionsAreRefused(String fields, String expected) {
        assertThat(Requests.refusal(() -> Requests.run(SMALL, fields))).contains(expected);
    }

    @Test
    void aModelWithTooManyVariablesForABoxIsTruncatedByLevels() {
        Result result = Requests.run("""
                {kind: factored, variables: {"x[i in 1..14]": {min: 0, max: 4}}, random: {d: {binomial: [1, 0.3]}}, cost: "x[3]",
                 next: {"x[i in 1..3]": "i == 1 ? d : x[i - 1]"}}""", "truncation: {}");

        assertThat(0.3).isBetween(result.lower(), result.upper()).isCloseTo(result.value(), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{prove: false}", "{levels: 3}"})
    void aStateThatWasNotOptimisedIsMarkedAndHasNoValue(String truncation) throws IOException {
        String queue = """
                {kind: factored, variables: {n: {min: 0, max: 100}}, decisions: {fast: {min: 0, max: 1}}, costRate: n + 3 * fast,
                 events: [{rate: 1, when: n < 100, next: {n: n + 1}}, {rate: 0.8 + 1.2 * fast, when: n > 0, next: {n: n - 1}}]}""";
        StoredPolicy policy = StoredPolicy.inMemory(Requests.outcome("{model: " + queue
                        + ", criterion: {type: discounted, rate: 0.1}, truncation: " + truncation + "}")
                .policy());
        StringWriter csv = new StringWriter();
        new PolicyExport(policy).csv(csv, 0, 1);
        List<String> rows = csv.toString().lines().toList();

        assertThat(rows.get(0)).isEqualTo("n,fast,value,optimised");
        assertThat(rows.get(1)).matches("0,0,[\\d.]+,true");
        assertThat(rows.get(rows.size() - 1)).matches("\\d+,[01],,false");
    }

    @Test
    void muchTimeOnTheCutIsPointedOut() {
        String model = """
                {kind: factored, variables: {x: {min: 0, max: 200}}, random: {up: {binomial: [1, %s]}}, cost: x, next: {x: "max(0, min(200, x + 2 * up - 1))"}}""";
        String fields = "truncation: {levels: 3, prove: false}";

        assertThat(Requests.run(model.formatted(0.6), fields).warnings())
                .singleElement()
                .asString()
                .contains("on the cut");
        assertThat(Requests.run(model.formatted(0.2), fields).warnings()).isEmpty();
    }

    @Test
    void aLargeBoxOfEquationsIsSolvedInStages() {
        String model = """
                {kind: factored, variables: {a: {min: 0, max: 40000}, b: {min: 0, max: 40000}}, decisions: {k: {min: 0, max: 9}},
                 random: {u: {uniform: [0, 8]}, w: {uniform: [0, 8]}}, cost: 'a + 2 * b',
                 next: {a: 'max(0, min(40000, a + u - k))', b: 'max(0, min(40000, b + w - 9 + k))'}}""";
        DecisionProcess whole = DecisionProcess.of(Requests.model(model));
        Problem box = Problem.of(
                whole.within(new Grid(List.of(Variable.of("a", 0, 30), Variable.of("b", 0, 25)))),
                new Criterion.Discounted(0.9, null));
        Solution staged = new Auto().solve(box, Workspace.of(Run.unlimited()));

        assertThat(staged.notes().details().toString()).contains("STAGED");
        assertThat(staged.value())
                .isCloseTo(
                        new PolicyIteration()
                                .solve(box, Workspace.of(Run.unlimited()))
                                .value(),
                        within(2e-6));
    }
}
