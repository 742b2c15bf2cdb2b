package dev.sojourn.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Run;
import dev.sojourn.solver.Problem;
import dev.sojourn.solver.evaluation.Evaluation;
import dev.sojourn.testing.RandomEquations;
import dev.sojourn.testing.Requests;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The columns that train a policy must follow the model, and decide as the stored policy will. */
class ColumnsTest {
    private static final String EVENTS = """
            {kind: factored, variables: {a: {min: 0, max: 6}, b: {min: 0, max: 6}, mode: {min: 0, max: 1}}, decisions: {serve: {min: 0, max: 2}, drop: {min: 0, max: a}},
             random: {batch: {binomial: ["1 + mode", 0.6]}}, cost: 2 * drop, costRate: a + 2 * b, next: {a: a - drop},
             events: [{rate: 0.7, cost: batch, next: {a: "min(6, a + batch)", mode: 1 - mode}},
                      {rate: 1.5, when: serve == 1 && a > 0, next: {a: a - 1, b: "min(6, b + 1)"}},
                      {rate: 0.4 * b, when: serve == 2 && b > 0, next: {b: b - 1}}]}""";

    private static void agree(String text, String criterionText, long seed) {
        EnumerableModel model = Requests.model(text);
        Criterion criterion = Requests.bind(criterionText, Criterion.class);
        Workspace workspace = Workspace.of(Run.unlimited());
        Setting setting = new Setting(model, criterion, Limits.DEFAULT, seed, OptionalDouble.empty(), workspace);
        for (Learner learner : new Candidates(setting, Optional.empty()).all()) {
            for (int generation = 0; generation < 3; generation++) {
                learner.improve(1);
            }
            double[] costs = learner.batches.costs(
                    learner.weights(), seed, 3 * learner.steps() / (criterion.hasHorizon() ? 3 : 1), 20);
            double mean = Arrays.stream(costs).average().orElseThrow();
            double error = Math.sqrt(Arrays.stream(costs)
                            .map(cost -> (cost - mean) * (cost - mean))
                            .sum())
                    / costs.length;
            double exact = new Evaluation(Problem.of(model, criterion), workspace)
                    .value(learner.policy())
                    .value();

            assertThat(setting.scoring.signed(mean))
                    .as("%s under %s: %s", learner.description, criterionText, text)
                    .isCloseTo(exact, within(5 * error + 2e-3 * (1 + Math.abs(exact))));
        }
    }

    @Test
    void theMeanOfTheColumnsIsThePolicysExactValueOnRandomEquations() {
        int checked = 0;
        for (long seed = 0; checked < 40; seed++) {
            boolean timed = seed % 2 == 0;
            String model = RandomEquations.model(seed, timed);
            String criterion =
                    timed ? "{type: finite-horizon, horizon: 5, discount: 0.9}" : "{type: discounted, discount: 0.7}";
            if (catchThrowable(() -> Requests.run(model, "criterion: " + criterion)) == null) {
                agree(model, criterion, seed);
                checked++;
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{type: average}", "{type: discounted, rate: 0.3}", "{type: finite-horizon, horizon: 7}"})
    void theSameHoldsInContinuousTime(String criterion) {
        agree(EVENTS.replace("a + 2 * b", "a + 2 * b + 0.1"), criterion, 1);
    }
}
