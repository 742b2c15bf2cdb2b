package dev.sojourn.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.engine.linear.Chain;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Run;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.mdp.Time;
import dev.sojourn.solver.criterion.Occupancy;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.BruteForce;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.SmallModel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** Answers that were within their bounds and still of no use, or whose bounds were those of another model. */
class UsefulAnswersTest {
    private static final String CORRIDOR = """
            {kind: factored, variables: {x: {min: 0, max: %d}}, decisions: {way: {min: 0, max: 1}},
             random: {slip: {binomial: [1, %s]}}, cost: "x == %1$d - 1 ? 1 : 0",
             next: {x: "x == %1$d ? x : max(0, x + ((way == %d) == (slip == 0) ? 1 : -1))"}}""";

    private static Result simulated(Model model, String fields, PolicyTable policy) {
        return Requests.run(model, fields + ", task: simulate, policy: {jobId: JOB}, replications: 30", policy)
                .result();
    }

    private static void assertHolds(Result result, double truth) {
        assertThat(truth).isBetween(result.lower(), result.upper());
        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
    }

    @Property(tries = 25, seed = "1", shrinking = ShrinkingMode.OFF)
    void aPolicyArrivesInAPracticalTime(
            @ForAll @IntRange(min = 15, max = 80) int length,
            @ForAll @IntRange(min = 1, max = 30) int slip,
            @ForAll @IntRange(max = 1) int forward) {
        Model model = Requests.model(CORRIDOR.formatted(length, slip / 100.0, forward));
        String reach = "criterion: {type: reach, target: x == " + length + "}";
        for (String criterion : List.of(reach, reach.replace("reach, target", "total, until"))) {
            PolicyTable policy = Requests.run(model, criterion, null).policy();
            assertThat(simulated(model, reach + ", horizon: " + 20 * length, policy)
                            .value())
                    .as(criterion)
                    .isEqualTo(1);
        }
    }

    @Property(tries = 200, seed = "2", shrinking = ShrinkingMode.OFF)
    void ofTheSurePoliciesTheQuickestIsTaken(@ForAll long seed) {
        SmallModel small = SmallModel.of(seed, false);
        SmallModel timed = new SmallModel(
                small.time(),
                Objective.MINIMISE,
                small.states().stream()
                        .map(actions -> actions.stream()
                                .map(action -> new SmallModel.Action(
                                        small.time() == Time.CONTINUOUS ? 0 : action.duration(),
                                        small.time() == Time.CONTINUOUS ? 1 : 0,
                                        action.duration(),
                                        action.weights()))
                                .toList())
                        .toList());
        BruteForce time = new BruteForce(timed, new Criterion.Total("goal"));
        PolicyTable policy = Requests.solve(small.build(), new Criterion.Reach("goal", null, null, null), new Auto())
                .policy();
        double[] taken = time.value(IntStream.range(0, small.size())
                .map(state -> policy.action(new int[] {state})[0])
                .toArray());
        double[] least = time.optimum();
        IntStream.range(0, least.length)
                .forEach(state -> assertThat(taken[state]).isLessThanOrEqualTo(least[state] * 1.001 + 1e-9));
    }

    @Property(tries = 20, seed = "3", shrinking = ShrinkingMode.OFF)
    void anUpgradeThatPaysIsBoughtSoon(
            @ForAll @IntRange(min = 20, max = 60) int top,
            @ForAll @IntRange(min = 65, max = 90) int up,
            @ForAll @IntRange(max = 500) int price) {
        Model model = Requests.model("""
                {kind: factored, variables: {new: {min: 0, max: 1}, wear: {min: 0, max: %d, initial: 15}},
                 decisions: {buy: {min: 0, max: 1 - new}}, random: {up: {binomial: [1, 0.%d]}},
                 cost: %d * buy + wear * (2 - new), next: {new: "max(new, buy)", wear: "max(0, min(%1$d, wear + 2 * up - 1))"}}""".formatted(top, up, price));
        Task.Outcome solved = Requests.run(model, "seed: 0", null);
        assertThat(simulated(model, "horizon: 2000, warmup: 1000", solved.policy())
                        .value())
                .isCloseTo(solved.result().value(), within(0.5));
    }

    @Test
    void ofTwoPlacesToSettleWithOneGainTheBetterBiasIsTaken() {
        // Both cycles cost 1 a step, but one is entered just before its dear state, and the other just after.
        for (List<String> ways : List.of(List.of("a1", "b2"), List.of("b2", "a1"))) {
            PolicyTable policy =
                    Requests.outcome("""
                    {model: {kind: tabular, choices: [{state: s, action: %s, cost: 0, to: {%1$s: 1}}, {state: s, action: %s, cost: 0, to: {%2$s: 1}},
                     {state: a1, action: go, cost: 2, to: {a2: 1}}, {state: a2, action: go, cost: 0, to: {a1: 1}},
                     {state: b2, action: go, cost: 0, to: {b1: 1}}, {state: b1, action: go, cost: 2, to: {b2: 1}}]}}""".formatted(ways.get(0), ways.get(1))).policy();
            assertThat(policy.actions().describe(policy.action(new int[] {0}))).isEqualTo("b2");
        }
    }

    @Property(tries = 15, seed = "4", shrinking = ShrinkingMode.OFF)
    void underflowLeavesTheBestPolicy(
            @ForAll @IntRange(min = 250, max = 500) int top,
            @ForAll @IntRange(min = 20, max = 90) int rate,
            @ForAll boolean least) {
        int best = least ? 1 : 0;
        Task.Outcome outcome = Requests.outcome("""
                {model: {kind: factored, variables: {x: {min: 0, max: %d, initial: %1$d - 1}}, decisions: {fast: {min: 0, max: 1}},
                  events: [{rate: 1, when: x < %1$d, next: {x: x + 1}}, {rate: "fast == 1 ? 100 : %d", when: x > 0, next: {x: x - 1}}]},
                 criterion: {type: reach, target: x == %1$d, avoid: x == 0, direction: %s}}""".formatted(top, rate, least ? "min" : "max"));
        assertHolds(outcome.result(), least ? 0.01 : 1.0 / rate);
        IntStream.range(top - 100, top)
                .forEach(x -> assertThat(outcome.policy().action(new int[] {x})).containsExactly(best));
    }

    @Property(tries = 100, seed = "5", shrinking = ShrinkingMode.OFF)
    void measuresLieWithinTheirBounds(@ForAll long seed) {
        SmallModel small = SmallModel.of(seed, true);
        SmallModel inGoal = new SmallModel(
                small.time(),
                Objective.MINIMISE,
                IntStream.range(0, small.size())
                        .mapToObj(state -> {
                            SmallModel.Action first = small.states().get(state).get(0);
                            double share = small.isGoal(state) ? 1 : 0;
                            return List.of(new SmallModel.Action(
                                    small.time() == Time.CONTINUOUS ? 0 : share * first.duration(),
                                    small.time() == Time.CONTINUOUS ? share : 0,
                                    first.duration(),
                                    first.weights()));
                        })
                        .toList());
        double truth = new BruteForce(inGoal, new Criterion.Average()).optimum()[0];
        String first = IntStream.range(0, small.size())
                .mapToObj(state -> state + ": 0")
                .collect(Collectors.joining(", "));
        Result result = Requests.run(small.build(), "task: evaluate, policy: {actions: {" + first + "}}", null)
                .result();
        Bounds bounds = (Bounds) ((Map<?, ?>) result.details().get("measureBounds")).get("goal");
        assertThat(truth).isBetween(bounds.lower() - 1e-13, bounds.upper() + 1e-13);
        assertThat(result.measures().get("goal")).isCloseTo(truth, within(1e-9));
    }

    @Test
    void slowRatesAmongFastOnesKeepTheirShareOfTime() {
        String queues = Stream.of("a", "b", "c", "d")
                .map(name -> "{rate: 5e5, when: X < 6, next: {X: X + 1}}, {rate: 1e6, when: X > 0, next: {X: X - 1}}"
                        .replace("X", name))
                .collect(Collectors.joining(", "));
        NumberedProblem instance = NumberedProblem.of(
                Problem.of(Requests.model("""
                {kind: factored, variables: {a: &queue {min: 0, max: 6}, b: *queue, c: *queue, d: *queue, down: {min: 0, max: 1}},
                 events: [%s, {rate: "down == 0 ? 1e-6 : 4e-6", next: {down: 1 - down}}]}""".formatted(queues)), new Criterion.Average()),
                Operators.Form.ROWS,
                Workspace.of(Run.unlimited()));
        double[] share = Occupancy.of(instance, TimeScale.AVERAGE);
        assertThat(Chain.of(instance.rows(BellmanStep.of(TimeScale.AVERAGE), ""), state -> 0, 1)
                        .eliminate(true))
                .as("too large to eliminate")
                .isNull();
        assertThat(IntStream.range(0, share.length)
                        .mapToDouble(state -> state % 2 * share[state])
                        .sum())
                .isCloseTo(0.2, within(1e-9));
    }

    @Test
    void aMeasureWithWideBoundsIsWarnedOf() {
        assertThat(Requests.run(
                                Models.routing(1, 3),
                                "task: evaluate, policy: {rule: random}, tolerance: 0, relativeTolerance: 0")
                        .warnings())
                .anyMatch(warning -> warning.contains("measure 'x1'"));
    }

    @Property(tries = 60, seed = "6", shrinking = ShrinkingMode.OFF)
    void boundsHoldForNumbersAsTheyWereTyped(
            @ForAll @IntRange(min = 1, max = 999) int digits, @ForAll @IntRange(min = 4, max = 14) int places) {
        BigDecimal rest = BigDecimal.valueOf(digits, places);
        String near = BigDecimal.ONE.subtract(rest).toPlainString();
        double truth = BigDecimal.ONE.divide(rest, MathContext.DECIMAL128).doubleValue();
        String leaving =
                "{kind: factored, variables: {x: {min: 0, max: 1}}, cost: 1, random: {d: %s}, next: {x: 1 - d}}";
        assertHolds(
                Requests.run(
                        "{kind: arrays, transitions: [[[1]]], costs: [1]}",
                        "criterion: {type: discounted, discount: " + near + "}"),
                truth);
        for (String stays : List.of("{binomial: [1, N]}", "{values: [1, 0], probabilities: [N, 1 - N]}")) {
            assertHolds(
                    Requests.run(
                            leaving.formatted(stays.replace("N", near)), "criterion: {type: total, until: x == 1}"),
                    truth);
        }
    }

    @Property(tries = 30, seed = "7", shrinking = ShrinkingMode.OFF)
    void rareOutcomesCount(@ForAll @IntRange(min = 4, max = 60) int count, @ForAll boolean poisson) {
        String draw = poisson ? "{poisson: 0.01}" : "{binomial: [" + count + ", 0.001]}";
        double chance = poisson ? PoissonDistribution.of(0.01).survivalProbability(count - 1) : Math.pow(0.001, count);
        String model =
                "{kind: factored, variables: {x: {min: 0, max: 1}}, random: {d: %s}, cost: 'd >= %d ? 1e20 : 0', next: {x: 'd >= %2$d ? 1 : x'}}"
                        .formatted(draw, count);
        Result reached = Requests.run(model, "criterion: {type: reach, target: x == 1}");
        assertHolds(reached, 1);
        assertThat(reached.warnings()).isEmpty();
        Result paid = Requests.run(model, "criterion: {type: discounted, discount: 0.5}");
        assertThat(2e20 * chance).isBetween(paid.lower() * (1 - 1e-12), paid.upper() * (1 + 1e-12));
    }

    @Test
    void aCutThatMayMatterIsSaid() {
        String model =
                "{kind: factored, variables: {x: {min: 0, max: 5}}, random: {d: {poisson: 0.01}}, cost: 0, next: {x: '%s'}}";
        assertThat(Requests.run(model.formatted("d > 500 ? 5 : x"), "criterion: {type: reach, target: x == 5}")
                        .warnings())
                .singleElement()
                .asString()
                .contains("'d'", "1E-300");
        assertThat(Requests.run(model.formatted("d"), "seed: 0").warnings())
                .singleElement()
                .asString()
                .contains("1e-12", "outside its range");
    }

    @Property(tries = 40, seed = "8", shrinking = ShrinkingMode.OFF)
    void aForbiddingCostDoesNotBlurTheGain(
            @ForAll @IntRange(min = 8, max = 15) int power,
            @ForAll @IntRange(min = 1, max = 9) int repair,
            @ForAll boolean startsThere) {
        assertHolds(Requests.run("""
                {kind: tabular, initial: %s, choices: [{state: good, action: run, cost: 0, to: {good: 0.75, worn: 0.25}},
                 {state: worn, action: repair, cost: %d, to: {good: 1}}, {state: worn, action: run, cost: 0, to: {dead: 1}},
                 {state: dead, action: x, cost: 1e%d, to: {good: 1}}]}""".formatted(startsThere ? "dead" : "good", repair, power), "seed: 0"), repair / 5.0);
    }
}
