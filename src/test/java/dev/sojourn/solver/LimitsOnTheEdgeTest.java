package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.BruteForce;
import dev.sojourn.testing.MeasuredModel;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.SmallModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Limits at the extremes of what policies can reach, and equalities. The truth comes from all deterministic policies. */
class LimitsOnTheEdgeTest {
    private static final double SAME = 1e-13;
    private static final String THREE_WAYS = """
            {kind: tabular, choices: [{state: s, action: risky, cost: 0, to: {s: 1}, measures: {fail: 1}},
              {state: s, action: careful, cost: 1, to: {s: 1}, measures: {fail: %s}},
              {state: s, action: safe, cost: 100, to: {s: 1}, measures: {fail: %s}}]}""";

    /** A policy's cost and measures. */
    private record Point(double cost, List<Double> measures) {}

    private record Band(int measure, double atLeast, double atMost) {
        @Override
        public String toString() {
            return "{measure: m" + measure + (Double.isFinite(atMost) ? ", atMost: " + atMost : "")
                    + (Double.isFinite(atLeast) ? ", atLeast: " + atLeast : "") + "}";
        }

        Band loosened(boolean top, double by) {
            return new Band(measure, top ? atLeast : atLeast - by, top ? atMost + by : atMost);
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 150));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theBoundsHoldTheOptimumAndEachPriceIsWhatLooseningGains(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        MeasuredModel given = MeasuredModel.of(random.nextLong(), 2);
        if (random.nextInt(4) == 0) {
            // Two measures with a fixed sum make an equality of two limits that do not look like one.
            Arrays.setAll(
                    given.figures()[1],
                    state -> Arrays.stream(given.figures()[0][state])
                            .map(x -> 3 - x)
                            .toArray());
        }
        double rate = random.nextBoolean() ? 0.2 : 0;
        List<Point> points = points(given, rate);
        Point one = points.get(random.nextInt(points.size()));
        Point other = random.nextBoolean() ? one : points.get(random.nextInt(points.size()));
        List<Band> bands = IntStream.range(0, random.nextInt(1, 3))
                .mapToObj(j -> {
                    double between = (one.measures.get(j) + other.measures.get(j)) / 2;
                    DoubleSummaryStatistics range = points.stream()
                            .mapToDouble(point -> point.measures.get(j))
                            .summaryStatistics();
                    double none = Double.POSITIVE_INFINITY;
                    return List.of(
                                    new Band(j, -none, between),
                                    new Band(j, between, none),
                                    new Band(j, between, between),
                                    new Band(j, -none, j == 0 ? range.getMin() : between),
                                    new Band(j, j == 0 ? range.getMax() : between, none))
                            .get(random.nextInt(5));
                })
                .toList();
        double truth = optimum(points, bands);
        String fields =
                "criterion: {type: " + (rate > 0 ? "discounted, rate: 0.2" : "average") + "}, constraints: " + bands;
        Task.Outcome outcome;
        try {
            outcome = Requests.run(given.model(), fields, null);
        } catch (InvalidInputException refusal) {
            assertThat(refusal.getMessage())
                    .as(fields)
                    .contains(Double.isFinite(truth) && rate == 0 ? "never leaves" : "No policy has");
            assertThat(Double.isFinite(truth) && rate > 0)
                    .as(refusal.getMessage())
                    .isFalse();
            return;
        }

        Result result = outcome.result();
        Objective sense = given.small().objective();
        assertThat(sense.signed(truth))
                .as("%s %s", fields, result)
                .isBetween(result.lower() - 1e-9, result.upper() + 1e-9);
        assertThat(ConstraintsTest.exactly(given.small(), outcome.policy(), rate))
                .isBetween(result.lower() - 1e-9, result.upper() + 1e-9);
        assertThat(result.stopReason()).as("%s %s", fields, result).isEqualTo(StopReason.CONVERGED);
        assertThat(result.approximate() ? rate == 0 : result.upper() - result.lower() <= 1e-6)
                .as("%s %s", fields, result)
                .isTrue();
        for (JsonNode limit : Json.tree(result.details()).get("constraints")) {
            int j = limit.get("measure").asString().charAt(1) - '0';
            assertThat(ConstraintsTest.exactly(given.paying(j, rate), outcome.policy(), rate))
                    .isBetween(bands.get(j).atLeast - 1e-9, bands.get(j).atMost + 1e-9);
            List<Band> looser = new ArrayList<>(bands);
            looser.set(j, bands.get(j).loosened(limit.has("atMost"), 1e-6));
            double gain = (truth - optimum(points, looser)) / 1e-6;
            assertThat(limit.get("shadowPrice").asDouble())
                    .as("%s %s", fields, result)
                    .isCloseTo(gain, within(2e-3 * (1 + gain)));
        }
    }

    private static List<Point> points(MeasuredModel given, double rate) {
        Criterion criterion = rate > 0 ? new Criterion.Discounted(null, rate) : new Criterion.Average();
        ToDoubleBiFunction<SmallModel, int[]> value = (model, policy) -> {
            double exact = new BruteForce(model, criterion).value(policy)[0];
            return Math.abs(exact) < 1e-40 ? 0 : exact;
        };
        return given.small().policies().stream()
                .map(policy -> new Point(
                        given.small().objective().signed(value.applyAsDouble(given.small(), policy)),
                        List.of(
                                value.applyAsDouble(given.paying(0, rate), policy),
                                value.applyAsDouble(given.paying(1, rate), policy))))
                .distinct()
                .toList();
    }

    /** The corners of a hull that is cut by a band are its own, or lie where the line between two of them meets an end. */
    private static double optimum(List<Point> points, List<Band> bands) {
        List<Point> corners = points;
        for (Band band : bands) {
            List<Point> cut = new ArrayList<>();
            boolean last = band.measure == bands.size() - 1;
            for (Point from : corners) {
                double here = from.measures.get(band.measure);
                if (here >= band.atLeast - SAME && here <= band.atMost + SAME) {
                    cut.add(from);
                }
                for (double end : new double[] {band.atLeast, band.atMost}) {
                    Stream<Point> crossings = corners.stream()
                            .filter(to -> here < end - SAME && to.measures.get(band.measure) > end + SAME)
                            .map(to -> between(from, to, (end - here) / (to.measures.get(band.measure) - here)));
                    (last ? crossings.min(Comparator.comparingDouble(Point::cost)).stream() : crossings)
                            .forEach(cut::add);
                }
            }
            corners = cut;
        }
        return corners.stream().mapToDouble(Point::cost).min().orElse(Double.POSITIVE_INFINITY);
    }

    private static Point between(Point from, Point to, double share) {
        return new Point(
                from.cost + share * (to.cost - from.cost),
                IntStream.range(0, 2)
                        .mapToObj(j -> from.measures.get(j) + share * (to.measures.get(j) - from.measures.get(j)))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "1e-8, 0, 0, average",
        "1e-30, 0, 0, average",
        "0.50000001, 0.5, 0.5, average",
        "1e-30, 0, 0, 'discounted, discount: 0'",
        "0.500000000001, 0.5, 0.5, average",
        "2e-20, 1e-20, 1e-20, average"
    })
    void aChoiceThatIsBarelyOverALimitIsNeverTaken(String careful, String safe, String limit, String criterion) {
        Task.Outcome outcome = Requests.outcome("{model: " + THREE_WAYS.formatted(careful, safe)
                + ", constraints: [{measure: fail, atMost: " + limit + "}], criterion: {type: " + criterion + "}}");

        assertThat(outcome.result().lower()).isBetween(100 - 1e-6, 100.0);
        assertThat(outcome.result().upper()).isBetween(100.0, 100 + 1e-6);
        assertThat(outcome.result().details()).containsEntry("randomisedStates", 0);
        assertThat(Json.tree(outcome.result().details())
                        .at("/constraints/0/shadowPrice")
                        .asDouble())
                .isBetween(1e9, 1e12);
    }

    @Test
    void aLimitOfZeroForbidsAChoiceThatMayLeadToAFailureHoweverRarely() {
        Result result = Requests.run("""
                {kind: tabular, choices: [{state: up, action: cheap, cost: 1, to: {up: 1, down: 1e-25}}, {state: up, action: dear, cost: 7, to: {up: 1}},
                  {state: down, action: mend, to: {up: 1}}], labels: {failed: [down]}}""", "constraints: [{measure: failed, atMost: 0}]");

        assertThat(7.0).isBetween(result.lower(), result.upper()).isCloseTo(result.value(), within(1e-6));
    }

    @Test
    void aLimitThatIsBarelyOutOfReachIsRefusedWithTheDigitsThatShowIt() {
        assertThat(Requests.refusal(() -> Requests.run(
                        THREE_WAYS.formatted("0.7", "0.500000001"), "constraints: [{measure: fail, atMost: 0.5}]")))
                .contains("can be 0.500000001 at best");
    }
}
