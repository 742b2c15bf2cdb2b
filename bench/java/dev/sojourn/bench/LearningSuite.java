package dev.sojourn.bench;

import dev.sojourn.archive.PolicyWriter;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.engine.Team;
import dev.sojourn.learning.TrainingPace;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.planner.Replications;
import dev.sojourn.task.Resolved;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.LargeModels;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The task 'learn': against published costs, against the papers' own methods, and in speed. */
final class LearningSuite {
    private static final int[] PENALTIES = {4, 9, 19, 39};
    private static final int[] LEADS = {6, 8, 10};

    /** From Temizoz and others, "Deep Controlled Learning for Inventory Control": Poisson, then geometric, by penalty and lead time. */
    private static final double[][] PUBLISHED = {
        {4.872, 4.951, 5.024, 7.229, 7.491, 7.676, 9.648, 10.175, 10.574, 11.948, 12.811, 13.487},
        {10.753, 10.838, 10.872, 17.133, 17.478, 17.708, 24.200, 25.074, 25.713, 31.458, 33.049, 34.292}
    };

    private LearningSuite() {}

    static void lostSales() {
        Report.header("Demand", "Penalty", "Lead time", "Published", "Learned", "±", "Difference, %", "Seconds");
        DoubleSummaryStatistics differences = new DoubleSummaryStatistics();
        for (int law = 0; law < 2; law++) {
            for (int i = 0; i < PUBLISHED[law].length; i++) {
                Result result =
                        Requests.run(LargeModels.lostSales(law == 0, PENALTIES[i / 3], LEADS[i % 3]), "task: learn");
                double difference = 100 * (result.value() / PUBLISHED[law][i] - 1);
                differences.accept(difference);
                Report.row(
                        law == 0 ? "Poisson" : "geometric",
                        PENALTIES[i / 3],
                        LEADS[i % 3],
                        fixed(PUBLISHED[law][i], 3),
                        fixed(result.value(), 3),
                        fixed(result.sampling().upper() - result.value(), 3),
                        fixed(difference, 2),
                        fixed(result.solveSeconds(), 0));
            }
        }
        Report.row("Mean", "", "", "", "", "", fixed(differences.getAverage(), 2), "");
    }

    static void pace() {
        Report.header("Model", "Million steps a second, one core", "All cores");
        Map<String, String> models = new TreeMap<>(Map.of(
                "Lost sales, lead time 10",
                LargeModels.lostSales(true, 9, 10),
                "A warehouse with 10 shops",
                LargeModels.WAREHOUSE));
        models.forEach((name, text) -> Report.row(
                name,
                TrainingPace.stepsPerSecond(Requests.anyModel(text), Team.SOLO) / 1e6,
                TrainingPace.stepsPerSecond(Requests.anyModel(text), Team.ALL_CORES) / 1e6));
    }

    static void lookups() {
        Api api = TestService.shared().api();
        String job = api.submit(LargeModels.lostSales(true, 9, 10), "task: learn, timeLimitSeconds: 3");
        api.finish(job);
        SplittableRandom random = new SplittableRandom(1);
        byte[] body = Stream.generate(() -> IntStream.range(1, 10)
                        .mapToObj(i -> "\"due[%d]\":%d".formatted(i, random.nextInt(9)))
                        .collect(Collectors.joining(",", "{\"stock\":" + random.nextInt(20) + ",", "}")))
                .limit(10_000)
                .collect(Collectors.joining(",", "{\"states\":[", "]}"))
                .getBytes(StandardCharsets.UTF_8);
        double[] seconds = DoubleStream.generate(() -> Report.seconds(() -> {
                    if (api.send("POST", "/v1/jobs/" + job + "/policy/lookup", "application/json", body)
                                    .status()
                            != 200) {
                        throw new IllegalStateException("The lookup was refused");
                    }
                }))
                .limit(15)
                .toArray();
        Report.header("A lookup of 10,000 states", "Seconds");
        Report.row("The first", seconds[0]);
        Report.row("The median of 15", Report.median(seconds));
    }

    static void papers() {
        String ehra = "{planner: ehra, base: [%s], %s}";
        String briefly = "horizon: 10, samples: 20, repeats: 2";
        compare(
                "Rehabilitation hospital",
                Models.example("admission-decide.yaml"),
                "replications: 4, horizon: 160, warmup: 60",
                List.of(
                        "{rule: incremental-greedy}",
                        "{rule: mean-greedy}",
                        "{rule: greedy}",
                        ehra.formatted(
                                "{rule: incremental-greedy}", "discount: 0.8, horizon: 4, samples: 50, repeats: 4")));
        compare(
                "Set-up production, six items",
                Models.setupProduction(6, 40, 30),
                "replications: 6, horizon: 500, warmup: 100",
                List.of(
                        "{rule: greedy}",
                        ehra.formatted("{rule: greedy}", briefly),
                        ehra.formatted("{jobId: JOB}", briefly)));
    }

    /** Each policy meets the same random numbers as the learned one. */
    private static void compare(String title, String text, String runs, List<String> others) {
        Model model = Requests.anyModel(text);
        Task.Outcome learned = Requests.follow(model, "task: learn, timeLimitSeconds: 60", null);
        List<byte[]> chunks = new ArrayList<>();
        StoredPolicy stored =
                new StoredPolicy(PolicyWriter.store(learned.found().orElseThrow(), chunks::add), chunks::get, 1);
        System.out.printf(
                Locale.ROOT,
                "%n%s: %.3f, %s%n",
                title,
                learned.result().value(),
                learned.result().details());
        Report.header("Policy", "Cost", "Less the learned one", "±", "Milliseconds for a decision");
        for (String other :
                Stream.concat(Stream.of("{jobId: JOB}"), others.stream()).toList()) {
            Result result = Requests.follow(
                            model, "task: simulate, " + runs + ", policies: [{jobId: JOB}, " + other + "]", stored)
                    .result();
            Replications.PolicyOutcome outcome = result.policies().get(1);

            Report.row(
                    other,
                    outcome.mean(),
                    outcome.differenceFromFirst().mean(),
                    outcome.differenceFromFirst().halfWidth(),
                    1000 * secondsToDecide(model, other, stored));
        }
    }

    /** The mean along one run on one core, which includes the model's own step. A first run warms the code up. */
    private static double secondsToDecide(Model model, String policy, StoredPolicy stored) {
        Policy resolved = Resolved.policy(model, policy, stored);
        Policy.Chooser chooser = resolved.chooser();
        Simulator at = model.simulator();
        int[] action = new int[model.actions().dimension()];
        at.start(77, Double.POSITIVE_INFINITY);
        double each = 0;
        for (int round = 0; round < 2; round++) {
            Run clock = new Run(Progress.NONE, 2, Long.MAX_VALUE);
            long made = 0;
            for (; !clock.interrupted(); made++) {
                chooser.choose(at, at.decisions(), action);
                at.step(action);
            }
            each = clock.elapsedSeconds() / made;
        }
        return each;
    }

    private static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
