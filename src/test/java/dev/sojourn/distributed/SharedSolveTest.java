package dev.sojourn.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.archive.PolicyExport;
import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.archive.PolicyWriter;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.Solution;
import dev.sojourn.solver.Solver;
import dev.sojourn.solver.aggregation.TimeAggregation;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.solver.exact.ValueIteration;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.BruteForce;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.RandomEquations;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.SmallModel;
import dev.sojourn.testing.Threads;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves on several peers, held to brute force and to one worker's answers. */
class SharedSolveTest {
    private static final String INVENTORY = Models.inventory(6, 17);
    private static final String DISCOUNTED = "criterion: {type: discounted, rate: 0.05}";

    private static Task.Outcome run(String model, String fields, Progress progress) {
        JobRequest request = Requests.bind("{model: %s, workers: 2, %s}".formatted(model, fields), JobRequest.class);
        return Task.of(Context.of(request)).run(Workspace.of(request.run(progress)));
    }

    private static List<Task.Outcome> shared(int peers, String model, String fields) {
        return Threads.each(peers, own -> run(model, fields, new Threads.Shared(own)));
    }

    /** The blocks as the service stores them: each peer's chunks under their own numbers. */
    private static StoredPolicy stored(List<Task.Outcome> parts) {
        Map<Integer, byte[]> chunks = new HashMap<>();
        Set<String> headers = new HashSet<>();
        for (Task.Outcome part : parts) {
            AtomicInteger number = new AtomicInteger(PolicyWriter.firstChunk(part.policy()));
            headers.add(Json.write(PolicyWriter.write(
                    part.policy(),
                    chunk -> assertThat(chunks.put(number.getAndIncrement(), chunk))
                            .isNull())));
        }
        assertThat(headers).hasSize(1);
        return new StoredPolicy(Json.read(headers.iterator().next(), PolicyHeader.class), chunks::get, 100);
    }

    private static Result agreed(List<Task.Outcome> parts) {
        assertThat(parts.stream()
                        .map(Task.Outcome::result)
                        .map(result ->
                                List.of(result.lower(), result.upper(), result.iterations(), result.stopReason()))
                        .distinct())
                .hasSize(1);
        return parts.get(0).result();
    }

    private static void assertOverlap(Result split, Result whole) {
        assertThat(split.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(split.upper() - split.lower()).isLessThanOrEqualTo(1e-6);
        assertThat(split.lower()).isLessThanOrEqualTo(whole.upper());
        assertThat(split.upper()).isGreaterThanOrEqualTo(whole.lower());
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "value-iteration", "modified-policy-iteration", "time-aggregation"})
    void everySolverProvesWhatOneWorkerDoes(String solver) {
        for (String criterion : List.of("criterion: {type: average}", DISCOUNTED)) {
            Task.Outcome whole = Requests.outcome("{model: %s, %s}".formatted(INVENTORY, criterion));
            List<Task.Outcome> parts = shared(3, INVENTORY, criterion + ", solver: {name: " + solver + "}");

            Result split = agreed(parts);

            assertOverlap(split, whole.result());
            assertThat(split.warnings()).isEmpty();
            assertThat(split.iterations()).isLessThan(solver.equals("value-iteration") ? 1500 : 80);
            assertThat(split.states()).isEqualTo(24 * 24 * 24);
            assertThat(split.details()).containsEntry("workers", 3).containsEntry("cutAlong", "x1");
            assertThat((Double) split.details().get("exchangeShare")).isStrictlyBetween(0.0, 1.0);
            assertThat(parts)
                    .allSatisfy(part -> assertThat(part.policy().index().size()).isEqualTo(8 * 24 * 24));
            StoredPolicy policy = stored(parts);
            IntToDoubleFunction value = whole.policy().column(PolicyTable.VALUE);
            IntStream.range(0, split.states())
                    .forEach(row ->
                            assertThat(policy.number(0, row, 0)).isCloseTo(value.applyAsDouble(row), within(2e-6)));
            Result followed = Requests.follow(
                            Requests.model(INVENTORY), criterion + ", task: evaluate, policy: {jobId: JOB}", policy)
                    .result();
            assertThat(followed.value()).isCloseTo(split.value(), within(2e-6));
        }
    }

    @Test
    void aggregationStepsItsFrontierOftenEnoughToKeepUpWithTheInteriors() {
        Function<String, Long> rounds =
                options -> agreed(shared(6, Models.inventory(4, 35), "solver: {name: time-aggregation" + options + "}"))
                        .iterations();

        assertThat(rounds.apply("")).isLessThan(rounds.apply(", innerIterations: 1") * 3 / 4);
    }

    /** The policy is held to the bounds too. With one gain in each state or not, converged or not, they must hold. */
    @Test
    void theBoundsOfAwkwardModelsHoldTheBruteForceOptimum() {
        int converged = 0;
        for (long seed = 0; seed < 240; seed++) {
            SmallModel small = SmallModel.of(seed, seed % 3 == 0);
            Criterion criterion = seed % 2 == 0 ? new Criterion.Average() : new Criterion.Discounted(null, 0.2);
            Solver solver = List.of(new Auto(), new ValueIteration(), TimeAggregation.of(TimeAggregation.Rule.AUTO))
                    .get((int) (seed / 2 % 3));
            Problem problem = Problem.of(small.build(), criterion);
            List<Solution> parts = Threads.each(
                    Math.min(small.size(), 2 + (int) (seed % 5 / 3)),
                    peers -> SharedSolve.among(
                            peers, problem, solver::solve, Workspace.of(new Run(Progress.NONE, 60, 150))));
            int[] policy = parts.stream()
                    .flatMapToInt(part -> IntStream.range(0, part.states())
                            .map(part.policy().first().rule()::position))
                    .toArray();
            BruteForce truth = new BruteForce(small, criterion);
            Bounds bounds = parts.get(0).bounds().widen(1e-14);
            assertThat(truth.optimum()[0]).as("seed %d", seed).isBetween(bounds.lower(), bounds.upper());
            assertThat(truth.value(policy)[0]).as("seed %d", seed).isBetween(bounds.lower(), bounds.upper());
            converged += parts.get(0).stopReason() == StopReason.CONVERGED ? 1 : 0;
        }
        assertThat(converged).isGreaterThan(170);
    }

    @Test
    void randomEquationsGetOneWorkersValueOrItsRefusal() {
        String fields = "criterion: {type: discounted, discount: 0.8}";
        int refused = 0;
        for (long seed = 0; seed < 60; seed++) {
            String model = RandomEquations.model(seed, false);
            Result whole;
            try {
                whole = Requests.run(model, fields);
            } catch (InvalidInputException e) {
                refused++;
                assertThat(Threads.each(2, own -> Requests.refusal(() -> run(model, fields, new Threads.Shared(own)))))
                        .allMatch(refusal -> refusal.startsWith("/model"));
                continue;
            }
            assertOverlap(agreed(shared(2, model, fields)), whole);
        }
        assertThat(refused).isBetween(1, 20);
    }

    @Test
    void aHorizonGivesOneWorkersPolicyAtEveryStage() throws IOException {
        String model = """
                {kind: factored, variables: {stock: {min: 0, max: 9000, initial: 8000}}, decisions: {k: {min: 0, max: 2}},
                 random: {d: {uniform: [0, k]}}, reward: '(5 - k) * min(stock, d) + 0.001 * k * (stock %% 7) %s',
                 next: {stock: 'max(0, stock - d * %s)'}}""";
        for (String text :
                List.of(model.formatted("", "3"), model.formatted("- 0.2 * k * stage", "(200 - 40 * stage)"))) {
            String fields = "criterion: {type: finite-horizon, horizon: 5, terminalValues: 'stock % 3'}";
            List<Task.Outcome> parts = shared(3, text, fields);
            Task.Outcome whole = Requests.outcome("{model: %s, %s}".formatted(text, fields));
            assertOverlap(agreed(parts), whole.result());
            StoredPolicy policy = stored(parts);
            assertThat(policy.header().formatVersion()).isEqualTo(4);
            assertThat(csv(policy)).hasSize(1 + 9001);
            for (int stage = 0; stage < 5; stage++) {
                IntToDoubleFunction value =
                        whole.policy().stages().get(stage).columns().get(PolicyTable.VALUE);
                for (int row = 0; row < 9001; row += 7) {
                    assertThat(policy.number(stage, row, 0)).isCloseTo(value.applyAsDouble(row), within(1e-9));
                }
            }
        }
    }

    /** Too many stages to hold are worked out again while they are stored, when the peers are no longer in step. */
    @Test
    void aBlockFindsItsStagesAgainWithoutItsPeers() {
        String model = """
                {kind: factored, variables: {x: {min: 0, max: 39999, initial: 20000}}, decisions: {up: {min: 0, max: 1}},
                 cost: 'x % 11 + up', next: {x: 'max(0, min(39999, x + 5 * up - 2))'}}""";
        String fields = "criterion: {type: finite-horizon, horizon: 300}";
        List<Task.Outcome> parts = shared(2, model, fields);
        PolicyTable whole =
                Requests.outcome("{model: %s, %s}".formatted(model, fields)).policy();
        PolicyTable second = parts.get(1).policy();
        int first = 40000 - second.index().size();
        for (int stage : new int[] {7, 150, 290}) {
            for (int row = 0; row < 50; row++) {
                assertThat(second.stages()
                                .get(stage)
                                .columns()
                                .get(PolicyTable.VALUE)
                                .applyAsDouble(row))
                        .isEqualTo(whole.stages()
                                .get(stage)
                                .columns()
                                .get(PolicyTable.VALUE)
                                .applyAsDouble(first + row));
            }
        }
    }

    @Test
    void aFaultInOneBlockAloneIsEveryPeersRefusal() {
        String model =
                "{kind: factored, variables: {x: {min: 0, max: 999}}, cost: '1 / (x - 900)', next: {x: 'max(0, x - 1)'}}";

        assertThat(Threads.each(3, own -> Requests.refusal(() -> run(model, "seed: 0", new Threads.Shared(own)))))
                .allMatch(refusal -> refusal.contains("900"));
    }

    @Test
    void unboundedDemandGetsTheAllowanceForItsTail() {
        String model = """
                {kind: factored, variables: {stock: {min: 0, max: 300}}, decisions: {order: {min: 0, max: 'min(9, 300 - stock)'}},
                 random: {demand: {poisson: 4}}, cost: 'stock + 9 * max(0, demand - stock - order)',
                 next: {stock: 'max(0, stock + order - demand)'}}""";

        Result split = agreed(shared(3, model, "seed: 0"));

        assertOverlap(split, Requests.run(model, "seed: 0"));
        assertThat(split.warnings()).isEmpty();
    }

    @Test
    void theGridIsCutAlongAVariableThatMovesBySmallSteps() throws IOException {
        String model = """
                {kind: factored, variables: {mode: {min: 0, max: 2}, wear: {min: 0, max: 199}}, decisions: {renew: {min: 0, max: 1}},
                 random: {next: {uniform: [0, 2]}}, cost: 'renew == 1 ? 500 : wear * mode',
                 next: {mode: next, wear: 'renew == 1 ? 0 : min(199, wear + mode)'}}""";
        String fields = "criterion: {type: discounted, discount: 0.9}, keep: actions";
        List<Task.Outcome> parts = shared(4, model, fields);
        Task.Outcome whole = Requests.outcome("{model: %s, %s}".formatted(model, fields));

        assertThat(agreed(parts).details()).containsEntry("cutAlong", "wear");
        assertThat((Long) agreed(parts).details().get("frontierStates")).isLessThan(40);
        assertThat(csv(stored(parts)))
                .startsWith("mode,wear,renew")
                .containsExactlyInAnyOrderElementsOf(csv(StoredPolicy.inMemory(whole.policy())));
    }

    private static List<String> csv(StoredPolicy policy) throws IOException {
        StringWriter text = new StringWriter();
        new PolicyExport(policy).csv(text, 0, 1);
        return text.toString().lines().toList();
    }

    @Test
    void aModelThatIsAllFrontierIsRefused() {
        String model =
                "{kind: factored, variables: {x: {min: 0, max: 399999}}, cost: x, next: {x: '(x * 37) % 400000'}}";

        assertThat(Threads.each(2, own -> Requests.refusal(() -> run(model, "seed: 0", new Threads.Shared(own)))))
                .allMatch(refusal -> refusal.startsWith("/workers") && refusal.contains("small steps"));
    }

    @Test
    void onePeersCancelOrTimeLimitStopsAllAtTheSamePoint() {
        String endless = "tolerance: 0, relativeTolerance: 0, solver: {name: value-iteration}";
        String model = Models.tandem(120, 0.95);
        double gain = Requests.run(model, "seed: 0").value();
        List<Task.Outcome> cancelled = Threads.each(
                3,
                own -> run(model, endless, new Threads.Shared(own) {
                    private long iteration;

                    @Override
                    public void report(Snapshot snapshot) {
                        iteration = snapshot.iteration();
                    }

                    @Override
                    public boolean cancelled() {
                        return own.rank() == 2 && iteration >= 20;
                    }
                }));
        List<Task.Outcome> late = Threads.each(
                3,
                own -> run(
                        model, endless + (own.rank() == 1 ? ", timeLimitSeconds: 0.7" : ""), new Threads.Shared(own)));

        assertThat(agreed(cancelled).stopReason()).isEqualTo(StopReason.CANCELLED);
        assertThat(agreed(cancelled).iterations()).isBetween(20L, 21L);
        assertThat(agreed(late).stopReason()).isEqualTo(StopReason.TIME_LIMIT);
        assertThat(gain).isBetween(agreed(late).lower(), agreed(late).upper());
    }

    @Test
    void aGainThatDiffersFromStateToStateEndsWithWideBoundsAndAdvice() {
        Result split = agreed(shared(1, "{kind: factored, variables: {x: {min: 1, max: 2}}, cost: x}", "seed: 0"));

        assertThat(split.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(split.lower()).isCloseTo(1, within(1e-6));
        assertThat(split.upper()).isCloseTo(2, within(1e-6));
        assertThat(split.warnings()).anyMatch(warning -> warning.contains("'workers' at 1"));
    }

    @Test
    void aToleranceBeyondRoundingEndsAtThePrecisionLimit() {
        Result split = agreed(shared(2, Models.inventory(2, 5), "tolerance: 0, relativeTolerance: 0"));

        assertThat(split.stopReason()).isEqualTo(StopReason.PRECISION_LIMIT);
        assertThat(split.upper() - split.lower()).isStrictlyBetween(0.0, 1e-10);
    }

    @Test
    void aBlockBeyondTheRangeOfAnIntIsStoredAndFoundAgain() {
        EnumerableModel model = Requests.model(Models.inventory(999, 1000));
        Block block = new Block(new GridNumbering(model.states(), 0), Threads.oneOf(90_000, 100_000));
        StateIndex index = block.index();
        PolicyTable.Rule rule = (row, state, action) -> (action[0] = Math.floorMod(state[2], 4)) >= 0;
        PolicyTable table = new PolicyTable(
                model.states(),
                model.actions(),
                index,
                List.of(new PolicyTable.Stage(rule, Map.of(PolicyTable.VALUE, row -> row))),
                false,
                false);
        List<byte[]> chunks = new ArrayList<>();
        PolicyHeader header = PolicyWriter.write(table, chunks::add);
        int firstChunk = PolicyWriter.firstChunk(table);
        StoredPolicy policy = new StoredPolicy(header, number -> chunks.get(number - firstChunk), 4);
        int[] state = {800, -990, 7};

        long row = policy.locate(state);

        assertThat(header.rows()).isEqualTo(8_000_000_000L);
        assertThat(row).isEqualTo(1800L * 2000 * 2000 + 10 * 2000 + 1007);
        assertThat(policy.number(0, row, 0)).isEqualTo(index.indexOf(state));
        assertThat(policy.action(0, row).asString()).isEqualTo("produce-3");
        assertThat(index.indexOf(new int[] {801, -990, 7})).as("in the halo").isGreaterThan(index.size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            workers: 2, criterion: {type: total, until: 'x1 == 1'}        | needs the graph of them all
            workers: 2, solver: {name: policy-iteration}                  | use the solver 'auto'
            workers: 2, solver: {name: time-aggregation, partition: none} | with 'partition' needs the whole model
            workers: 2, truncation: {}                                    | 'truncation' needs the whole model
            workers: 2, constraints: [{measure: x1, atMost: 0}]           | 'constraints' needs the whole model
            workers: 2, task: evaluate, policy: {rule: greedy}            | no meaning for the task
            workers: 9                                                    | only 8 states
            workers: 0                                                    | 1
            workers: all                                                  | 'auto'
            workers: '2'                                                  | a whole number without quotes
            """)
    void whatIsNotCoveredIsRefused(String fields, String reason) {
        assertThat(Requests.refusal(() -> Requests.run(Models.inventory(0, 1), fields)))
                .startsWith("/workers")
                .contains(reason);
    }

    @Test
    void autoTakesOneWorkerWhereSeveralCannotHelp() {
        assertThat(Requests.refusal(() -> Requests.run(Models.TAXICAB, "workers: 2")))
                .contains("fill a grid");
        assertThat(Requests.run(Models.TAXICAB, "workers: auto").details()).containsEntry("workers", 1);
        assertThat(Requests.refusal(() -> Requests.run(Models.inventory(999, 1000), "workers: 4")))
                .contains("8,000,000,000", "sojourn.limits.states", "more workers");
        assertThat(Requests.refusal(() -> Requests.run(Models.inventory(999, 1000), "workers: auto")))
                .contains("one worker", "cluster");
    }
}
