package dev.sojourn.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.ExpressionsBasedModel;

/** The search for prices must reach the optimum of the relaxation, which is a linear program over the arms' occupancies. */
class TightnessTest {
    private static final int ARMS = 5;
    private static final int STATES = 4;

    /** Each arm climbs by one with its own chance, and is reset by the action. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Bandit(double[] chances, double[][] costs, double[] charges) {
        static Bandit drawn(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            return new Bandit(
                    random.doubles(ARMS, 0.3, 0.9).toArray(),
                    Stream.generate(() -> random.doubles(STATES, 0, 10).sorted().toArray())
                            .limit(ARMS)
                            .toArray(double[][]::new),
                    random.doubles(ARMS, 0, 1).toArray());
        }

        /** One arm is reset at a time, by a budget or by a shared decision. */
        String text(boolean shared) {
            return """
                    {kind: factored, constants: {chance: %s, loss: %s, charge: %s, "reset[i in 0..4]": "%s"},
                     variables: {"x[i in 0..4]": {min: 0, max: 3, initial: 2}}, random: {"up[i in 0..4]": {binomial: [1, "chance[i]"]}}, %s,
                     cost: "sum(i in 0..4, loss[i][x[i]] + (reset[i] ? charge[i] : 0))", next: {"x[i in 0..4]": "reset[i] ? 0 : min(3, x[i] + up[i])"}}""".formatted(
                            Arrays.toString(chances),
                            Arrays.deepToString(costs),
                            Arrays.toString(charges),
                            shared ? "crew == i" : "act[i] == 1",
                            shared
                                    ? "decisions: {crew: {min: -1, max: 4}}"
                                    : "decisions: {'act[i in 0..4]': {min: 0, max: 1}}, allowed: 'sum(i in 0..4, act[i]) <= 1'");
        }

        /** Without stages, a discount of 1 stands for the average. */
        double relaxed(int stages, double discount, double budget) {
            ExpressionsBasedModel program = new ExpressionsBasedModel();
            Map<String, org.ojalgo.optimisation.Expression> rows = new HashMap<>();
            BiFunction<String, Consumer<org.ojalgo.optimisation.Expression>, org.ojalgo.optimisation.Expression> row =
                    (name, limit) -> rows.computeIfAbsent(name, unseen -> {
                        org.ojalgo.optimisation.Expression made = program.addExpression(name);
                        limit.accept(made);
                        return made;
                    });
            boolean average = stages == 0 && discount == 1;
            for (int number = 0; number < Math.max(1, stages) * ARMS * STATES * 2; number++) {
                int action = number % 2;
                int state = number / 2 % STATES;
                int arm = number / 2 / STATES % ARMS;
                int stage = number / 2 / STATES / ARMS;
                org.ojalgo.optimisation.Variable flow =
                        program.addVariable().lower(0).weight(costs[arm][state] + action * charges[arm]);
                BiFunction<Integer, Integer, org.ojalgo.optimisation.Expression> balance = (at, x) ->
                        row.apply(at + " " + arm + " " + x, made -> made.level(!average && at == 0 && x == 2 ? 1 : 0));
                balance.apply(stage, state).add(flow, 1);
                if (stages == 0 || stage + 1 < stages) {
                    int later = stages == 0 ? 0 : stage + 1;
                    balance.apply(later, action == 1 ? 0 : state).add(flow, -discount * (1 - chances[arm]));
                    balance.apply(later, action == 1 ? 0 : Math.min(3, state + 1))
                            .add(flow, -discount * chances[arm]);
                }
                row.apply(
                                "budget " + stage,
                                made -> made.upper(stages > 0 || average ? budget : budget / (1 - discount)))
                        .add(flow, action);
                if (average) {
                    row.apply("whole " + arm, made -> made.level(1)).add(flow, 1);
                }
            }
            return program.minimise().getValue();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "{type: average}; 0; 1",
                "{type: discounted, discount: 0.9}; 0; 0.9",
                "{type: finite-horizon, horizon: 6}; 6; 1"
            })
    void theBoundAndThePriceAreThoseOfTheLinearProgram(String criterion, int stages, double discount) {
        for (long seed = 0; seed < 6; seed++) {
            Bandit bandit = Bandit.drawn(seed);
            Bounded bounded = Bounded.of(bandit.text(seed % 2 == 0), criterion);
            double best = bandit.relaxed(stages, discount, 1);
            double ofMore = (best - bandit.relaxed(stages, discount, 1.01)) / 0.01;
            double ofLess = (bandit.relaxed(stages, discount, 0.99) - best) / 0.01;

            assertThat(bounded.bound()).isBetween(best * (1 - 1e-4), best * (1 + 1e-7));
            assertThat(bounded.result().prices()).containsOnlyKeys(seed % 2 == 0 ? "crew" : "budget 1");
            assertThat(bounded.result().prices().values())
                    .allSatisfy(price -> assertThat(price).isPositive().isBetween(0.98 * ofMore, 1.02 * ofLess));
        }
    }

    /** Two items that never keep stock order at every step, so only sharing the whole charge out is tight. */
    @Test
    void aJointChargeIsSharedOutInFull() {
        Bounded bounded = Bounded.of("""
                {kind: factored, variables: {a: {min: 0, max: 1}, b: {min: 0, max: 1}}, decisions: {p: {min: 0, max: 9}, q: {min: 0, max: 9}},
                 cost: "(p + q > 0 ? 7 : 0) + 4 * (1 - a) + 5 * (1 - b)", next: {a: "min(1, p)", b: "min(1, q)"}}""", "{type: average}");

        assertThat(bounded.bound()).isBetween(6.999, 7.0);
        assertThat(bounded.policyCost()).isCloseTo(7, within(1e-5));
    }

    @Test
    void aRareOutcomeThatPaysVastlyIsNotCutAway() {
        String rare = """
                {kind: factored, variables: {a: {min: 0, max: 1}, b: {min: 0, max: 1}}, random: {n: {poisson: 1}},
                 reward: "a + b + (n > 16 ? 1e15 : 0)", next: {a: 1 - a, b: 1 - b}}""";
        double truth = 1 + 1e15 * PoissonDistribution.of(1).survivalProbability(16);

        assertThat(Bounded.of(rare, "{type: average}").result().bounds().upper())
                .isBetween(truth, truth + 1e-6);
    }
}
