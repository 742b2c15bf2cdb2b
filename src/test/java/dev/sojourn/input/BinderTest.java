package dev.sojourn.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinderTest {
    private static final String SERVER = "{serviceRate: 1, holdingCost: 1, capacity: 3}";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "tolerence: 1 | /tolerence: Unknown field 'tolerence'. Did you mean 'tolerance'?",
                "tolerance: -1 | /tolerance: Expected a number of at least 0, but found -1.",
                "tolerance: '0.1' | /tolerance: Expected a number, but found \"0.1\".",
                "tolerance: 1e999 | /tolerance: The number",
                "maxIterations: 2.5 | Expected a whole number, but found 2.5.",
                "solver: {name: value_iteration} | /solver/name: Unknown name 'value_iteration'. Did you mean 'value-iteration'?",
                "solver: auto | /solver: Expected an object",
                "criterion: {} | /criterion/type: Set 'type' to one of 'average'",
                "criterion: {type: discounted} | exactly one of 'discount'",
                "criterion: {type: total, until: nowhere} | /criterion/until: The model has no label or state 'nowhere'",
                "modelId: 7 | /modelId: Expected text",
                "labels: {a: \"x\\0\"} | /labels/a: The text holds U+0000"
            })
    void aFaultNamesItsPlaceItsValueAndTheFix(String fields, String expected) {
        assertThat(Requests.refusal(() -> Requests.run(Models.TAXICAB, fields))).contains(expected);
    }

    @Test
    void allFaultsAreListedUpToTheCap() {
        String three = "{kind: routing, arrivalRate: -1, servers: [" + SERVER + ", {serviceRate: 1, capacity: x}]}";
        assertThat(Requests.refusal(() -> Requests.model(three)).lines().map(line -> line.replaceFirst(":.*", "")))
                .containsExactly("/arrivalRate", "/servers/1/holdingCost", "/servers/1/capacity");
        String many = "{kind: routing, arrivalRate: 1, servers: [" + "7, ".repeat(500) + "]}";
        assertThat(Requests.refusal(() -> Requests.model(many)).lines()).hasSize(Faults.CAP);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{state: a, action: go, to: {a: 0.5}} | action 'go' in state 'a' sum to 0.5",
                "{state: a, action: go, to: {a: 1.5, b: -0.5}}, {state: b, action: go, to: {b: 1}} | negative probability -0.5",
                "{state: good, action: go, to: {goood: 1}} | 'goood' is never defined",
                "{state: a, action: go, to: {a: 1}}, {state: a, action: go, to: {a: 1}} | defined twice",
                "{state: a, action: go, cost: 1, to: {a: 1}}, {state: a, action: b, reward: 1, to: {a: 1}} | mixes costs and rewards",
                "{state: a, action: go, rates: {a: 1}}, {state: a, action: b, to: {a: 1}} | time is continuous"
            })
    void aTableIsCheckedAsAWhole(String choices, String expected) {
        assertThat(Requests.refusal(() -> Requests.model("{kind: tabular, choices: [" + choices + "]}")))
                .contains(expected);
    }
}
