package dev.sojourn.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.mdp.Model;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Documents and model-checking files as other programs write them, and the messages for common slips. */
class OrdinaryFormsTest {
    private static final String DISCOUNTED = "criterion: {type: discounted, discount: 0.5}";

    private static Model read(String name, String text) {
        return Requests.imported("{}", SourceFile.of(name, text));
    }

    private static double value(Model model, String fields) {
        return Requests.run(model, fields, null).result().value();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Infinity", "\"-Infinity\"", "\"-inf\"", "\"-.inf\"", "null"})
    void theWorstInfinityForbidsAnAction(String never) {
        Model model = read(
                "m.json",
                "{\"kind\": \"arrays\", \"transitions\": [[[1]], [[0]]], \"rewards\": [[-3, " + never + "]]}");
        assertThat(value(model, DISCOUNTED)).isCloseTo(-6, within(1e-6));
    }

    @Test
    void theStateMayComeFirst() {
        String square = "{kind: arrays, transitions: [[[0, 1], [0, 1]], [[1, 0], [1, 0]]], rewards: [3, 0]";
        assertThat(value(Requests.model(square + ", order: state-first}"), DISCOUNTED))
                .isCloseTo(4, within(1e-6));
        assertThat(value(Requests.model(square + "}"), DISCOUNTED)).isCloseTo(6, within(1e-6));
        assertThat(Requests.model(square + "}").warnings())
                .singleElement()
                .asString()
                .contains("'order'");
        assertThat(value(
                        Requests.model(
                                "{kind: arrays, transitions: [[[0, 1]], [[1, 0]]], rewards: [[[-.inf, 3]], [[0, 9]]]}"),
                        DISCOUNTED))
                .isCloseTo(4, within(1e-6));
    }

    @Test
    void aCassandraFileMaySayCostsAndLackADiscount() {
        Model model =
                read("m.mdp", "values: costs\nstates: 1\nactions: 2\nT: * identity\nR: 0 : * : * 3\nR: 1 : * : * 5\n");
        assertThat(value(model, "seed: 0")).isCloseTo(3, within(1e-6));
        assertThat(model.warnings()).singleElement().asString().contains("no discount");
    }

    @Test
    void theFirstStateIsInitWithoutALabelFile() {
        assertThat(value(read("m.tra", "2 2 2\n0 0 1 1\n1 0 1 1\n"), "property: 'Tmin=? [F !\"init\"]'"))
                .isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{model: {kind: arrays}}|a job, not a model",
                "{kind: arrays, transitions: [[[0]]], rewards: [1]}|row of zeros",
                "{kind: arrays, transitions: [[[1]]], rewards: [.inf]}|.inf",
                "kind:_arrays~rewards: [1]|no-break",
                "kind: factored~variables:~__x: {min: 0, max: 1}|no-break",
                "kind: tabular~choices:~-_state: a~  action: b|no-break"
            })
    void aMessageNamesTheCause(String yaml, String cause) {
        assertThat(Requests.refusal(
                        () -> read("m.yaml", yaml.replace('_', '\u00A0').replace('~', '\n'))))
                .contains(cause);
    }

    @Test
    void aDiscountOfOnePointsToTheOtherCriteria() {
        assertThat(Requests.refusal(() -> Requests.run(Models.TAXICAB, "criterion: {type: discounted, discount: 1}")))
                .contains("'average'", "'total'");
    }
}
