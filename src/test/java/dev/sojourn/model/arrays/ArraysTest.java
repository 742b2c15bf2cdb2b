package dev.sojourn.model.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.testing.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest {
    private static final String FOREST =
            "{kind: arrays, transitions: [[[0.1, 0.9, 0], [0.1, 0, 0.9], [0.1, 0, 0.9]], [[1, 0, 0], [1, 0, 0], [1, 0, 0]]], rewards: %s}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[0, 0], [0, 1], [4, 2]]",
                "[[0, null], [0, null], [4, null]]",
                "[0, 0, 4]",
                "[[[0, 0, 0], [0, 0, 0], [40, 7, 0]], [[0, 0, 0], [1, 0, 0], [2, 0, 0]]]"
            })
    void everyShapeOfRewardsGivesThePublishedForestValue(String rewards) {
        assertThat(Requests.run(FOREST.formatted(rewards), "criterion: {type: discounted, discount: 0.9}")
                        .value())
                .isCloseTo(26.244, within(1e-6));
    }

    @Test
    void wrongShapesAndSumsAreRefusedAtTheirPlace() {
        assertThat(Requests.refusal(() -> Requests.model(FOREST.formatted("[[0, 0], [0], [4, 2]]"))))
                .contains("/rewards/1", "Give 2");
        assertThat(Requests.refusal(
                        () -> Requests.model(FOREST.formatted("[0, 0, 4]").replace("0.1, 0.9, 0", "0.1, 0.8, 0"))))
                .contains("/transitions/0/0", "0.9");
        assertThat(Requests.refusal(() -> Requests.model(FOREST.formatted("[[0, 0], [null, null], [4, 2]]"))))
                .contains("'1' has no action");
    }

    @Test
    void theActionMayComeLastOrFirstAndTheStartMayBeSpread() {
        String forest = """
                {kind: arrays, transitions: [[[0.1, 1], [0.9, 0], [0, 0]], [[0.1, 1], [0, 0], [0.9, 0]], [[0.1, 1], [0, 0], [0.9, 0]]],
                 rewards: [[0, 0, 4], [0, 1, 2]], initial: [0.5, 0, 0.5]}""";

        assertThat(Requests.run(forest, "criterion: {type: discounted, discount: 0.9}")
                        .value())
                .isCloseTo((26.244 + 33.484) / 2, within(1e-5));
    }
}
