package dev.sojourn.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Json;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class ExplainTest {
    private static final String LOST_SALES = """
        {kind: factored, variables: {stock: {min: 0, max: 24}, due1: {min: 0, max: 8}, due2: {min: 0, max: 8}},
         decisions: {order: {min: 0, max: "max(0, min(8, 24 - stock - due1 - due2))"}}, random: {demand: {poisson: 5}},
         cost: "max(stock - demand, 0) + 4 * max(demand - stock, 0)", next: {stock: "min(max(stock - demand, 0) + due1, 24)", due1: due2, due2: order}}""";

    private static final String MACHINE = """
        {kind: factored, variables: {wear: {min: 0, max: 6}, season: {values: [low, high]}}, decisions: {work: {values: [leave, renew]}},
         random: {shock: {binomial: [1, 0.4]}, turn: {binomial: [1, 0.1]}}, cost: "work == renew ? (season == high ? 30 : 6) : wear * wear",
         next: {wear: "work == renew ? 0 : min(6, wear + shock)", season: "turn == 1 ? (season == low ? high : low) : season"}}""";

    private static double valueOfRule(String model, Object rules, String fields) {
        ObjectNode pasted = ((ObjectNode) Requests.tree(model)).set("rules", Json.tree(rules));
        return Requests.run(pasted.toString(), fields + "task: evaluate, policy: {rule: tree}")
                .value();
    }

    /** Veinott and Wagner's instance, whose optimal policy and cost are published. */
    @Test
    void theReorderPointAndTheLevelAreFoundInTwoLeaves() {
        Result result = Requests.run(Models.example("explain.yaml"), "task: explain, maxLeaves: 5");

        assertThat(result.value()).isCloseTo(50.40602, within(1e-5));
        assertThat(result.details())
                .containsEntry("leaves", 2)
                .containsEntry(
                        "sentences",
                        List.of(
                                "If stock is 15 or less, set order to 65 - stock, which brings stock + order up to 65.",
                                "If stock is 16 or more, set order to 0."));
        assertThat((double) result.details().get("loss")).isBetween(0.0, 2e-6);
    }

    @Test
    void threeLeavesAreAsGoodAsTheBestCappedBaseStockRule() {
        double best = IntStream.rangeClosed(17, 22)
                .boxed()
                .flatMapToDouble(level -> IntStream.rangeClosed(4, 7)
                        .mapToDouble(cap -> valueOfRule(
                                LOST_SALES,
                                Map.of(
                                        "tree",
                                        Map.of(
                                                "order",
                                                "max(0, min(" + cap + ", " + level + " - stock - due1 - due2))")),
                                "")))
                .min()
                .orElseThrow();

        assertThat(Requests.run(LOST_SALES, "task: explain, maxLeaves: 3").value())
                .isLessThan(best + 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "criterion: {type: discounted, discount: 0.9}, "})
    void theExpressionsAndTheStoredPolicyCostWhatTheResultSays(String criterion) {
        for (String model : List.of(LOST_SALES, MACHINE)) {
            Task.Outcome tree = Requests.run(Requests.model(model), criterion + "task: explain, maxLeaves: 4", null);
            Result result = tree.result();

            assertThat(valueOfRule(model, result.details().get("rules"), criterion))
                    .isCloseTo(result.value(), within(2e-6));
            assertThat(Requests.run(
                                    Requests.model(model),
                                    criterion + "task: evaluate, policy: {jobId: JOB}",
                                    tree.policy())
                            .result()
                            .value())
                    .isCloseTo(result.value(), within(2e-6));
            assertThat((double) result.details().get("loss"))
                    .isCloseTo(result.value() - Requests.run(model, criterion).value(), within(3e-6));
        }
    }

    @Test
    void aSmallerLossTakesMoreLeaves() {
        Result rough = Requests.run(LOST_SALES, "task: explain, maxLoss: 0.5");
        Result fine = Requests.run(LOST_SALES, "task: explain, maxLoss: 0.03");

        assertThat(rough.details()).containsEntry("leaves", 1);
        assertThat((int) fine.details().get("leaves")).isBetween(2, 20);
        assertThat((double) fine.details().get("loss")).isLessThanOrEqualTo(0.03);
    }

    @Test
    void aPoorPolicyIsExplainedAsItIsAndNotImproved() {
        String model = LOST_SALES.replace(
                "kind: factored,", "kind: factored, rules: {lean: {order: \"stock + due1 + due2 < 9 ? 3 : 0\"}},");
        Result result = Requests.run(model, "task: explain, policy: {rule: lean}");

        assertThat(result.value())
                .isCloseTo(
                        Requests.run(model, "task: evaluate, policy: {rule: lean}")
                                .value(),
                        within(2e-6));
    }

    @Test
    void whatHasNoTreeIsRefused() {
        assertThat(Requests.refusal(() -> Requests.run(Models.TAXICAB, "task: explain")))
                .contains("only names");
        assertThat(Requests.refusal(() -> Requests.run(MACHINE, "maxLeaves: 2")))
                .contains("'explain'");
    }

    @Test
    void aTreeThatIsFarCheaperThanThePolicyDoesNotExplainIt() {
        Result result = Requests.run("""
                {kind: factored, constants: {left: stock + order - demand}, variables: {stock: {min: 0, max: 25}}, decisions: {order: {min: 0, max: 25 - stock}},
                 random: {demand: {poisson: 4}}, cost: "(order > 0 ? 10 : 0) + 0.2 * max(left, 0)", next: {stock: "max(left, 0)"},
                 rules: {top: {order: "stock < 4 ? 21 - stock : 0"}}}""", "task: explain, policy: {rule: top}, maxLoss: 0.01");

        assertThat(result.value()).isCloseTo((Double) result.details().get("explainedValue"), within(0.01));
    }
}
