package dev.sojourn.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Candidate;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannersTest {
    /** The cheap first step leads to a dear one. */
    private static final String TRAP = """
            {kind: tabular, choices: [
              {state: start, action: cheap, cost: 0, to: {trap: 0.9, start: 0.1}}, {state: start, action: dear, cost: 1, to: {start: 1}},
              {state: trap, action: leave, cost: 20, to: {start: 1}}]}""";

    static List<String> planners() {
        return List.of(
                "{planner: rollout, base: [{rule: greedy}], horizon: 6}",
                "{planner: parallel-rollout, base: [{rule: greedy}, {rule: random}], horizon: 6}",
                "{planner: ehra, base: [{rule: greedy}], horizon: 6}",
                "{planner: sparse-sampling, horizon: 2, samples: 10}",
                "{planner: hindsight, horizon: 2}");
    }

    private static Result decide(String model, String fields, Team team, Progress progress) {
        JobRequest request = Requests.bind("{task: decide, model: " + model + ", " + fields + "}", JobRequest.class);
        return Task.of(Context.of(request))
                .run(new Workspace(request.run(progress), team, MemoryBudget.ofHeap(), Kernel.fastest(), true))
                .result();
    }

    @ParameterizedTest
    @MethodSource("planners")
    void eachSeesPastAGreedyTrap(String planner) {
        String criterion = "criterion: {type: discounted, discount: 0.5}, ";
        assertThat(Requests.run(TRAP, criterion + "task: decide, state: start, policy: {rule: greedy}")
                        .action())
                .isEqualTo("cheap");
        assertThat(Requests.run(TRAP, criterion + "task: decide, state: start, policy: " + planner)
                        .action())
                .isEqualTo("dear");
    }

    @ParameterizedTest
    @MethodSource("planners")
    void eachSendsAnArrivalToTheEmptyQueue(String planner) {
        String queues =
                "{kind: routing, arrivalRate: 4, servers: [{serviceRate: 1, holdingCost: 9, capacity: 30}, {serviceRate: 1, holdingCost: 1, capacity: 30}]}";
        assertThat(Requests.run(queues, "task: decide, state: {x1: 8, x2: 0}, policy: " + planner)
                        .action())
                .isEqualTo("route-2");
    }

    @ParameterizedTest
    @MethodSource("planners")
    void aSeedFixesTheResultOnAnyNumberOfThreads(String planner) {
        String fields = "state: {x1_1: 0, x1_2: 1, x2_1: 0, x2_2: 0}, policy: " + planner + ", seed: ";
        try (Team three = new Team(3)) {
            List<Candidate> alone = decide(Models.HOSPITAL, fields + 1, Team.SOLO, Progress.NONE)
                    .candidates();
            assertThat(decide(Models.HOSPITAL, fields + 1, three, Progress.NONE).candidates())
                    .isNotEmpty()
                    .isEqualTo(alone);
            assertThat(decide(Models.HOSPITAL, fields + 2, three, Progress.NONE).candidates())
                    .isNotEqualTo(alone);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rollout", "parallel-rollout", "ehra", "hindsight"})
    void aTimeLimitOrACancelKeepsTheBestActionSoFar(String planner) {
        String fields = "state: {x1_1: 0, x1_2: 1, x2_1: 0, x2_2: 0}, policy: {horizon: 3, samples: 1000000, planner: "
                + planner + "}";
        Result late = decide(Models.HOSPITAL, fields + ", timeLimitSeconds: 0.05", Team.ALL_CORES, Progress.NONE);
        assertThat(late.stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(late.action()).isInstanceOf(Map.class);
        Progress impatient = new Progress() {
            @Override
            public boolean cancelled() {
                return true;
            }
        };
        assertThat(decide(Models.HOSPITAL, fields, Team.ALL_CORES, impatient).stopReason())
                .isEqualTo(StopReason.CANCELLED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sparse-sampling", "hindsight"})
    void aTreeThatIsTooLargeIsRefused(String planner) {
        assertThat(Requests.refusal(() -> Requests.run(
                        Models.HOSPITAL,
                        "task: decide, state: {x1_1: 0, x1_2: 0, x2_1: 0, x2_2: 0}, policy: {horizon: 14, planner: "
                                + planner + "}")))
                .contains("horizon");
    }

    @Test
    void rolloutImprovesOnItsBaseWhenEvaluatedExactly() {
        String fields = "task: evaluate, criterion: {type: discounted, discount: 0.9}, policy: ";
        double base = Requests.run(Models.TAXICAB, fields + "{rule: greedy}").value();
        assertThat(Requests.run(Models.TAXICAB, fields + "{planner: rollout, samples: 500}")
                        .value())
                .isGreaterThan(base + 10);
    }

    @Test
    void commonRandomNumbersMakeEqualPoliciesDifferByNothing() {
        List<Replications.PolicyOutcome> outcomes = Requests.run(
                        Models.TAXICAB,
                        "task: simulate, warmup: 20, policies: [{rule: greedy}, {actions: {A: cruise, B: cruise, C: cruise}}, {actions: {A: stand, B: stand, C: stand}}]")
                .policies();
        assertThat(outcomes.get(1).differenceFromFirst()).isEqualTo(new Interval(0, 0));
        Interval gain = outcomes.get(2).differenceFromFirst();
        assertThat(gain.mean()).isCloseTo(Models.TAXICAB_GAIN - 9.2, within(2 * gain.halfWidth()));
    }
}
