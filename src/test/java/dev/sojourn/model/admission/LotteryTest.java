package dev.sojourn.model.admission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.mdp.Chance;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LotteryTest {

    static List<double[]> distributions() {
        return List.of(
                new double[] {1}, new double[] {0, 0.25, 0, 0.75, 0}, new double[] {0.1, 0.2, 0.7}, new double[] {
                    0.4, 1e-4, 1e-4, 1e-4, 0.5997
                });
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void drawsWhatAPlainInversionDoes(double[] chances) {
        Lottery lottery = new Lottery(chances);
        assertThat(IntStream.range(0, 100_000)
                        .map(name -> lottery.draw(7, name))
                        .toArray())
                .isEqualTo(IntStream.range(0, 100_000)
                        .map(name -> Chance.pick(chances, Chance.uniform(7, name)))
                        .toArray());
    }
}
