package dev.sojourn.format.explicit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.mdp.Model;
import dev.sojourn.testing.Damage;
import dev.sojourn.testing.Requests;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** One model in each format: from 0, walking costs 1 and arrives half the time, and a taxi costs 3 and arrives. */
class ExplicitFormatsTest {
    static List<Map<String, String>> uploads() {
        return List.of(
                Map.of(
                        "m.tra",
                        "# Transitions (MDP)\n2 3 4\n0 0 0 0.5 walk\n0 0 1 1/2 walk\n0 1 1 1 taxi\n1 0 1 1\n",
                        "m.lab",
                        "0=\"init\" 1=\"home\"\n0: 0\n1: 1\n",
                        "m.sta",
                        "(x,there)\n0:(-1,false)\n1:(4,true)\n",
                        "m.srew",
                        "# Reward structure \"fare\"\n2 1\n0 1\n",
                        "m.trew",
                        "# Reward structure \"fare\"\n2 3 1\n0 1 1 2\n"),
                Map.of(
                        "m.tra",
                        "mdp\r\n0 0 0 0.5\r\n0 0 1 0.5\r\n0 1 1 1\r\n",
                        "m.lab",
                        "#DECLARATION\ninit home\n#END\n0 init\n1 home\n",
                        "fare.state.rew",
                        "0 1\n",
                        "fare.trans.rew",
                        "0 1 1 2\n"),
                Map.of("m.drn", """
                    // by hand
                    @type: MDP
                    @parameters

                    @reward_models
                    other fare
                    @nr_states
                    2
                    @model
                    state 0 [0, 1] init
                    //[x=1]
                      action go [7, 0]
                        0 : 0.5
                        1 : 1/2
                      action go [7, 2]
                        1 : 1
                    state 1 [0, 0] home "safe and sound"
                      action __NOLABEL__
                        1 : 1
                    """));
    }

    private static Model read(Map<String, String> files) {
        return Requests.imported(
                "{}",
                new TreeMap<>(files)
                        .entrySet().stream()
                                .map(file -> SourceFile.of(file.getKey(), file.getValue()))
                                .toArray(SourceFile[]::new));
    }

    private static double check(Map<String, String> files, String property) {
        return Requests.run(read(files), "property: '" + property + "'", null)
                .result()
                .value();
    }

    private static Map<String, String> changed(Map<String, String> files, String name, UnaryOperator<String> change) {
        Map<String, String> copy = new HashMap<>(files);
        copy.compute(name, (key, text) -> change.apply(text));
        return copy;
    }

    @ParameterizedTest
    @MethodSource("uploads")
    void everyFormatGivesTheSameAnswers(Map<String, String> files) {
        assertThat(check(files, "R{\"fare\"}min=? [F \"home\"]")).isCloseTo(2, within(1e-6));
        assertThat(check(files, "R{\"fare\"}max=? [F \"home\"]")).isCloseTo(3, within(1e-6));
        assertThat(check(files, "Pmin=? [F<=2 !\"init\"]")).isCloseTo(0.75, within(1e-9));
    }

    @Test
    void aStatesFileGivesVariablesAndAChainNeedsNoSense() {
        assertThat(check(uploads().get(0), "Tmax=? [F x>0 & there]")).isCloseTo(2, within(1e-6));
        assertThat(check(Map.of("c.tra", "2 3\n0 0 0.75\n0 1 0.25\n1 0 1\n", "c.trew", "2 1\n0 1 10\n"), "R=? [S]"))
                .isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "0|m.tra|1/2|0.4|m.tra, line 3: The probabilities of this choice of state 0 sum to 0.9",
                "0|m.tra|2 3 4|2 3 5|announces 5",
                "0|m.tra|MDP|CTMC|'CTMC' is not supported",
                "0|m.trew|0 1 1|0 1 0|transitions that the model lacks",
                "0|m.lab|1: 1|2: 1|m.lab, line 3",
                "1|m.tra|mdp|ma|'ma' is not supported",
                "1|m.lab|1 home|1 hom|Did you mean 'home'?",
                "1|m.tra|0 1 1 1|0 1 400000000 1|without gaps",
                "2|m.drn|MDP|POMDP|not supported",
                "2|m.drn|1/2|p|line 14",
                "2|m.drn|[7, 2]|[7]|2 reward models"
            })
    void aFaultIsRefusedWithFileLineAndCause(int upload, String file, String from, String to, String message) {
        assertThat(Requests.refusal(() -> read(changed(uploads().get(upload), file, text -> text.replace(from, to)))))
                .contains(message);
    }

    @Property(tries = 2000, seed = "11", shrinking = ShrinkingMode.OFF)
    void damagedFilesAreSolvedOrRefused(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, String> files = uploads().get(random.nextInt(3));
        String file = List.copyOf(new TreeSet<>(files.keySet())).get(random.nextInt(files.size()));
        Damage.solvedOrRefused(
                () -> read(changed(files, file, text -> Damage.to(text, random))), "property: 'Rmin=? [F \"home\"]'");
    }
}
