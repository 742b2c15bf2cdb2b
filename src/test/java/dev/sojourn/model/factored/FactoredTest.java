package dev.sojourn.model.factored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Result;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Damage;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactoredTest {
    private static final String TANK =
            "{kind: factored, variables: {level: {min: 0, max: 3}}, decisions: {add: {min: 0, max: 1}}, cost: level, %s}";

    private static void assertSameValue(String factored, String builtIn, String fields) {
        assertThat(Requests.run(factored, fields).value())
                .isCloseTo(Requests.run(builtIn, fields).value(), within(2e-6));
    }

    @Test
    void inventoryAsEquationsHasTheSameAnswer() {
        assertSameValue(Models.factoredInventory(5, 12), Models.inventory(5, 12), "criterion: {type: average}");
    }

    @Test
    void routingAsEquationsHasTheSameAnswer() {
        assertSameValue("""
                {kind: factored, constants: {room: 8, queue: "to == 1 ? x1 : to == 2 ? x2 : x3"},
                 variables: {x1: {min: 0, max: room}, x2: {min: 0, max: room}, x3: {min: 0, max: room}}, decisions: {to: {min: 1, max: 3}},
                 allowed: "queue < room || min(x1, x2, x3) == room", costRate: x1 + 2 * x2 + 4 * x3,
                 events: [{rate: 2, when: queue < room, next: {x1: "x1 + (to == 1 ? 1 : 0)", x2: "x2 + (to == 2 ? 1 : 0)", x3: "x3 + (to == 3 ? 1 : 0)"}},
                          {rate: 0.5, when: x1 > 0, next: {x1: x1 - 1}}, {rate: 0.5, when: x2 > 0, next: {x2: x2 - 1}}, {rate: 1.5, when: x3 > 0, next: {x3: x3 - 1}}]}""", Models.routing(2, 8), "criterion: {type: average}");
    }

    @Test
    void setupProductionAsEquationsHasTheSameAnswer() {
        assertSameValue("""
                {kind: factored, variables: {mode: {min: 0, max: 1}, x: {min: -80, max: 40, initial: 0}}, decisions: {run: {min: 0, max: 1}},
                 random: {size: {values: [1, 2], probabilities: [0.6, 0.4]}}, cost: "run == mode ? 0 : 12", next: {mode: run},
                 costRate: "2 * mode + max(x, -5 * x)",
                 events: [{rate: 1, next: {x: "max(x - size, -80)"}}, {rate: 1.2, when: mode == 1, next: {x: "min(x + 2, 40)"}}]}""", Models.example("setup-production.yaml"), "criterion: {type: discounted, rate: 0.05}");
    }

    /** Veinott and Wagner's instance with mean demand 21. */
    @Test
    void theStockExampleFindsThePublishedPolicy() {
        Task.Outcome outcome = Requests.outcome("{model: " + Models.example("stock.yaml") + "}");
        assertThat(outcome.result().value()).isCloseTo(50.406, within(1e-4));
        assertThat(outcome.policy().action(new int[] {15})).containsExactly(50);
        assertThat(outcome.policy().action(new int[] {16})).containsExactly(0);
    }

    @Test
    void aSumIsAveragedTermByTermAndSimulatedWithoutListing() {
        Function<String, String> each = form -> IntStream.range(0, 12)
                .mapToObj(i -> form.replace("#", "" + i))
                .collect(Collectors.joining(form.contains(": ") ? ", " : " + "));
        String shop =
                "{kind: factored, variables: {%s}, decisions: {%s}, allowed: %s <= 200, random: {%s}, cost: '2 * (%s)', next: {%s}, rules: {never: {%s}}}"
                        .formatted(
                                each.apply("x#: {min: 0, max: 99}"),
                                each.apply("q#: {min: 0, max: 20}"),
                                each.apply("q#"),
                                each.apply("d#: {poisson: 5}"),
                                each.apply("abs(x# + q# - d#)"),
                                each.apply("x#: 'max(0, min(99, x# + q# - d#))'"),
                                each.apply("q#: 0"));
        assertThat(Requests.anyModel(shop).simulator().expectedPayoff(new int[12]))
                .isCloseTo(2 * 12 * 5, within(1e-8));
        assertThat(Requests.refusal(() -> Requests.run(shop, "task: solve"))).contains("sojourn.limits.states", "ehra");
        Result decided = Requests.run(
                shop, "task: decide, state: {" + each.apply("x#: 0") + "}, policy: {planner: ehra, horizon: 1}");
        assertThat(decided.value()).isLessThan(100);
    }

    @Test
    void expressionsServeWhereverTheApiTakesOne() {
        String queue = "{kind: routing, arrivalRate: 1, servers: [{serviceRate: 1, holdingCost: 1, capacity: 9}]}";
        assertThat(Requests.run(queue, "criterion: {type: reach, target: x1 >= 3, horizon: 3}")
                        .value())
                .isCloseTo(0.25, within(1e-9));
        assertThat(Requests.run(queue, "criterion: {type: total, until: x1 == 2}")
                        .value())
                .isCloseTo(1, within(1e-6));
        assertThat(Requests.run(queue, "criterion: {type: finite-horizon, horizon: 1, terminalValues: 7 * x1}")
                        .value())
                .isCloseTo(7, within(1e-9));
        assertThat(Requests.run(queue, "solver: {name: time-aggregation, partition: {expression: x1 * x1}, cuts: [10]}")
                        .details())
                .containsEntry("blockSizes", List.of(4, 6));
        assertThat(Requests.run(queue, "solver: {name: time-aggregation, lyapunov: exp(x1 / 4 + 0.1)}")
                        .details())
                .containsEntry("blockSizes", List.of(4, 4, 2));
        assertThat(Requests.run(
                                Models.example("replacement.yaml"),
                                "criterion: {type: reach, target: old && wear > 3, avoid: wear == 2}")
                        .value())
                .isZero();
        assertThat(Requests.run(Models.TAXICAB, "criterion: {type: reach, target: B, horizon: 1}")
                        .value())
                .isCloseTo(0.75, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '`',
            value = {
                "next: {level: level + add};/model/next/level: In state {level=3, add=1}, 'level + add' sets 'level' to 4",
                "next: {level: level / 2};gives 0.5",
                "next: {level: 0 / (2 - level)};In state {level=2}, '0 / (2 - level)' has a division by zero",
                "next: {levl: 0};Did you mean 'level'?",
                "allowed: level < 2;no decision is allowed",
                "constants: {a: b, b: a};in terms of itself",
                "constants: {level: 1};used twice",
                "constants: {m: [[1, 2], [3]]};/model/constants/m/1",
                "labels: {big: add > 0};depends on 'add'",
                "reward: 1;mixes costs and rewards",
                "random: {d: {values: [0, 1], probabilities: [0.5, 0.6]}}, next: {level: d};sum to 1.1",
                "random: {d: {binomial: [3, 1.5]}}, next: {level: d};within 0 and 1",
                "random: {d: {uniform: [0, 1e7]}}, next: {level: d};sojourn.limits.outcomes-per-decision",
                "events: [{rate: level - 1}];0 or more",
                "rules: {r: {}};the decision 'add'"
            })
    void aFaultNamesItsFieldAndState(String fields, String message) {
        assertThat(Requests.refusal(() -> Requests.run(TANK.formatted(fields), "seed: 0")))
                .contains(message);
    }

    @Test
    void excessIsRefusedBeforeAnyWork() {
        assertThat(Requests.refusal(() -> Task.of(Context.of(Requests.bind(
                        "{model: " + TANK.formatted("name: a").replace("max: 1}", "max: 1e9}") + "}",
                        JobRequest.class)))))
                .contains("sojourn.limits.decisions-per-state");
        String doubling = IntStream.range(1, 60)
                .mapToObj(i -> "c%d: c%d + c%2$d".formatted(i, i - 1))
                .collect(Collectors.joining(", ", "constants: {c0: level, ", "}"));
        assertThat(Requests.refusal(() -> Requests.anyModel(TANK.formatted(doubling))))
                .contains("operations");
    }

    @Property(tries = 400, seed = "8", shrinking = ShrinkingMode.OFF)
    void aDamagedModelIsSolvedOrRefused(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String model = Damage.to(Models.example(random.nextBoolean() ? "replacement.yaml" : "grid-world.yaml"), random);
        Damage.solvedOrRefused(() -> Requests.anyModel(model), "seed: 0");
    }
}
