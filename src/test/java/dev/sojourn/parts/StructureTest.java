package dev.sojourn.parts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.engine.Workspace;
import dev.sojourn.expression.Build;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Run;
import dev.sojourn.parts.prices.PriceSearch;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.parts.tables.Allowance;
import dev.sojourn.parts.tables.Setup;
import dev.sojourn.parts.tables.Tables;
import dev.sojourn.process.Findings;
import dev.sojourn.process.Relaxation;
import dev.sojourn.process.Tails;
import dev.sojourn.testing.LargeModels;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StructureTest {
    private static final String PAIR = """
            {kind: factored, variables: {a: {min: 0, max: 3}, b: {min: 0, max: 3}}, decisions: {p: {min: 0, max: 1}, q: {min: 0, max: 1}},
             labels: {worn: a == 3}, cost: "a + b + p + q", next: {a: "p == 1 ? 0 : min(3, a + 1)", b: "q == 1 ? 0 : min(3, b + 1)"}}""";

    private static Findings structure(String model) {
        return Bounding.structureOf(Requests.anyModel(model)).orElseThrow();
    }

    @Test
    void partsAreFoundWhateverTheirNamesAndOrderAndEveryLinkIsNamed() {
        Findings found = structure("""
                {kind: factored,
                 variables: {due: {min: 0, max: 3}, heat: {min: 0, max: 3}, week: {min: 0, max: 3}, mood: {min: 0, max: 1}, stock: {min: 0, max: 9}},
                 decisions: {cool: {min: 0, max: 3}, visit: {min: 0, max: 2}, order: {min: 0, max: 3}}, allowed: 2 * order + cool <= 3 + week && cool <= heat,
                 random: {demand: {poisson: 1 + mood}, turn: {binomial: [1, "0.1 * week"]}}, cost: "week * (heat + stock) + (order + cool > 0 ? 5 : 0)",
                 next: {stock: "min(9, max(0, stock - demand) + due + (visit == 1 ? 1 : 0))", due: order, week: "(week + 1) % 4", mood: "(mood + turn) % 2",
                        heat: "visit == 2 ? 0 : min(3, heat - cool + 1)"}}""");

        assertThat(found.parts()).containsExactly(List.of("due", "mood", "stock"), List.of("heat"));
        assertThat(found.links())
                .containsExactly(
                        "Budget 1 limits 'week', 'cool', 'order'.",
                        "A term of the payoff reads 'cool', 'order'.",
                        "Several parts read 'visit', and each decides on a copy.",
                        "No decision moves 'week', which every part sees.");
    }

    @Test
    void aModelOfOnePartSaysWhatTiesIt() {
        Findings found = structure(LargeModels.lostSales(true, 9, 4));

        assertThat(found.parts()).isNull();
        assertThat(found.tie()).contains("the next value of 'stock' depends on 'due[1]'");
    }

    static Stream<Arguments> unbounded() {
        return Stream.of(
                Arguments.of(Models.tandem(5, 0.5), "{type: average}", "do not fall into several parts"),
                Arguments.of(Models.setupProduction(1, 5, 5), "{type: average}", "do not fall into several parts"),
                Arguments.of(Models.routing(1, 3), "{type: average}", "this one has none"),
                Arguments.of(PAIR, "{type: total, until: worn}", "a target ends the runs of all parts"),
                Arguments.of(PAIR, "{type: reach, target: worn, horizon: 3}", "a target ends the runs of all parts"),
                Arguments.of(
                        PAIR, "{type: finite-horizon, horizon: 3, terminalValues: 'worn ? 1 : 0'}", "reads a label"),
                Arguments.of(
                        PAIR.replace("b: {min: 0, max: 3}", "b: {min: 0, max: 2000000000}"),
                        "{type: average}",
                        "'b' has more than 1,000,000 states"),
                Arguments.of(
                        LargeModels.WAREHOUSE, "{type: average}", "'held', 'due' has more than 20,000,000 choices"));
    }

    @ParameterizedTest
    @MethodSource("unbounded")
    void withoutABoundTheResultSaysWhy(String model, String criterion, String reason) {
        PartsResult result = Bounded.of(model, criterion).result();

        assertThat(result.bounds()).isEqualTo(Bounds.UNKNOWN);
        assertThat(result.noBound().orElseThrow()).contains(reason);
    }

    /** The model never works these formulas out where they fail, so a part must not lose its choices there. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "(a > b ? 9 - 1 / a : 0)",
                "(b == 3 ? 0 : 0.1 * a * log(3 - b + a * 0))",
                "(a * b > 0 ? 3 * log(a) : 0)"
            })
    void aFormulaThatAnotherPartGuardsKeepsTheBoundTrue(String term) {
        Bounded bounded =
                Bounded.of(PAIR.replace("a + b + p + q", "a + b + 0.1 * (p + q) + " + term), "{type: average}");

        assertThat(bounded.result().bounds().lower())
                .isLessThanOrEqualTo(bounded.optimum().upper());
    }

    @Test
    void aStateThatOnlyABrokenBudgetLeadsToDoesNoHarm() {
        Bounded bounded = Bounded.of("""
                {kind: factored, reachableOnly: true, variables: {a: {min: 0, max: 4}, b: {min: 0, max: 4}}, decisions: {p: {min: 0, max: 5}, q: {min: 0, max: 5}},
                 allowed: p + q <= 3 && a < 4, reward: "sqrt(a) + 2 * sqrt(b)", next: {a: p, b: q}}""", "{type: discounted, discount: 0.9}");

        assertThat(bounded.bound())
                .isBetween(1.001 * bounded.optimum().upper(), bounded.optimum().upper());
    }

    @Test
    void partsThatAreAlikeAreSolvedOnce() {
        Tables tables = new Tables(Setup.of(
                new Decomposition(
                        Relaxation.of(Requests.anyModel(LargeModels.TRUCK)).orElseThrow(),
                        Objective.MINIMISE,
                        Build.number(0)),
                new Criterion.Average(),
                new int[12],
                new Allowance(Run.unlimited(), OptionalDouble.empty()),
                Workspace.of(Run.unlimited())));

        List<List<double[]>> values = new PriceSearch(tables, new Tails.Cut(List.of(), 0, 0, 0), bound -> {})
                .run()
                .orElseThrow()
                .values();

        assertThat(values.subList(1, 13))
                .allSatisfy(own -> assertThat(own.get(0)).isSameAs(values.get(1).get(0)));
    }
}
