package dev.sojourn.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.learning.policy.FunctionPolicy;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.LargeModels;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@org.junit.jupiter.api.Tag("slow")
class LearningTest {
    private static final String PLAIN_SHOP = Learned.SHOP.replaceAll("(?s),\\s*rules.*", "}");

    /** A walker may hurry, which risks a fall, to get home before its energy is spent. */
    private static final String WALK = """
            {kind: factored, variables: {at: {min: 0, max: 8}, energy: {min: 0, max: 6, initial: 6}}, decisions: {hurry: {min: 0, max: 1}},
             random: {slip: {binomial: [1, "hurry == 1 ? (at < 4 ? 0.05 : 0.6) : 0"]}}, cost: "energy > 0 ? 1 : 2",
             next: {at: "slip == 1 ? max(0, at - 3) : min(8, at + 1 + hurry)", energy: "max(0, energy - 1)"},
             labels: {home: at == 8, spent: energy == 0 && at < 8}}""";

    private static final String QUEUE = """
            {kind: factored, variables: {jobs: {min: 0, max: 25}}, decisions: {gate: {values: [shut, open]}, speed: {min: 1, max: 6}},
             events: [{rate: 2, when: gate == open && jobs < 25, reward: 6, next: {jobs: jobs + 1}},
                      {rate: 0.5 * speed, when: jobs > 0, next: {jobs: jobs - 1}}],
             rewardRate: "-0.5 * jobs - 0.2 * speed * speed"}""";

    static Stream<Arguments> questions() {
        return Stream.of(
                Arguments.of(PLAIN_SHOP, "{type: average}"),
                Arguments.of(PLAIN_SHOP, "{type: discounted, discount: 0.9}"),
                Arguments.of(PLAIN_SHOP.replace("0.3 *", "0.1 * stage *"), "{type: finite-horizon, horizon: 6}"),
                Arguments.of(WALK, "{type: total, until: home}"),
                Arguments.of(WALK, "{type: reach, target: home, avoid: spent}"),
                Arguments.of(WALK, "{type: reach, target: home, horizon: 6}"),
                Arguments.of(QUEUE, "{type: average}"),
                Arguments.of(QUEUE, "{type: discounted, rate: 0.2}"),
                Arguments.of(
                        QUEUE.replace("events: [", "events: [{rate: 0.5, next: {jobs: jobs}}, "),
                        "{type: finite-horizon, horizon: 8}"),
                Arguments.of(QUEUE.replace("rewardRate: \"", "rewardRate: \"-30 "), "{type: total, until: jobs == 4}"),
                Arguments.of(Models.setupProduction(1, 15, 12), "{type: average}"));
    }

    @ParameterizedTest
    @MethodSource("questions")
    void underEveryCriterionThePolicyIsNearTheOptimumAndItsValueIsItsOwn(String model, String criterion) {
        Learned learned = Learned.of(model, criterion, "maxIterations: 700");
        Result result = learned.result();
        double exact = learned.exactValue();

        assertThat(result.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(exact).isCloseTo(learned.optimum(), withinPercentage(3));
        assertThat(result.value())
                .isCloseTo(
                        exact,
                        within(result.sampling().upper() - result.sampling().lower()))
                .isCloseTo(exact, withinPercentage(3));
        assertThat(result.approximate()).isTrue();
        assertThat(List.of(result.lower(), result.upper()))
                .containsExactly(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Test
    void overManySeedsTheIntervalHoldsTheExactValueNineteenTimesInTwenty() {
        List<Arguments> questions = questions().toList();
        long held = IntStream.range(0, 100)
                .filter(seed -> {
                    Object[] question = questions.get(seed % questions.size()).get();
                    Learned learned = Learned.of(
                            (String) question[0], (String) question[1], "timeLimitSeconds: 0.5, seed: " + seed);
                    Result.Sampling interval = learned.result().sampling();
                    double exact = interval == null ? Double.NaN : learned.exactValue();
                    return interval != null && exact >= interval.lower() && exact <= interval.upper();
                })
                .count();

        System.out.println("The interval held the exact value for " + held + " of 100 seeds.");
        // A true share of 95% falls below this once in 2,000 times.
        assertThat(held).isGreaterThanOrEqualTo(87);
    }

    @Test
    void aStartThatNothingBeatsIsReturnedEvenIfItIsATable() {
        Model shop = Requests.anyModel(Learned.SHOP);
        Task.Outcome best = Requests.follow(shop, "seed: 0", null);
        Learned learned = new Learned(
                shop,
                "seed: 0",
                Requests.run(shop, "task: learn, maxIterations: 3, policy: {jobId: JOB}", best.policy()));

        assertThat(learned.result().details()).containsEntry("policy", "start");
        assertThat(learned.stored().header().rows()).isEqualTo(16);
        assertThat(learned.exactValue()).isCloseTo(best.result().value(), within(2e-6));
    }

    @Test
    void aRuleThatAShortSearchCannotBeatIsReturnedAndEveryRuleIsCompared() {
        String twoRules = Learned.SHOP
                .replace("rules: {", "rules: {never: {order: 0}, ")
                .replace("low: 1, high: 6", "low: 3, high: 11");
        Learned learned = Learned.of(twoRules, "", "maxIterations: 1");
        double rule = Requests.run(twoRules, "task: evaluate, policy: {rule: reorder}")
                .value();

        assertThat(learned.exactValue()).isLessThan(rule * 1.002);
        assertThat(learned.comparisons()).extracting(one -> one.get("policy")).containsExactly("never", "reorder");
        assertThat((double) learned.comparisons().get(0).get("difference")).isCloseTo(9 - rule, within(0.05));
    }

    @Test
    void aLearnedStartIsTrainedFurther() {
        Learned first = Learned.of(PLAIN_SHOP, "", "maxIterations: 40");
        Learned second = new Learned(
                first.model(),
                "seed: 0",
                Requests.follow(
                        first.model(), "task: learn, maxIterations: 400, policy: {jobId: JOB}", first.stored()));

        assertThat(second.exactValue()).isLessThan(first.exactValue());
    }

    @Test
    void aBudgetThatRandomActionsNeverKeepCanBeSimulatedAndLearned() {
        double random = Requests.run(
                        LargeModels.TRUCK, "task: simulate, policy: {rule: random}, replications: 4, horizon: 200")
                .value();
        Learned learned = Learned.of(LargeModels.TRUCK, "", "maxIterations: 150");
        Policy.Chooser chooser =
                new FunctionPolicy(learned.stored().function().orElseThrow(), Optional.empty()).chooser();
        SplittableRandom states = new SplittableRandom(1);
        int[] action = new int[12];

        assertThat(learned.result().value()).isLessThan(0.6 * random);
        for (int i = 0; i < 2000; i++) {
            int[] state = states.ints(12, 0, 1 + i % 21).toArray();
            chooser.choose(Requests.at(learned.model(), state), 0, action);
            assertThat(Arrays.stream(action).sum()).isLessThanOrEqualTo(14);
            assertThat(IntStream.range(0, 12)).allMatch(item -> action[item] >= 0 && action[item] + state[item] <= 20);
        }
    }

    @Test
    void anUnstableQueueIsWarnedOf() {
        String overloaded = """
                {kind: factored, variables: {jobs: {min: 0, max: 1000000}}, decisions: {fast: {min: 0, max: 1}}, costRate: jobs + fast,
                 events: [{rate: 2, when: jobs < 1000000, next: {jobs: jobs + 1}}, {rate: 1 + 0.5 * fast, when: jobs > 0, next: {jobs: jobs - 1}}]}""";

        assertThat(Learned.of(overloaded, "", "maxIterations: 5")
                        .result()
                        .warnings()
                        .toString())
                .contains("drifting");
        assertThat(Learned.of(QUEUE, "", "maxIterations: 200").result().warnings())
                .isEmpty();
    }

    @Test
    void aModelThatIsTooLargeToSolveIsSentHereAndOneWithoutVariablesIsSentBack() {
        assertThat(Requests.refusal(() -> Requests.run(LargeModels.TRUCK, "seed: 0")))
                .contains("The task 'learn' finds a policy at any size");
        assertThat(Requests.refusal(() -> Requests.run(Models.TAXICAB, "task: learn")))
                .contains("needs states with variables", "use the task 'solve'");
        assertThat(Requests.refusal(() -> Requests.run(Learned.SHOP, "task: learn, policy: {planner: rollout}")))
                .contains("/policy", "cannot be stored");
    }
}
