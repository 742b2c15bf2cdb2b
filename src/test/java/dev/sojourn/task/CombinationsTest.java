package dev.sojourn.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.criterion.PayingCycle;
import dev.sojourn.testing.OccupationLp;
import dev.sojourn.testing.Representations;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Every feature under every criterion in every representation. Each cell is right, or is refused as the manual says. */
class CombinationsTest {
    private static final int SEEDS = Integer.getInteger("seeds", 6);
    private static final Map<String, String> CRITERIA = new TreeMap<>(Map.of(
            "`average`", "{type: average}",
            "`discounted`", "{type: discounted, rate: 0.2}",
            "`finite-horizon`", "{type: finite-horizon, horizon: 4, discount: 0.9}",
            "`total`", "{type: total, until: goal}",
            "`reach`", "{type: reach, target: goal}",
            "`reach` with a horizon", "{type: reach, target: goal, horizon: 3}"));
    private static final Map<String, String> FEATURES = new TreeMap<>(Map.of(
            "`solve`", "seed: 0",
            "`constraints`", "constraints: [{measure: m0, atMost: 1e6}]",
            "`explain`", "task: explain, maxLeaves: 3",
            "`evaluate`", "task: evaluate, policy: {rule: greedy}",
            "`evaluate` with `constraints`",
                    "task: evaluate, policy: {rule: greedy}, constraints: [{measure: m0, atMost: 1}]",
            "`truncation`", "truncation: {}",
            "`workers`", "workers: 2",
            "`warmStart`", "warmStart: {jobId: JOB}",
            "`actionValues`", "seed: 0"));

    private record Cell(EnumerableModel model, String criterion, OccupationLp truth, long seed) {
        Task.Outcome run(String fields, PolicyTable earlier) {
            return Requests.run(model, "criterion: " + criterion + ", " + fields, earlier);
        }

        Criterion parsed() {
            return Requests.bind(criterion, Criterion.class);
        }
    }

    static Stream<Arguments> cells() {
        return FEATURES.keySet().stream()
                .flatMap(feature -> CRITERIA.keySet().stream()
                        .flatMap(criterion -> Stream.of(Representations.values())
                                .map(form -> Arguments.of(feature, criterion, form))));
    }

    /** What the table in the manual says of a feature under a criterion. */
    private static boolean promised(String feature, String criterion) throws IOException {
        List<List<String>> table = Files.readAllLines(Path.of("docs/combinations.md")).stream()
                .filter(line -> line.startsWith("|"))
                .map(line -> Stream.of(
                                line.replaceAll("\\[(.*?)]\\(.*?\\)", "$1").split("\\|", -1))
                        .map(String::strip)
                        .toList())
                .toList();
        assertThat(table).hasSize(2 + FEATURES.size());
        String said = table.stream()
                .filter(row -> row.get(1).equals(feature))
                .findFirst()
                .orElseThrow()
                .get(table.get(0).indexOf(criterion));
        assertThat(said).isIn("yes", "no");
        return said.equals("yes");
    }

    @ParameterizedTest
    @MethodSource("cells")
    void aCellIsRightOrRefusedByThePlanner(String feature, String criterion, Representations form) throws IOException {
        boolean needsVariables =
                List.of("`explain`", "`truncation`", "`workers`").contains(feature);
        boolean granted = promised(feature, criterion) && !(needsVariables && form == Representations.TABLE);
        Criterion parsed = Requests.bind(CRITERIA.get(criterion), Criterion.class);
        int checked = 0;
        for (long seed = 0; checked < (granted ? SEEDS : 1); seed++) {
            EnumerableModel model = form.model(seed, parsed.hasHorizon());
            Cell cell = new Cell(model, CRITERIA.get(criterion), new OccupationLp(model, parsed), seed);
            Optional<Task.Outcome> solved = solved(cell);
            if (solved.isEmpty() || model.states().size().intValueExact() < 2) {
                continue;
            }
            checked++;
            PolicyTable optimal = solved.get().policy();
            if (!granted) {
                assertThat(Requests.refusal(() -> cell.run(FEATURES.get(feature), optimal)))
                        .containsPattern("(?s) needs .*\\. .*\\. .*([Rr]emove '|read the policy's rows)");
                continue;
            }
            switch (feature) {
                case "`constraints`" -> limitsAreKeptAtTheLeastCost(cell, optimal);
                case "`explain`", "`evaluate`" -> isThePolicysOwnValue(cell, cell.run(FEATURES.get(feature), null));
                case "`evaluate` with `constraints`" -> aGivenPolicyIsJudged(cell, optimal);
                case "`actionValues`" -> actionsAreValued(cell, optimal);
                case "`workers`" -> isSharedRightly(cell);
                default -> holds(cell.run(FEATURES.get(feature), optimal).result(), optimum(cell), cell);
            }
        }
    }

    /** Empty if the total is infinite, or has no optimum. */
    private static Optional<Task.Outcome> solved(Cell cell) {
        try {
            return Optional.of(cell.run("seed: 0", null))
                    .filter(outcome -> Double.isFinite(outcome.result().value()));
        } catch (PayingCycle endless) {
            return Optional.empty();
        }
    }

    private static double optimum(Cell cell) {
        return cell.truth.optimum(any -> true, List.of());
    }

    private static void holds(Result result, double truth, Cell cell) {
        double slack = 2e-7 * (1 + Math.abs(truth));
        assertThat(truth)
                .as("seed %d: %s", cell.seed, result)
                .isBetween(result.lower() - slack, result.upper() + slack);
        if (!result.approximate() && result.stopReason() == StopReason.CONVERGED) {
            assertThat(result.upper() - result.lower()).as("seed %d", cell.seed).isLessThanOrEqualTo(1e-6);
        } else {
            assertThat(cell.criterion).as("seed %d: %s", cell.seed, result).contains("average");
        }
    }

    private static Predicate<OccupationLp.Choice> takenBy(PolicyTable policy) {
        return choice -> {
            int[] action = new int[choice.action().length];
            int row = policy.index().indexOf(choice.point());
            policy.stages().get(policy.staged() ? choice.stage() : 0).rule().read(row, choice.point(), action);
            return Arrays.equals(action, choice.action());
        };
    }

    private static double measure(Cell cell, Objective sense, Predicate<OccupationLp.Choice> allowed) {
        return cell.truth.best(
                0, cell.truth.start(), choice -> cell.truth.measure("m0", choice), sense, allowed, List.of());
    }

    private static void isThePolicysOwnValue(Cell cell, Task.Outcome outcome) {
        double truth = cell.truth.optimum(takenBy(outcome.policy()), List.of());
        if (Double.isNaN(truth)) {
            assertThat(outcome.result().value()).as("it may never arrive").isInfinite();
        } else {
            holds(outcome.result(), truth, cell);
        }
    }

    /** The limits lie between the free policy's measure and its extremes, at an extreme, and beyond one. */
    private static void limitsAreKeptAtTheLeastCost(Cell cell, PolicyTable optimal) {
        double free = measure(cell, Objective.MINIMISE, takenBy(optimal));
        double least = measure(cell, Objective.MINIMISE, any -> true);
        double most = Math.min(free + 3, measure(cell, Objective.MAXIMISE, any -> true));
        List<OccupationLp.Bound> bounds = new ArrayList<>(List.of(new OccupationLp.Bound("m0", -1e9, least - 0.1)));
        if (free - least > 1e-3) {
            bounds.add(new OccupationLp.Bound("m0", -1e9, 0.6 * least + 0.4 * free));
        }
        if (most - free > 1e-3) {
            bounds.add(new OccupationLp.Bound("m0", 0.3 * free + 0.7 * most, 1e9));
        }
        if (Math.abs(least) < 1e-9) {
            bounds.add(new OccupationLp.Bound("m0", -1e9, 0));
        }
        for (OccupationLp.Bound bound : bounds) {
            String limit = "constraints: [{measure: m0, %s}]"
                    .formatted(bound.most() < 1e9 ? "atMost: " + bound.most() : "atLeast: " + bound.least());
            double truth = cell.truth.optimum(any -> true, List.of(bound));
            Task.Outcome limited;
            try {
                limited = cell.run(limit, null);
            } catch (InvalidInputException refusal) {
                assertThat(refusal.getMessage())
                        .as("seed %d, %s", cell.seed, limit)
                        .contains(Double.isNaN(truth) ? "No policy has" : "No policy that depends only on the state");
                assertThat(Double.isNaN(truth) || cell.criterion.matches(".*(average|total).*"))
                        .isTrue();
                continue;
            }
            holds(limited.result(), truth, cell);
            Result followed = cell.run("task: evaluate, policy: {jobId: JOB}, " + limit, limited.policy())
                    .result();
            assertThat(followed.value()).isCloseTo(limited.result().value(), within(2e-6));
            assertThat(followed.details()).as("seed %d", cell.seed).containsEntry("constraintsMet", true);
        }
    }

    private static void aGivenPolicyIsJudged(Cell cell, PolicyTable policy) {
        double truth = measure(cell, Objective.MINIMISE, takenBy(policy));
        Result result = cell.run(
                        "task: evaluate, policy: {jobId: JOB}, constraints: [{measure: m0, atMost: %s}, {measure: m0, atLeast: %1$s}]"
                                .formatted(truth + 0.01),
                        policy)
                .result();
        JsonNode verdicts = Json.tree(result.details().get("constraints"));
        assertThat(verdicts.at("/0/value").asDouble()).isCloseTo(truth, within(2e-6));
        assertThat(verdicts.findValuesAsString("met")).containsExactly("true", "false");
        assertThat(result.details()).containsEntry("constraintsMet", false);
    }

    /** With one gain, the best action has the state's bias. Otherwise each value is one step and then the optimum. */
    private static void actionsAreValued(Cell cell, PolicyTable optimal) {
        Criterion criterion = cell.parsed();
        Objective sense = criterion.objective(cell.model);
        JobRequest job =
                Requests.bind("{modelId: " + new UUID(0, 0) + ", criterion: " + cell.criterion + "}", JobRequest.class);
        StoredActionValues values = new StoredActionValues(
                new Context(job, cell.model, Limits.DEFAULT, id -> Optional.empty()),
                StoredPolicy.inMemory(optimal),
                new Faults());
        int start = cell.truth.start();
        for (OccupationLp.Choice choice : cell.truth.choices()) {
            if (choice.state() != start) {
                continue;
            }
            List<StoredActionValues.Valued> all =
                    values.of(choice.stage(), Json.tree(cell.model.states().describe(choice.point())));
            assertThat(all).isSortedAccordingTo(Comparator.comparingDouble(valued -> sense.signed(valued.value())));
            if (Meaning.of(criterion).averages()) {
                assertThat(all.get(0).value())
                        .isCloseTo(
                                optimal.relativeValues()
                                        .applyAsDouble(optimal.index().indexOf(choice.point())),
                                within(1e-4));
                continue;
            }
            double truth = cell.truth.worth(choice);
            for (int next = 0; next < choice.next().length; next++) {
                if (choice.next()[next] > 0 && !cell.truth.isLast(choice, next)) {
                    int stage = criterion.hasHorizon() ? choice.stage() + 1 : 0;
                    truth += choice.next()[next]
                            * cell.truth.best(stage, next, cell.truth::worth, sense, any -> true, List.of());
                }
            }
            Object action = cell.model.actions().describe(choice.action());
            double value = all.stream()
                    .filter(valued -> valued.action().equals(action))
                    .findFirst()
                    .orElseThrow()
                    .value();
            assertThat(value)
                    .as("seed %d", cell.seed)
                    .isCloseTo(Double.isNaN(truth) ? sense.signed(Double.POSITIVE_INFINITY) : truth, within(3e-6));
        }
    }

    /** A gain that differs between states never converges on several workers, but its bounds hold. */
    private static void isSharedRightly(Cell cell) {
        JobRequest job = Requests.bind(
                "{modelId: " + new UUID(0, 0) + ", workers: 2, maxIterations: 300, criterion: " + cell.criterion + "}",
                JobRequest.class);
        Threads.each(
                        2,
                        peers -> Task.of(new Context(job, cell.model, Limits.DEFAULT, id -> Optional.empty()))
                                .run(Workspace.of(job.run(new Threads.Shared(peers))))
                                .result())
                .forEach(result -> {
                    assertThat(result.details()).containsEntry("workers", 2);
                    holds(result, optimum(cell), cell);
                });
    }
}
