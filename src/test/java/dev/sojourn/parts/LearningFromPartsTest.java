package dev.sojourn.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.engine.Kernel;
import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Json;
import dev.sojourn.library.LearnedPolicy;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.LargeModels;
import dev.sojourn.testing.LinkedModels;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The task 'learn' on models that have parts. */
class LearningFromPartsTest {
    private static final String MACHINES = LargeModels.machines(6);

    private static Task.Outcome learn(String model, String fields, Progress progress, Team team) {
        JobRequest request = Requests.bind("{model: " + model + ", task: learn, " + fields + "}", JobRequest.class);
        return Task.of(Context.of(request))
                .run(new Workspace(request.run(progress), team, MemoryBudget.ofHeap(), Kernel.fastest(), true));
    }

    @Test
    void theResultHasTheProvenSideTheGapAndThePricesOnAnyNumberOfThreads() {
        Result result = learn(MACHINES, "maxIterations: 5", Progress.NONE, Team.ALL_CORES)
                .result();
        double optimum = Requests.run(MACHINES, "seed: 0").value();

        assertThat(result.lower())
                .isBetween(0.8 * optimum, optimum)
                .isEqualTo(learn(MACHINES, "maxIterations: 5", Progress.NONE, Team.SOLO)
                        .result()
                        .lower());
        assertThat(result.upper()).isInfinite();
        assertThat(result.value()).isCloseTo(optimum, withinPercentage(4));
        assertThat(result.details())
                .containsEntry("gap", (result.value() - result.lower()) / result.value())
                .containsKeys("prices", "structure")
                .doesNotContainKey("noBound");
        assertThat(result.details().get("comparisons").toString()).contains("policy=parts");
    }

    @Test
    void rewardsAreBoundedFromAboveAndATunedRuleFromBothSides() {
        String model = new LinkedModels(3, EnumSet.of(LinkedModels.Link.SHARED_DECISION), false, false).text(true);
        String decisions = Requests.anyModel(model).actions().variables().stream()
                .map(one -> one.name() + ": level")
                .collect(Collectors.joining(", "));
        String ruled = model.replaceFirst("}$", ", constants: {level: 1}, rules: {always: {" + decisions + "}}}");
        double optimum = Requests.run(model, "seed: 0").value();

        Result result = learn(
                        ruled,
                        "policy: {rule: always}, tune: {level: [1, 1]}, maxIterations: 3",
                        Progress.NONE,
                        Team.ALL_CORES)
                .result();

        assertThat(optimum).isBetween(result.lower(), result.upper());
        assertThat(result.upper()).isCloseTo(optimum, withinPercentage(25));
        assertThat(result.details())
                .containsEntry("policy", "tuned")
                .containsEntry("gap", (result.upper() - result.value()) / Math.abs(result.value()));
    }

    @Test
    void aCancelKeepsTheBoundAndThePolicyOfThePricesSoFar() {
        List<Bounds> heard = new ArrayList<>();
        Progress cancelling = new Progress() {
            @Override
            public void report(Snapshot snapshot) {
                heard.add(snapshot.bounds());
            }

            @Override
            public boolean cancelled() {
                return !heard.isEmpty();
            }
        };

        Result result = learn(LargeModels.TRUCK.replace("<= 14", "<= 10"), "seed: 0", cancelling, Team.ALL_CORES)
                .result();

        assertThat(result.stopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(result.details()).containsEntry("policy", "parts");
        assertThat(result.lower())
                .isPositive()
                .isEqualTo(heard.get(0).lower())
                .isLessThan(0.9
                        * Bounded.of(LargeModels.TRUCK.replace("<= 14", "<= 10"), "{type: average}")
                                .bound());
    }

    private static String arms(String allowed) {
        return """
                {kind: factored, variables: {"x[i in 1..60]": {min: 0, max: 2}}, decisions: {"act[i in 1..60]": {min: 0, max: 1}}, allowed: "%s",
                 cost: "sum(i in 1..60, x[i])", next: {"x[i in 1..60]": "act[i] == 1 ? 0 : min(2, x[i] + 1)"}}""".formatted(allowed);
    }

    @Test
    void anExactBudgetThatChanceNeverMeetsCanBeSimulated() {
        Result result = Requests.run(
                arms("sum(i in 1..60, act[i]) == 3"),
                "task: simulate, policy: {rule: random}, replications: 4, horizon: 300, warmup: 10");

        // An arm is at 0 if it was just reset, and at 1 if that was a step ago.
        assertThat(result.value()).isCloseTo(60 * (2 - 2 * 0.05 - 0.05 * 0.95), within(0.2));
    }

    @Test
    void ifNoNetworkCanBeTrainedThePolicyFromThePartsStands() {
        String narrow = arms("sum(i in 1..30, act[i]) == 1 && sum(i in 31..60, act[i]) == 29");

        Result result = learn(
                        narrow,
                        "criterion: {type: finite-horizon, horizon: 3}, maxIterations: 1",
                        Progress.NONE,
                        Team.ALL_CORES)
                .result();

        assertThat(result.details()).containsEntry("policy", "parts");
        assertThat(result.value()).isCloseTo(result.lower(), withinPercentage(1));
        assertThat(result.warnings().toString()).contains("No network could be trained");
    }

    @Test
    void aModelWithoutPartsSaysThatItHasNoBound() {
        Result result = learn(LargeModels.lostSales(true, 9, 3), "maxIterations: 2", Progress.NONE, Team.ALL_CORES)
                .result();

        assertThat(result.details()).doesNotContainKeys("gap", "prices");
        assertThat(result.details().get("noBound").toString()).contains("'stock' depends on 'due[1]'");
    }

    @Test
    void thePolicyIsValidatedServedByStageAndDownloadedWhole() throws IOException {
        Api api = TestService.shared().api();
        String model = new LinkedModels(
                        4,
                        EnumSet.of(
                                LinkedModels.Link.BUDGET,
                                LinkedModels.Link.SHARED_DECISION,
                                LinkedModels.Link.JOINT_CHARGE,
                                LinkedModels.Link.SEASON),
                        false,
                        true)
                .text(false);
        String criterion = "{type: finite-horizon, horizon: 4}";
        String job = api.submit(model, "task: learn, maxIterations: 1, criterion: " + criterion);
        Bounded bounded = Bounded.of(model, criterion);
        assertThat(api.finish(job).at("/result/details/policy").asString()).isEqualTo("parts");
        String file = api.get("/v1/jobs/" + job + "/policy").text();
        LearnedPolicy loaded = LearnedPolicy.load(new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)));
        Simulator at = bounded.model().simulator();
        int[] action = new int[bounded.model().actions().dimension()];

        for (int step = 0; step < 24; step++) {
            if (step % 4 == 0) {
                at.start(step, Double.POSITIVE_INFINITY);
            }
            bounded.policy().chooser().choose(at, 0, action);
            Map<String, Object> state = ((Grid) bounded.model().states()).describe(at.state());
            JsonNode served = api.post(
                            "/v1/jobs/" + job + "/policy/lookup",
                            Json.write(Map.of("states", List.of(state), "stage", step % 4)))
                    .json();
            assertThat(loaded.action(state, step % 4))
                    .isEqualTo(bounded.model().actions().describe(action));
            assertThat(served.at("/decisions/0/action")).isEqualTo(Json.tree(loaded.action(state, step % 4)));
            at.step(action);
        }
        assertThat(api.post("/v1/models/validate", model).json().at("/structure/links"))
                .hasSize(4);
        assertThat(Requests.refusal(() -> load(file.replaceFirst("\"target\":\\[\\d+", "\"target\":[99999"))))
                .contains("/policy/parts", "Download the file again");
    }

    /** The actions are those of an exact solve. */
    @Test
    void aDownloadOfFormatFiveWithPartsStillOpens() throws IOException {
        LearnedPolicy policy = LearnedPolicy.load(Path.of("src/test/resources/policy-5-parts.json"));

        assertThat(Stream.of(List.of(0, 0, 0), List.of(0, 0, 1), List.of(1, 2, 0), List.of(2, 1, 1), List.of(2, 2, 0))
                        .map(state -> policy.action(Map.of("a", state.get(0), "b", state.get(1), "wet", state.get(2)))
                                .values()
                                .toString()))
                .containsExactly("[0, 1, 0]", "[1, 1, 0]", "[1, 0, 2]", "[0, 1, 1]", "[0, 0, 2]");
    }

    private static void load(String file) {
        try {
            LearnedPolicy.load(new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
