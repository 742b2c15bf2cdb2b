package dev.sojourn.solver.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.task.Result;
import dev.sojourn.testing.BruteForce;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.SmallModel;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class EvaluationTest {
    @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
    void anyPolicyGetsItsExactValue(@ForAll long seed) {
        SmallModel small = SmallModel.of(seed, false);
        int[] rule = small.policies().get(Math.floorMod(seed, small.policies().size()));
        Policy policy = () -> (at, unused, action) -> action[0] = rule[at.state()[0]];
        for (Criterion criterion : List.of(
                new Criterion.Average(),
                new Criterion.Discounted(null, 0.5),
                new Criterion.Reach("goal", "bad", null, null))) {
            Solution solution = new Evaluation(Problem.of(small.build(), criterion), Workspace.of(Run.unlimited()))
                    .evaluate(policy, null)
                    .solution();
            double truth = new BruteForce(small, criterion).value(rule)[0];
            assertThat(truth)
                    .isBetween(
                            solution.bounds().lower() - 1e-12, solution.bounds().upper() + 1e-12);
            assertThat(solution.bounds().width()).isLessThanOrEqualTo(1e-6);
        }
    }

    @Test
    void howardsCruisingPolicyHasHisGainAndDistribution() {
        Result result = Requests.run(
                Models.TAXICAB,
                "task: evaluate, policy: {actions: {A: cruise, B: cruise, C: cruise}}, compareWith: {actions: {A: cruise, B: stand, C: stand}}");
        assertThat(result.value()).isCloseTo(9.2, within(1e-6));
        JsonNode details = Json.tree(result.details());
        assertThat(details.at("/stationaryDistribution/B").asDouble()).isCloseTo(0.2, within(1e-12));
        assertThat(details.get("agreement").asDouble()).isCloseTo(1.0 / 3, within(1e-12));
    }

    @Test
    void aQueueHasItsTextbookMeanLength() {
        Result result = Requests.run(
                "{kind: routing, arrivalRate: 3, servers: [{serviceRate: 4, holdingCost: 2, capacity: 200}]}",
                "task: evaluate, policy: {rule: greedy}");
        assertThat(result.measures().get("x1")).isCloseTo(3, within(1e-9));
        assertThat(result.value()).isCloseTo(6, within(1e-6));
    }

    @Test
    void theRandomRuleWeighsActionsByTheirDuration() {
        String model = """
                {kind: tabular, choices: [{state: s, action: short, cost: 1, duration: 1, to: {s: 1}},
                                          {state: s, action: long, cost: 9, duration: 3, to: {s: 1}}]}""";
        assertThat(Requests.run(model, "task: evaluate, policy: {rule: random}").value())
                .isCloseTo(10.0 / 4, within(1e-6));
    }

    @Test
    void aWarmStartReachesTheSameAnswerSooner() {
        PolicyTable earlier =
                Requests.outcome("{model: " + Models.inventory(8, 20) + "}").policy();
        Model changed = Requests.model(Models.inventory(8, 20).replace("productionRate: 8", "productionRate: 8.001"));
        Result cold =
                Requests.run(changed, "solver: {name: value-iteration}", null).result();
        Result warm = Requests.run(changed, "solver: {name: value-iteration}, warmStart: {jobId: JOB}", earlier)
                .result();
        assertThat(warm.value()).isCloseTo(cold.value(), within(1e-6));
        assertThat(warm.iterations()).isLessThan(cold.iterations());
    }
}
