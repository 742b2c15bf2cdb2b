package dev.sojourn.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.testing.Models;
import org.junit.jupiter.api.Test;

class MdpTest {
    private static final Mdp<Integer, String> FOREST = Mdp.maximising(0, (age, choices) -> {
        choices.action("wait", age == 2 ? 4 : 0).to(0, 0.1).to(Math.min(2, age + 1), 0.9);
        choices.action("cut", age).to(0, 1);
    });

    @Test
    void everyCriterionHasItsKnownValue() {
        Mdp<Integer, String> walk = Mdp.minimising(
                0,
                (place, choices) -> choices.action("step", 1)
                        .to(Math.min(3, place + 1), 0.5, 2)
                        .to(place, 0.5)
                        .lasting(4));

        assertThat(FOREST.discounted(0.9).value(2)).isCloseTo(33.484, within(1e-6));
        assertThat(FOREST.average().value()).isCloseTo(4 * 0.81, within(1e-6));
        assertThat(FOREST.finiteHorizon(3).action(1, 2)).isEqualTo("cut");
        assertThat(FOREST.reach(age -> age == 2).lower()).isEqualTo(1);
        assertThat(walk.totalUntil(place -> place == 3).value()).isCloseTo(12, within(1e-6));
        assertThat(walk.average().value()).isCloseTo(0.5, within(1e-6));
        assertThat(Mdp.run("{model: " + Models.TAXICAB + "}").result().value())
                .isCloseTo(Models.TAXICAB_GAIN, within(1e-6));
    }

    @Test
    void mistakesAreToldInTheUsersOwnStates() {
        assertThatThrownBy(() -> Mdp.minimising(
                        "full", (state, choices) -> choices.action("sell", 1).to("full", 0.5)))
                .hasMessageContaining("action sell in the state full sum to 0.5");
        assertThatThrownBy(() -> FOREST.average().action(7)).hasMessageContaining("state 7 cannot be reached");
        assertThatThrownBy(() -> FOREST.discounted(1)).hasMessageContaining("Give one below 1");
    }
}
