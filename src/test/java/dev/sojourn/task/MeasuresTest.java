package dev.sojourn.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Either;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.ForwardingModel;
import dev.sojourn.mdp.ForwardingSink;
import dev.sojourn.mdp.ProductModel;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.testing.BruteForce;
import dev.sojourn.testing.MeasuredModel;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.SmallModel;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a measure is under each task, criterion and kind of time. */
class MeasuresTest {
    private static final String WEAR = """
            {kind: factored, variables: {wear: {min: 0, max: 6}}, decisions: {replace: {min: 0, max: 1}}, cost: 40 * replace,
             next: {wear: "replace == 1 ? 0 : wear"}, costRate: wear, events: [{rate: 0.3, when: wear < 6, next: {wear: wear + 1}}],
             labels: {old: wear >= 3}, rules: {limit: {replace: "wear >= 3 ? 1 : 0"}}}""";
    private static final List<String> CRITERIA = List.of(
            "average",
            "discounted, rate: 0.2",
            "finite-horizon, horizon: 3",
            "total, until: goal",
            "reach, target: goal",
            "reach, target: goal, direction: min",
            "reach, target: goal, complement: true, horizon: 2");

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 40));
    }

    /** The long-run means of a policy are the same whatever it is judged by, and no task turns a pair of bounds round. */
    @ParameterizedTest
    @MethodSource("seeds")
    void everyCriterionWithEveryTaskGivesTrueMeasures(int seed) {
        MeasuredModel given = MeasuredModel.of(seed, 1);
        SmallModel small = given.small();
        int[] policy = small.policies().get(seed % small.policies().size());
        String table = IntStream.range(0, policy.length)
                .mapToObj(state -> "'" + state + "': '" + policy[state] + "'")
                .collect(Collectors.joining(", ", ", policy: {actions: {", "}}"));
        double mean = new BruteForce(given.paying(0, 0), new Criterion.Average()).value(policy)[0];
        for (String criterion : CRITERIA) {
            String fields = "criterion: {type: " + criterion + "}";
            Result evaluated = runUnlessUnbounded(given, fields + ", task: evaluate" + table)
                    .orElseThrow()
                    .result();
            assertThat(evaluated.measures().get("m0")).as(criterion).isCloseTo(mean, within(1e-6));
            assertThat(mean).isBetween(bound(evaluated, "lower") - 1e-12, bound(evaluated, "upper") + 1e-12);
            assertThat(evaluated.measuresAre()).isEqualTo(Result.MeasureKind.LONG_RUN_MEANS);
            assertThat(Requests.run(
                                    given.model(),
                                    fields + ", task: simulate, replications: 2, horizon: 5" + table,
                                    null)
                            .result()
                            .measuresAre())
                    .isEqualTo(Result.MeasureKind.MEANS_OVER_A_RUN);
            runUnlessUnbounded(given, fields).ifPresent(solved -> assertSolved(given, criterion, solved));
        }
    }

    private static void assertSolved(MeasuredModel given, String criterion, Task.Outcome solved) {
        Result result = solved.result();
        assertThat(result.lower()).isLessThanOrEqualTo(result.upper());
        if (result.measures() == null) {
            assertThat(criterion).matches("reach.*|total.*");
            return;
        }
        List<int[]> rules = solved.policy().stages().stream()
                .map(stage -> IntStream.range(0, given.small().size())
                        .map(stage.rule()::position)
                        .toArray())
                .toList();
        List<Double> nothing = Collections.nCopies(given.small().size(), 0.0);
        Criterion judged = criterion.startsWith("finite")
                ? new Criterion.FiniteHorizon(3, 1.0, Either.ofSecond(nothing))
                : Requests.bind("{type: " + criterion + "}", Criterion.class);
        double truth = new BruteForce(given.paying(0, criterion.startsWith("disc") ? 0.2 : 0), judged).value(rules)[0];
        assertThat(truth).as(criterion).isBetween(bound(result, "lower") - 1e-9, bound(result, "upper") + 1e-9);
        assertThat(Union.tagOf(result.measuresAre()))
                .isEqualTo(
                        criterion.equals("average")
                                ? "long-run-means"
                                : criterion.startsWith("disc") ? "discounted-totals" : "totals");
    }

    private static Optional<Task.Outcome> runUnlessUnbounded(MeasuredModel given, String fields) {
        try {
            return Optional.of(Requests.run(given.model(), fields, null));
        } catch (InvalidInputException refusal) {
            assertThat(refusal.getMessage()).contains("no total is best");
            return Optional.empty();
        }
    }

    private static double bound(Result result, String side) {
        return Json.tree(result.details()).at("/measureBounds/m0/" + side).asDouble();
    }

    @Test
    void anIndexedMeasureFollowsTheStages() {
        Result result = Requests.run("""
                {kind: factored, variables: {x: {min: 0, max: 3}}, random: {d: {binomial: [1, "0.1 + 0.2 * stage"]}}, cost: x,
                 next: {x: "min(3, x + d)"}, measures: {"m[i in 1..2]": i * x}}""", "criterion: {type: finite-horizon, horizon: 5}");

        assertThat(result.measures().get("m[2]")).isCloseTo(2 * result.value(), within(1e-9));
    }

    @Test
    void noTimePassesInAStateThatADecisionLeavesAtOnce() {
        Task.Outcome evaluated = Requests.outcome("{model: " + WEAR + ", task: evaluate, policy: {rule: limit}}");
        Map<String, Double> simulated = Requests.run(WEAR, "task: simulate, policy: {rule: limit}")
                .policies()
                .get(0)
                .measures();

        assertThat(evaluated.result().measures().get("old")).isCloseTo(0, within(1e-9));
        assertThat(evaluated.result().measures().get("wear")).isCloseTo(1, within(1e-6));
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(evaluated.policy().column(PolicyTable.PROBABILITY))
                        .toArray())
                .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0, 0}, within(1e-9));
        assertThat(simulated.get("old")).isZero();
        assertThat(Requests.run(WEAR, "constraints: [{measure: old, atMost: 0}]")
                        .value())
                .isCloseTo(5, within(1e-6));
    }

    @Test
    void theSharesOfTimeAgreeWithTheMeasuresAfterASetUp() {
        Task.Outcome outcome = Requests.outcome(
                "{model: " + Models.example("setup-two-items.yaml") + ", task: evaluate, policy: {rule: random}}");
        PolicyTable policy = outcome.policy();
        int[] state = new int[policy.states().dimension()];
        double mean = 0;
        for (int row = 0; row < policy.index().size(); row++) {
            policy.index().read(row, state);
            mean += state[0] * policy.column(PolicyTable.PROBABILITY).applyAsDouble(row);
        }

        assertThat(mean).isCloseTo(outcome.result().measures().get("mode"), within(1e-5));
    }

    @Test
    void aMoveThatReadsTheStageIsMadeAtEachStage() {
        String model = """
                {kind: factored, variables: {x: {min: 0, max: 9}}, next: {x: stage}, costRate: x, events: [{rate: 2, next: {x: 9}}],
                 measures: {level: x}}""";
        String horizon = "criterion: {type: finite-horizon, horizon: 4}";

        assertThat(Requests.run(model, horizon).measures().get("level")).isCloseTo((0 + 1 + 2 + 3) / 2.0, within(1e-9));
        assertThat(Requests.run(model, horizon + ", task: simulate, replications: 4000, policy: {rule: greedy}")
                        .policies()
                        .get(0)
                        .measures()
                        .get("x"))
                .isCloseTo(1.5, within(0.05));
    }

    @Test
    void endsThatCrossAreNoBounds() {
        assertThat(new Bounds(0, -0.1)).isEqualTo(Bounds.UNKNOWN);
        assertThat(new Bounds(0, 1).intersect(new Bounds(2, 3))).isEqualTo(Bounds.UNKNOWN);
    }

    @Test
    void theMeasuresOfAModelInPartsAreFoundAPartAtATime() {
        ProductModel hospital = (ProductModel) Requests.model(Models.HOSPITAL);
        LongAdder outcomes = new LongAdder();
        class Counted extends ForwardingModel implements ProductModel {
            Counted() {
                super(hospital);
            }

            @Override
            public Lister choiceLister() {
                return hospital.choiceLister();
            }

            @Override
            public Mover mover() {
                Mover mover = hospital.mover();
                return (part, state, decision, sink) -> mover.move(part, state, decision, new ForwardingSink(sink) {
                    @Override
                    public void to(int[] successor, double weight) {
                        outcomes.increment();
                        super.to(successor, weight);
                    }
                });
            }

            @Override
            public Lister lister() {
                return ProductModel.super.lister();
            }
        }
        Requests.run(new Counted(), "measures: false", null);
        long solving = outcomes.sumThenReset();
        int measures = Requests.run(new Counted(), "measures: true", null)
                .result()
                .measures()
                .size();

        assertThat(measures).isGreaterThan(8);
        assertThat(outcomes.sum()).isLessThan(3 * solving);
    }
}
