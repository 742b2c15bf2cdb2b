package dev.sojourn.format.cassandra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.mdp.Model;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Damage;
import dev.sojourn.testing.Requests;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CassandraFormatTest {
    /** Staying right earns 0.75 × 4 a step, so right is worth 6 and left 3. */
    private static final String DOORS = """
            # two rooms
            discount : 0.5
            values: reward
            states: left right
            actions: stay swap
            observations: dark light
            start: 0.25 0.75
            T: * uniform
            T: stay identity
            T: swap
            0 1
            0.5 0.5
            T: swap : right : * 0
            T: swap : 1 : left 1.0
            O: * : left uniform
            O: * : right
            0.25 0.75
            R: * : * : * : * 9
            R: * : * : * : * 0
            R: stay : right : * : light 4
            """;

    private static Model read(String text) {
        return Requests.imported("{}", SourceFile.of("doors", text));
    }

    private static Result solve(String text) {
        return Requests.run(read(text), "seed: 0", null).result();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "#|#|5.25",
                "start: 0.25 0.75|''|4.5",
                "0.25 0.75\\nT|uniform\\nT|4.5",
                "start: 0.25 0.75|start: left|3",
                "start: 0.25 0.75|start: 1|6",
                "start: 0.25 0.75|start include: right|6",
                "start: 0.25 0.75|start exclude: right|3",
                "values: reward|values: cost|0",
                ": * : light 4|: right 0 4|5.25",
                "right : * : light 4|right 7 7 0 4|5.25",
                "discount : 0.5|discount: 1|3"
            })
    void everyFormOfEntryMeansWhatItShould(String from, String to, double value) {
        assertThat(solve(DOORS.replace(from.translateEscapes(), to.translateEscapes()))
                        .value())
                .isCloseTo(value, within(1e-6));
    }

    @Test
    void resetLeadsToTheStartDistribution() {
        double right = (0.75 * 3 + 0.25 * 2) / (1 - 0.5 * (0.75 + 0.25 / 2));
        assertThat(solve(DOORS + "T: stay : right reset").value())
                .isCloseTo(0.75 * right + 0.25 * right / 2, within(1e-6));
    }

    @Test
    void observationsAreWarnedOfAndAnMdpHasNone() {
        assertThat(solve(DOORS).warnings()).singleElement().asString().contains("fully observed");
        Result plain = solve("discount: 1 values: cost states: 2 actions: 1 start: 0\nT: 0 0.5 0.5 0 1\nR: 0 : 0 3 1");
        assertThat(plain.value()).isCloseTo(4, within(1e-6));
        assertThat(plain.warnings()).singleElement().asString().contains("total");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "left 1.0|left 0.9|line 14: The probabilities of T for action 'swap' in state 'right' sum to 0.9",
                "0.5 0.5|0.5|line 13: Expected a number",
                "stay : right|stay : rigth|Did you mean 'right'?",
                "0.5 0.5|0.5 0.5 0|count of numbers",
                "states: left right|states: 9999999|limit"
            })
    void aFaultIsRefusedWithItsLine(String from, String to, String message) {
        assertThat(Requests.refusal(() -> read(DOORS.replace(from, to)))).contains("doors, line", message);
    }

    @Property(tries = 2000, seed = "12", shrinking = ShrinkingMode.OFF)
    void aDamagedFileIsSolvedOrRefused(@ForAll long seed) {
        Damage.solvedOrRefused(() -> read(Damage.to(DOORS, new SplittableRandom(seed))), "seed: 0");
    }
}
