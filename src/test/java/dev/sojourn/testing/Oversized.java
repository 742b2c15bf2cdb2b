package dev.sojourn.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.solver.Solver;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import dev.sojourn.task.Task;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** Jobs that would run for minutes or for ever, in each phase of each task. */
public final class Oversized {
    /** Twenty thousand actions in a state, each with nine hundred outcomes. */
    public static final String SHOP = """
            {kind: factored, variables: {stock: {min: 0, max: 20000}}, decisions: {order: {min: 0, max: 20000 - stock}},
             random: {demand: {poisson: 4000}}, cost: "order + 5 * max(demand - stock - order, 0)",
             next: {stock: "max(stock + order - demand * (order % 2 + 1), 0)"}}""";

    /** Each action has a distribution of its own. */
    public static final String PRICES = """
            {kind: factored, variables: {stock: {min: 0, max: 100000, initial: 50000}}, decisions: {price: {min: 1, max: 50000}},
             random: {demand: {poisson: 60000 - price}}, reward: "price * min(demand, stock)", next: {stock: "max(stock - demand, 0)"}}""";

    private static final String WARD = """
            {maxAdmissions: 300, entry: [0.5, 0.5, 0], usage: [[1.08], [1.03], [3.64]],
             transitions: [[0.1, 0.1, 0.2, 0.6], [0.1, 0.1, 0.2, 0.6], [0.1, 0.1, 0.5, 0.3]]}""";
    private static final String HOSPITAL = "{kind: admission, specialties: [" + WARD + ", " + WARD
            + "], resources: [{capacity: 2000, target: 900, idleCost: 1, excessCost: 1, overloadCost: 1}]}";
    private static final String EXACTLY = ", tolerance: 0, relativeTolerance: 0";
    private static final double RUNNING_SECONDS = 0.7;

    private Oversized() {}

    public static Map<String, String> all() {
        Map<String, String> jobs = new LinkedHashMap<>();
        BiConsumer<String, List<String>> add =
                (name, parts) -> jobs.put(name, "model: " + parts.get(0) + ", " + parts.get(1));
        Map<String, String> builds = new TreeMap<>(Map.of(
                "shop",
                SHOP,
                "prices",
                PRICES,
                "admission",
                HOSPITAL,
                "inventory",
                Models.inventory(50, 200),
                "routing",
                Models.routing(1, 250),
                "set-up",
                Models.setupProduction(4, 15, 20),
                "pool",
                Models.example("server-pool.yaml")
                        .replace("\"capacity\":20", "\"capacity\":5000")
                        .replace("\"servers\":3", "\"servers\":20")));
        builds.forEach((name, model) -> add.accept("build " + name, List.of(model, "seed: 0")));
        builds.forEach((name, model) -> add.accept("learn " + name, List.of(model, "task: learn")));
        add.accept("learn many variables", List.of("""
                {kind: factored, variables: {"x[i in 1..2000]": {min: 0, max: 9}}, decisions: {"a[i in 1..2000]": {min: 0, max: 9}},
                 random: {w: {uniform: [0, 3]}}, cost: "sum(i in 1..2000, abs(a[i] - x[i]))", next: {"x[i in 1..2000]": "(x[i] + w) % 10"}}""", "task: learn"));
        add.accept(
                "tune",
                List.of(
                        LargeModels.WAREHOUSE,
                        "task: learn, policy: {rule: orderUpTo}, tune: {shelf: [0, 30], echelon: [0, 400]}"));
        add.accept("explain many variables", List.of("""
                {kind: factored, reachableOnly: true, variables: {t: {min: 0, max: 999}, "x[i in 1..9000]": {min: 0, max: 1}},
                 decisions: {a: {min: 0, max: 3}}, cost: "abs(a - t * t % 7)", next: {t: "(t + 1) % 1000"}}""", "task: explain, maxLeaves: 256"));
        add.accept("explore", List.of(SHOP.replaceFirst("\\{", "{reachableOnly: true, "), "seed: 0"));
        for (Solver solver : Registry.solvers()) {
            String options = solver.name().equals("hordijk-loeve") ? ", observe: [x1]" : "";
            add.accept(
                    solver.name(),
                    List.of(
                            solver.name().equals("linear-program") ? Models.inventory(3, 6) : Models.inventory(20, 40),
                            "solver: {name: " + solver.name() + options + "}" + EXACTLY
                                    + (solver.supports(new Criterion.Average())
                                            ? ""
                                            : ", criterion: {type: discounted, rate: 0.001}")));
        }
        for (String criterion : List.of(
                "total, until: x1 == -40",
                "reach, target: x1 == -40, avoid: x2 == 20",
                "finite-horizon, horizon: 300",
                "discounted, rate: 1e-9")) {
            add.accept(criterion, List.of(Models.inventory(20, 40), "criterion: {type: " + criterion + "}" + EXACTLY));
        }
        for (String policy : List.of(
                "rule: greedy",
                "rule: sampled-greedy",
                "planner: rollout",
                "planner: parallel-rollout",
                "planner: ehra",
                "planner: hindsight, horizon: 1",
                "planner: sparse-sampling, horizon: 1, samples: 10000")) {
            add.accept(
                    "decide, " + policy, List.of(PRICES, "task: decide, state: {stock: 9}, policy: {" + policy + "}"));
        }
        for (String task : List.of("evaluate", "simulate")) {
            add.accept(task + " a rule", List.of(PRICES, "task: " + task + ", policy: {rule: greedy}"));
            add.accept(task + " a planner", List.of(SHOP, "task: " + task + ", policy: {planner: rollout}"));
        }
        add.accept("measures", List.of(Models.inventory(20, 40), "task: evaluate, policy: {rule: random}" + EXACTLY));
        add.accept(
                "greedy admission",
                List.of(
                        HOSPITAL,
                        "task: decide, state: {x1_1: 9, x1_2: 9, x1_3: 9, x2_1: 9, x2_2: 9, x2_3: 9}, policy: {rule: greedy}"));
        add.accept(
                "dispatch",
                List.of(Models.dispatch(50, 1, 30, 30), "task: simulate, horizon: 1e9, policy: {planner: rollout}"));
        add.accept(
                "replications",
                List.of(Models.TAXICAB, "task: simulate, replications: 10000000, horizon: 30, policy: {rule: random}"));
        add.accept(
                "stages",
                List.of(
                        "{kind: arrays, transitions: [[[1]]], costs: [1]}",
                        "task: simulate, horizon: 1e15, policy: {rule: greedy}"));
        return jobs;
    }

    public static Stream<Arguments> jobs() {
        return all().entrySet().stream().map(job -> Arguments.of(job.getKey(), job.getValue()));
    }

    /** How long a job goes on after it is cancelled, or after its time limit. One that stops early must give that as its reason. */
    public static double secondsToStop(String job, boolean cancel) {
        JobRequest request = Requests.bind(
                "{" + job + (cancel ? "" : ", timeLimitSeconds: " + RUNNING_SECONDS) + "}", JobRequest.class);
        Task task = Task.of(Context.of(request));
        long stopAt = System.nanoTime() + (long) (1e9 * RUNNING_SECONDS);
        Run run = request.run(new Progress() {
            @Override
            public boolean cancelled() {
                return cancel && System.nanoTime() > stopAt;
            }
        });
        Optional<StopReason> stop =
                run.unlessAbandoned(() -> task.run(Workspace.of(run)).result().stopReason());
        double seconds = (System.nanoTime() - stopAt) / 1e9;
        stop.filter(reason -> !reason.isFinal())
                .ifPresent(
                        reason -> assertThat(reason).isEqualTo(cancel ? StopReason.CANCELLED : StopReason.TIME_LIMIT));
        await().atMost(Duration.ofSeconds(8))
                .pollDelay(Duration.ZERO)
                .until(() -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().equals("sojourn-library-call")));
        return seconds;
    }
}
