package dev.sojourn.model.factored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Model;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Indexes, named values, the further distributions, the stage, and what a job may change. */
class LanguageTest {
    private static final String ONE = "{kind: factored, variables: {x: {min: 0, max: 0}}, ";

    private static double mean(String random, String payoff) {
        return Requests.run(ONE + "random: {" + random + "}, cost: '" + payoff + "'}", "seed: 0")
                .value();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "d: {negativeBinomial: [2.5, 0.25]}|d|7.5",
                "d: {negativeBinomial: [2.5, 0.25]}|(d - 7.5) * (d - 7.5)|30",
                "d: {geometric: 3}|d == 0 ? 1 : 0|0.25",
                "d: {geometric: 3, max: 1}|d|0.75",
                "d: {normal: [-40, 5]}|(d + 40) * (d + 40)|25.0833333333",
                "d: {normal: [0, 1], min: 0}|d == 0 ? 1 : 0|0.6914624613",
                "d: {gamma: [1, 2]}|d > 0 ? 1 : 0|0.7788007831",
                "d: {uniform: [1, 4], min: 2, max: 3}|d|2.5",
                "n: {poisson: 6}, d: {binomial: [n, 0.25]}|d == 0 ? 1 : 0|0.2231301601",
                "n: {poisson: 6}, d: {binomial: [n, 0.25]}|d * (n - d) + d|8.25"
            })
    void aDistributionHasItsTextbookMoments(String random, String payoff, double truth) {
        assertThat(mean(random, payoff)).isCloseTo(truth, within(1e-6));
    }

    @Test
    void aSimulationDrawsChainedValuesAsTheyAreListed() {
        Result result = Requests.run(
                ONE + "random: {n: {poisson: 6}, d: {binomial: [n, 0.25]}}, cost: d * (n - d)}",
                "task: simulate, policy: {rule: random}, horizon: 500");
        assertThat(result.value())
                .isCloseTo(6.75, within(2 * result.policies().get(0).halfWidth()));
    }

    /** Zipkin has 4.40 and 4.73, and the rest are those of the same models written out entry by entry. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lost-sales|constants: {lead: 2, top: 18}|4.3952951|listed",
                "lost-sales|seed: 0|4.7285255|staged",
                "perishable|criterion: {type: discounted, discount: 0.99}|1510.4700565|listed",
                "maintenance|seed: 0|0.4107141|staged"
            })
    void theIndexedExamplesHaveTheirKnownValues(String example, String fields, double truth, String operator) {
        Result result = Requests.run(Models.example(example + ".yaml"), fields);
        assertThat(result.value()).isCloseTo(truth, within(2e-6));
        assertThat(Json.tree(result.details()).at("/structure/operator").asString())
                .isEqualTo(operator);
    }

    @Test
    void outcomesThatAreTooManyToListAreTakenInStages() {
        Result result = Requests.run("""
                {kind: factored, variables: {'x[i in 1..5]': {min: 0, max: 3}}, random: {'d[i in 1..5]': {uniform: [0, 39]}},
                 cost: 'sum(i in 1..5, x[i])', next: {'x[i in 1..5]': '(x[i] + d[i]) % 4'}}""", "task: evaluate, policy: {rule: greedy}");
        assertThat(result.value()).isCloseTo(7.5, within(1e-6));
        assertThat(result.measures().get("x[5]")).isCloseTo(1.5, within(1e-9));
    }

    @Test
    void namedValuesAreShownByName() {
        String model = """
                {kind: factored, variables: {season: {values: [wet, dry], initial: dry}}, decisions: {wear: {values: [coat, hat]}},
                 cost: '(season == wet) == (wear == coat) ? 0 : 1', next: {season: 'season == wet ? dry : wet'}}""";
        assertThat(Requests.run(model, "task: decide, state: {season: dry}, policy: {rule: greedy}")
                        .action())
                .isEqualTo(Map.of("wear", "hat"));
        assertThat(Requests.run(model, "criterion: {type: reach, target: season == wet, horizon: 0}")
                        .value())
                .isZero();
    }

    @Test
    void eventsMayBeIndexed() {
        assertThat(Requests.run("""
                {kind: factored, variables: {'up[i in 1..2]': {min: 0, max: 1}}, costRate: 'min(i in 1..2, up[i])',
                 events: [{for: i in 1..2, rate: 'up[i] == 1 ? 1 : i', next: {'up[i]': '1 - up[i]'}}]}""", "seed: 0").value()).isCloseTo(1.0 / 2 * 2 / 3, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed: 0",
                "task: evaluate, policy: {rule: most}",
                "task: simulate, policy: {rule: most}",
                "task: simulate, policy: {planner: rollout}, replications: 2"
            })
    void theStageMayBeRead(String task) {
        String model =
                ONE + "decisions: {u: {min: stage, max: 2 * stage}}, reward: u * stage, rules: {most: {u: 2 * stage}}}";
        assertThat(Requests.run(model, task + ", criterion: {type: finite-horizon, horizon: 4}")
                        .value())
                .isCloseTo(2 * (1 + 4 + 9), within(1e-9));
        assertThat(Requests.refusal(() -> Requests.run(model, task))).contains("'stage'", "finite-horizon");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "random: {a: {poisson: b}, b: {poisson: 1}}|not drawn before it",
                "random: {a: {poisson: 1, min: 3, max: 2}}, cost: a|below the 'min'",
                "constants: {'c[i in 1..2]': i}, cost: 'c[3]'|Unknown name 'c[3]'",
                "constants: {'c[i in 1..2]': i}, cost: 'c[x]'|known beforehand",
                "constants: {'c[i in 1..2]': i}, cost: c|needs an index",
                "constants: {'c[i in 1..2]': i, 'c[2]': 0}|given twice",
                "constants: {'c[i in 1..1e9]': i}|Shorten it",
                "cost: 'sum(i in 1..9000, sum(j in 1..9000, sum(k in 1..9000, 1)))'|more than",
                "decisions: {u: {values: [a, b]}, v: {values: [b, a]}}|another place",
                "decisions: {u: {min: 0}}|'min' and 'max'",
                "measures: {m: stage}|'stage'"
            })
    void aSlipIsRefusedWithItsCause(String fields, String cause) {
        assertThat(Requests.refusal(() -> Requests.run(ONE + fields + "}", "seed: 0")))
                .contains(cause);
    }

    @Test
    void aJobMayChangeOnlyTheConstantsThatThereAre() {
        Model prism = Requests.imported(
                "{N: 2}",
                SourceFile.of("m.prism", "dtmc const int N; module m x: [0..N]; [] x < N -> (x' = x + 1); endmodule"));
        assertThat(Requests.run(prism, "constants: {N: 5}, property: 'T=? [F x = N]'", null)
                        .result()
                        .value())
                .isCloseTo(5, within(1e-9));
        assertThat(Requests.refusal(() -> Requests.run(Models.example("lost-sales.yaml"), "constants: {laed: 3}")))
                .contains("/constants/laed", "'lead'");
        assertThat(Requests.refusal(() -> Requests.run(Models.TAXICAB, "constants: {n: 3}")))
                .contains("Only 'factored'");
    }

    @Test
    void productsMayHaveNames() {
        var model = Requests.model(Models.inventory(2, 2).replace("{demandRate: 3", "{name: bolts, demandRate: 3"));
        assertThat(model.states().describe(new int[] {1, 0, 0}).toString()).contains("bolts");
        assertThat(model.actions().describe(new int[] {1})).isEqualTo("produce-bolts");
    }
}
