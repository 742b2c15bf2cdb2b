package dev.sojourn.bench;

import dev.sojourn.planner.Replications;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The on-line planners: how long a decision takes, and what rollout gains in dispatch. */
final class PlanningSuite {
    private static final List<String> RULES = List.of("fifo", "nearest", "random");
    private static final int CALLS = 300;

    private PlanningSuite() {}

    static void decisions() {
        Report.header("Decision", "Milliseconds");
        String hospital = Models.example("admission-decide.yaml");
        String full = "task: decide, state: {x1_1: 9, x1_2: 9, x1_3: 9, x2_1: 9, x2_2: 9, x2_3: 9}, policy: ";
        decide("Rehabilitation hospital, exact `greedy`", hospital, full + "{rule: greedy}");
        decide(
                "The same, `ehra` with 200 samples and 16 repeats",
                hospital,
                full
                        + "{planner: ehra, base: [{rule: incremental-greedy}], discount: 0.8, horizon: 4, samples: 200, repeats: 16}");
        SplittableRandom random = new SplittableRandom(1);
        String vehicles = IntStream.range(0, 30)
                .mapToObj(i -> "{location: [%d, %d], freeIn: %d}".formatted(random.nextInt(22), random.nextInt(22), i))
                .collect(Collectors.joining(", "));
        String calls = IntStream.range(0, 50)
                .mapToObj(i -> "{origin: [%d, %d], destination: [%d, %d], waited: %d}"
                        .formatted(
                                i % 22,
                                random.nextInt(22),
                                (i + random.nextInt(1, 22)) % 22,
                                random.nextInt(22),
                                50 - i))
                .collect(Collectors.joining(", "));
        String busy = "task: decide, state: {vehicles: [" + vehicles + "], calls: [" + calls + "]}, policy: ";
        decide(
                "Dispatch, 30 vehicles and 50 calls, `rollout`",
                Models.dispatch(30, 1.2, 22, 22),
                busy + "{planner: rollout}");
        decide(
                "The same without future calls",
                Models.dispatch(30, 1.2, 22, 22),
                busy + "{planner: rollout, futureArrivals: false}");
    }

    /** The model is built anew each time, so that no decision is remembered from the one before. */
    private static void decide(String title, String model, String fields) {
        Report.row(
                title,
                1000
                        * Report.median(DoubleStream.generate(() -> Report.seconds(() -> Requests.run(model, fields)))
                                .limit(11)
                                .skip(4)
                                .toArray()));
    }

    static void dispatchStudy() {
        Report.header(
                "Vehicles",
                "Places",
                "Load",
                "`fifo`",
                "with rollout",
                "`nearest`",
                "with rollout",
                "`random`",
                "with rollout",
                "`nearest`, rollout with future calls");
        String policies = RULES.stream()
                .map(rule ->
                        "{rule: %s}, {planner: rollout, base: [{rule: %1$s}], futureArrivals: false}".formatted(rule))
                .collect(Collectors.joining(", "));
        double[] sums = new double[7];
        int runs = 0;
        for (int[] town : new int[][] {{5, 10, 10}, {10, 20, 10}, {20, 20, 15}, {30, 25, 20}}) {
            for (double load : new double[] {0.7, 1}) {
                // At load 1, a fleet that drives a mean trip to each call and another with it just keeps up.
                double rate = load * town[0] / (2 * (town[1] + town[2]) / 3.0);
                double[] waits = Requests.run(
                                Models.dispatch(town[0], rate, town[1], town[2]),
                                "task: simulate, replications: 20, horizon: %s, policies: [%s, {planner: rollout, base: [{rule: nearest}]}]"
                                        .formatted(CALLS / rate, policies))
                        .policies()
                        .stream()
                        .mapToDouble(Replications.PolicyOutcome::mean)
                        .toArray();
                Arrays.setAll(sums, i -> sums[i] + waits[i]);
                runs++;
                row(List.of(town[0], town[1] * town[2], load < 1 ? "light" : "heavy"), waits, 1);
            }
        }
        row(List.of("Mean", "", ""), sums, runs);
    }

    private static void row(List<?> labels, double[] waits, int count) {
        Report.row(Stream.concat(labels.stream(), Arrays.stream(waits).mapToObj(wait -> wait / count))
                .toArray());
    }
}
