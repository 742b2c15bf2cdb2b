package dev.sojourn.format.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Model;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Damage;
import dev.sojourn.testing.Requests;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrismFormatTest {
    /** Two players toss until heads, each at their own odds, and then ring a bell together. */
    private static final String TOSSES = """
            mdp
            const double p; // given at upload
            const double q = p / 2;
            global tosses : [0..3];
            formula finished = a;
            module first
              a : bool;
              [] !finished -> p : (a'=true) + 1-p : (tosses'=min(tosses+1, 3));
              [ring] finished & !b | a & b -> true;
            endmodule
            module second = first [a=b, b=a, p=q] endmodule
            label "both" = a & b;
            rewards "tosses" [] true : 1; endrewards
            rewards "bell" [ring] true : 2; a & !b : 5; endrewards
            """;

    private static Model read(String text, String constants) {
        return Requests.imported(constants, SourceFile.of("model.txt", text));
    }

    private static Result check(String text, String constants, String property) {
        return Requests.run(read(text, constants), "property: '" + property + "'", null)
                .result();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "Rmin=? [F \"both\"];6",
                "R{\"tosses\"}max=? [ F a & b ];6",
                "Tmin=? [F finished];2",
                "Tmax=? [F a];6",
                "Pmax=? [F<=2 \"both\"];0.125",
                "Pmax=? [F<3 \"both\"];0.125",
                "Pmin=? [F<=1 a];0",
                "Pmax=? [tosses=0 U a];0.5",
                "Pmin=? [tosses=0 U a];0.125",
                "Pmax=? [!b U<=2 a];0.75",
                "R{2}max=? [LRA];2",
                "R{\"bell\"}max=? [C<=2];2.5",
                "R{\"bell\"}min=? [C<=0];0",
                "Rmax=? [Cdiscount=0];1",
                "Rmax=? [F tosses=3];Infinity",
                "Rmin=? [F tosses=3];Infinity",
                "\"n\": Pmax=? [F \"deadlock\"];0"
            })
    void aPropertyHasPrismsMeaning(String property, double value) {
        assertThat(check(TOSSES, "{p: 0.5}", property).value()).isCloseTo(value, within(1e-6));
    }

    @Test
    void thePolicyNamesStatesByVariablesAndActionsByLabels() {
        PolicyTable policy = Requests.run(read(TOSSES, "{p: 1/2}"), "property: 'R{2}max=? [S]'", null)
                .policy();
        assertThat(policy.states().describe(new int[] {0, 1, 1})).isEqualTo(Map.of("tosses", 0, "a", true, "b", true));
        assertThat(policy.actions().describe(policy.action(new int[] {0, 1, 1})))
                .isEqualTo("ring");
        assertThat(policy.actions().describe(policy.action(new int[] {0, 1, 0})))
                .isEqualTo("second#1");
    }

    @Test
    void aChainMixesItsEnabledCombinationsEvenlyAndWarnsOfDeadlock() {
        String chain = """
                dtmc
                module m x : [0..3]; [go] x=0 -> (x'=1); [go] x=0 -> 0.5 : (x'=2) + 0.5 : (x'=3); [] x=0 -> (x'=3); endmodule
                module n y : int; [go] true -> 0.25 : (y'=y-1) + 0.75 : true; endmodule
                module o z : [4..5]; [go] true -> (z'=5); endmodule""";
        Result result = check(chain, "{}", "P=? [F x=2 & y=-1 & z=5]");
        assertThat(result.value()).isCloseTo(0.5 * 0.25 / 3, within(1e-9));
        assertThat(result.warnings()).singleElement().asString().contains("deadlock");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mod(-1, 3) = 2",
                "func(max, 1, 5, 2) = 5",
                "log(8, 2) > 2.99",
                "pow(2, 3) = 2^3",
                "22/7 > 3.14",
                "round(2.5) = ceil(2.1) & floor(-0.5) = -1",
                "!x = 1",
                "(false => false) <=> true",
                "x = 0 ? true : 1/x > 0",
                "true | false & false",
                "false => false => false",
                "10 - 3 - 2 = 5"
            })
    void everyOperatorOfTheManualWorks(String condition) {
        assertThat(check(
                                "module m x : [0..2]; endmodule init x < 1 endinit\nmodule n\nendmodule",
                                "{}",
                                "Pmin=? [F<=0 (" + condition + ")]")
                        .value())
                .isCloseTo(1, within(1e-9));
    }

    /** The chance of leaving by the left is 0.7 however long the arms are, but iteration needs 2^100 steps to see it. */
    @Test
    void aChainThatDefeatsValueIterationGetsBoundsThatHold() {
        Result result = check("""
                dtmc
                module arms
                  x : [-100..100] init 0;
                  [] x=0 -> 0.7 : (x'=-1) + 0.3 : (x'=1);
                  [] x!=0 & x>-100 & x<100 -> 0.5 : (x'=(x<0 ? x-1 : x+1)) + 0.5 : (x'=0);
                endmodule""", "{}", "P=? [F x=-100]");
        assertThat(result.value()).isCloseTo(0.7, within(1e-9));
        assertThat(0.7).isBetween(result.lower(), result.upper());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            quoteCharacter = '`',
            value = {
                "mdp~pta~line 1, column 1: The model type 'pta' is not supported",
                "q = p / 2~q~line 3, column 14: The constant 'q' has no value",
                "double q~int q~is an int",
                "bool;~bool~line 8, column 3: Expected ';'",
                "bool;~clock;~'clock' is not supported",
                "min(tosses+1, 3)~tosses+1~sets 'tosses' to 4",
                "1-p~p/2~sum to 0.75",
                "(a'=true)~(b'=true)~belongs to the module 'second'",
                "a=b, ~``~declared twice",
                "-> true~-> (tosses'=0)~both change 'tosses'",
                "finished = a~finished = finished~in terms of itself",
                "label~system~'system' is not supported",
                "label~init false endinit label~No state meets"
            })
    void aFaultIsRefusedWithFileLineAndCause(String from, String to, String message) {
        assertThat(Requests.refusal(() -> check(TOSSES.replace(from, to), "{p: 0.5}", "Pmax=? [F a]")))
                .contains("model.txt, line ", message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            quoteCharacter = '`',
            value = {
                "P=? [F a]~Pmin or Pmax",
                "Pmax!=0.5 [F a]~threshold",
                "Pmax=? [G F a]~'F' is not supported",
                "Pmax=? [F \"boht\"]~Did you mean 'both'?",
                "R{\"bel\"}max=? [S]~Did you mean 'bell'?",
                "Rmax=? [I=3]~'I' is not supported",
                "Pmax=? [F<=tosses a]~constant",
                "multi(Pmax=? [F a])~'multi' is not supported"
            })
    void aPropertyThatCannotBeAnsweredIsRefusedByName(String property, String message) {
        assertThat(Requests.refusal(() -> check(TOSSES, "{p: 0.5}", property))).contains("/property", message);
    }

    @Property(tries = 1500, seed = "10", shrinking = ShrinkingMode.OFF)
    void aDamagedProgramOrPropertyIsSolvedOrRefused(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        boolean program = random.nextInt(4) > 0;
        String property = "R{\"bell\"}max=? [F \"both\" | tosses>2]";
        Damage.solvedOrRefused(
                () -> read(program ? Damage.to(TOSSES, random) : TOSSES, "{p: 0.5}"),
                "property: " + Json.write(program ? property : Damage.to(property, random)));
    }
}
