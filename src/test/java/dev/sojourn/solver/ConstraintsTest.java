package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.BruteForce;
import dev.sojourn.testing.MeasuredModel;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.SmallModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

class ConstraintsTest {
    private static final String SHOP = Models.example("service-level.yaml");

    /** The truth is a linear program over all deterministic policies, each valued by brute force. */
    @Property(tries = 150, seed = "7", shrinking = ShrinkingMode.OFF)
    void theOptimumIsThatOfALinearProgramAndThePolicyKeepsTheLimits(
            @ForAll long seed, @ForAll boolean discounted, @ForAll @IntRange(min = 1, max = 2) int limits) {
        MeasuredModel given = MeasuredModel.of(seed, limits);
        double rate = discounted ? 0.2 : 0;
        Criterion criterion = discounted ? new Criterion.Discounted(null, rate) : new Criterion.Average();
        Objective sense = given.small().objective();
        List<int[]> policies = given.small().policies();
        ExpressionsBasedModel program = new ExpressionsBasedModel();
        var total = program.addExpression().level(1);
        policies.forEach(policy -> total.set(
                program.addVariable()
                        .lower(0)
                        .weight(sense.signed(new BruteForce(given.small(), criterion).value(policy)[0])),
                1));
        List<String> constraints = new ArrayList<>();
        double[] bound = new double[limits];
        for (int j = 0; j < limits; j++) {
            BruteForce measure = new BruteForce(given.paying(j, rate), criterion);
            double[] values = policies.stream()
                    .mapToDouble(policy -> measure.value(policy)[0])
                    .toArray();
            bound[j] = 0.7 * Arrays.stream(values).min().orElseThrow()
                    + 0.3 * Arrays.stream(values).max().orElseThrow()
                    + 1e-3;
            var row = program.addExpression().upper(bound[j]);
            IntStream.range(0, values.length).forEach(i -> row.set(i, values[i]));
            constraints.add("{measure: m" + j + ", atMost: " + bound[j] + "}");
        }
        Optimisation.Result truth = program.minimise();
        String fields = "criterion: {type: " + (discounted ? "discounted, rate: 0.2" : "average") + "}, ";
        Task.Outcome outcome;
        try {
            outcome = Requests.run(given.model(), fields + "constraints: " + constraints, null);
        } catch (InvalidInputException refusal) {
            Statistics.collect(truth.getState().isFeasible() ? "needs memory" : "infeasible");
            assertThat(refusal.getMessage())
                    .contains(truth.getState().isFeasible() && !discounted ? "never leaves" : "No policy has");
            assertThat(truth.getState().isFeasible() && discounted).isFalse();
            return;
        }
        Result result = outcome.result();
        Statistics.collect(result.approximate() ? "needs memory" : "solved");
        Statistics.coverage(coverage -> coverage.check("solved").percentage(share -> share > 70));

        assertThat(sense.signed(truth.getValue())).isBetween(result.lower() - 1e-7, result.upper() + 1e-7);
        assertThat(result.approximate() ? !discounted : result.upper() - result.lower() <= 1e-6)
                .isTrue();
        assertThat(exactly(given.small(), outcome.policy(), rate))
                .isBetween(result.lower() - 1e-7, result.upper() + 1e-7);
        for (int j = 0; j < limits; j++) {
            assertThat(exactly(given.paying(j, rate), outcome.policy(), rate))
                    .isLessThan(bound[j] + 1e-6)
                    .isCloseTo(result.measures().get("m" + j), within(1e-6));
        }
    }

    /** Each draw becomes a state of its own, so that brute force can value a randomised policy as a chain. */
    static double exactly(SmallModel model, PolicyTable table, double rate) {
        List<int[]> pairs = new ArrayList<>();
        List<Double> chances = new ArrayList<>();
        for (int state = 0; state < model.size(); state++) {
            List<Policy.Option> options = table.first().rule().distribution(state, new int[] {state});
            for (Policy.Option option :
                    options.isEmpty() ? List.of(new Policy.Option(table.action(new int[] {state}), 1)) : options) {
                pairs.add(new int[] {state, option.action()[0]});
                chances.add(option.probability());
            }
        }
        SmallModel chain = new SmallModel(
                model.time(),
                model.objective(),
                pairs.stream()
                        .map(pair -> {
                            SmallModel.Action action =
                                    model.states().get(pair[0]).get(pair[1]);
                            return List.of(new SmallModel.Action(
                                    action.payoff(),
                                    action.payoffRate(),
                                    action.duration(),
                                    IntStream.range(0, pairs.size())
                                            .mapToObj(i -> action.weights().get(pairs.get(i)[0]) * chances.get(i))
                                            .toList()));
                        })
                        .toList());
        double[] values = new BruteForce(
                        chain, rate > 0 ? new Criterion.Discounted(null, rate) : new Criterion.Average())
                .value(new int[pairs.size()]);
        return IntStream.range(0, pairs.size())
                .filter(i -> pairs.get(i)[0] == 0)
                .mapToDouble(i -> chances.get(i) * values[i])
                .sum();
    }

    @Test
    void aStoredRandomisedPolicyIsFollowedByEvaluateAndSimulateAndItsPriceIsTheSlope() {
        Task.Outcome solved = Requests.run(Requests.model(SHOP), "constraints: [{measure: lost, atMost: 0.08}]", null);
        Result evaluated = Requests.run(Requests.model(SHOP), "task: evaluate, policy: {jobId: JOB}", solved.policy())
                .result();
        Result simulated = Requests.run(
                        Requests.model(SHOP), "task: simulate, horizon: 20000, policy: {jobId: JOB}", solved.policy())
                .result();
        double looser = Requests.run(SHOP, "constraints: [{measure: lost, atMost: 0.0801}]")
                .value();

        assertThat(solved.result().details()).containsEntry("randomisedStates", 1);
        assertThat(evaluated.value()).isCloseTo(solved.result().value(), within(2e-6));
        assertThat(evaluated.measures().get("lost")).isCloseTo(0.08, within(2e-6));
        assertThat(simulated.value())
                .isCloseTo(
                        evaluated.value(),
                        within(2 * simulated.policies().get(0).halfWidth()));
        assertThat(Json.tree(solved.result().details())
                        .at("/constraints/0/shadowPrice")
                        .asDouble())
                .isCloseTo((solved.result().value() - looser) / 1e-4, within(0.02));
    }

    @Test
    void theStagedOperatorGivesTheSameConstrainedOptimumAsListing() {
        EnumerableModel model = Requests.model("""
            {kind: factored, variables: {stock: {min: 0, max: 25}, due1: {min: 0, max: 7}, due2: {min: 0, max: 7}}, decisions: {order: {min: 0, max: 7}},
             random: {demand: {poisson: 5}}, cost: "max(stock - demand, 0)", measures: {lost: "max(demand - stock, 0)"},
             next: {stock: "min(max(stock - demand, 0) + due1, 25)", due1: due2, due2: order}}""");
        String limit = "constraints: [{measure: lost, atMost: 0.5}]";
        Result staged = Requests.run(model, limit, null).result();

        assertThat(Json.tree(staged.details()).at("/structure/operator").asString())
                .isEqualTo("staged");
        assertThat(staged.approximate()).isFalse();
        assertThat(staged.value())
                .isCloseTo(
                        Requests.run(new ForwardingModel(model) {}, limit, null)
                                .result()
                                .value(),
                        within(2e-6));
    }

    @Test
    void aLimitThatCanOnlyJustBeMetIsMet() {
        Result result = Requests.run("""
            {kind: tabular, choices: [{state: s, action: safe, cost: 3, to: {s: 1}}, {state: s, action: rash, cost: 1, to: {s: 1}, measures: {risk: 1}}]}""", "constraints: [{measure: risk, atMost: 0}]");

        assertThat(result.value()).isCloseTo(3, within(2e-6));
        assertThat(result.approximate()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "criterion: {type: average} | 0.5",
                "criterion: {type: discounted, discount: 0.5} | 1.3333333",
                "criterion: {type: finite-horizon, horizon: 3, terminalValues: [9, 9]} | 2"
            })
    void everySolveReturnsItsMeasuresUnderItsOwnCriterion(String criterion, double value) {
        Model model = Requests.imported(
                "{}",
                SourceFile.of(
                        "t.csv", "state,action,next_state,probability,cost,Measure: on\na,go,b,1,1,1\nb,go,a,1,2,\n"));

        assertThat(Requests.run(model, criterion, null).result().measures().get("on"))
                .isCloseTo(value, within(1e-6));
        assertThat(Requests.run(model, criterion + ", measures: false", null)
                        .result()
                        .measures())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "constraints: [{measure: lots, atMost: 1}] | Did you mean 'lost'",
                        "constraints: [{measure: lost}] | Give 'atMost' or",
                "constraints: [{measure: lost, atMost: 1}], truncation: {} | needs a choice in every state",
                        "constraints: [{measure: lost, atLeast: 5}] | can be 4 at best",
                "constraints: [{measure: lost, atMost: 0.08}, {measure: orders, atMost: 0.01}] | at most 0.08 and 'orders' at most 0.01"
            })
    void limitsThatCannotBeHadAreRefused(String fields, String expected) {
        assertThat(Requests.refusal(() -> Requests.run(SHOP, fields))).contains(expected);
    }

    private static final String INSPECTED = """
            {kind: factored, variables: {x: {min: 0, max: 4}}, decisions: {inspect: {min: 0, max: 1}},
             cost: 'inspect == 1 ? 2 + x : 1', next: {x: 'inspect == 1 ? x : min(3, x + 1)'},
             measures: {inspections: 'inspect * (x == 4 ? 100 : 1)'}}""";

    /** Three steps cost 3. Each inspection is cheapest at the start, and those of the state that no run enters are no use. */
    @Test
    void aTotalGoesRoundACycleAsOftenAsItsLimitAsks() {
        Result result = Requests.run(
                INSPECTED,
                "criterion: {type: total, until: 'x == 3'}, constraints: [{measure: inspections, atLeast: 2.5}]");

        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(3 + 2 * 2.5).isBetween(result.lower(), result.upper());
        assertThat(Json.tree(result.details()).at("/constraints/0/shadowPrice").asDouble())
                .isCloseTo(2, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"finite-horizon, horizon: 3", "total, until: 'x == 3'"})
    void aLimitOfZeroRulesOutTheRarestFailure(String criterion) {
        String model = """
                {kind: factored, variables: {x: {min: 0, max: 3}, broken: {min: 0, max: 1}}, decisions: {care: {min: 0, max: 1}},
                 random: {fails: {values: [0, 1], probabilities: [1, 1e-30]}}, cost: care,
                 next: {x: 'min(3, x + 1)', broken: 'care == 1 ? 0 : fails'}}""";
        Result result = Requests.run(
                model, "criterion: {type: " + criterion + "}, constraints: [{measure: broken, atMost: 0}]");

        assertThat(result.value())
                .as("a failure in the last step comes too late to count")
                .isCloseTo(2, within(1e-6));
    }
}
