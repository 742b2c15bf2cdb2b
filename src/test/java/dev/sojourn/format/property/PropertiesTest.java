package dev.sojourn.format.property;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Model;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Properties and their files, on models that are small enough to work out by hand. */
class PropertiesTest {
    /** A gambler may bet boldly, bet timidly or wait. A win pays for ever. */
    private static final String GAMBLE = """
            mdp
            const int k = 1;
            module gambler
              at : [0..3];
              [bold] at=0 -> 0.75 : (at'=1) + 0.25 : (at'=2);
              [timid] at=0 -> 0.5 : true + 0.125 : (at'=1) + 0.375 : (at'=2);
              [] at=1 -> true;
              [] at=2 -> (at'=3);
              [] at=3 -> true;
            endmodule
            label "ruined" = at>=2;
            rewards "stakes" [bold] true : 3; [timid] true : 1; endrewards
            rewards "income" at=1 : 2; endrewards
            rewards "debt" at=2 : -1; endrewards
            """;

    private static final String FILE = """
            const int steps; // open
            const double unused;
            label "safe" = !"ruined";
            "lasting": Pmax=? [ G<=steps "safe" ]
            "exotic": multi(Pmax=? [F at=1], R{"stakes"}<=2 [C]);
            Pmin=? [ F
                "ruined" ]
            """;

    private static Model read(String text) {
        return Requests.imported("{}", SourceFile.of("model.prism", text));
    }

    private static Result ask(Model model, String property, String more) {
        return Requests.run(model, "property: " + Json.write(property) + more, null)
                .result();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "Pmax=? [G !\"ruined\"]~0.75",
                "Pmin=? [G !\"ruined\"]~0.25",
                "Pmin=? [G<=1 at!=2]~0.625",
                "Pmax=? [X at=2]~0.375",
                "Pmin=? [((at=0) U (at=3))]~0",
                "Pmax=? [F<=k(at=1)]~0.75",
                "Rmax=? [C]~3",
                "Rmin=? [C]~2",
                "R{\"income\"}min=? [C]~Infinity",
                "R{\"income\"}max=? [C]~Infinity",
                "Smin=? [at=1]~0.25",
                "R{\"income\"}max=? [MP]~1.5",
                "Pmax=? [F min(at)=1]~0.75"
            })
    void eachOperatorHasItsValueWithOrWithoutAPolicy(String property, double truth) {
        for (String keep : new String[] {"all", "nothing"}) {
            Result result = ask(read(GAMBLE), property, ", keep: " + keep);
            assertThat(truth).isBetween(result.lower(), result.upper());
            assertThat(result.value()).isCloseTo(truth, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "P>=0.5 [F at=1]~false", "Pmax>=0.5 [F at=1]~true", "P<0.8 [F at=1]~true", "P>=1 [F at>0]~true",
                "P>1 [F at>0]~false", "P>=1 [G at<=3]~true", "R<=2.5 [C]~false", "P<=0.75 [F at=1]~"
            })
    void aThresholdIsDecidedOrLeftOpen(String property, Boolean holds) {
        Result result = ask(read(GAMBLE), property, "");
        assertThat(result.holds()).isEqualTo(holds);
        assertThat(result.warnings().toString().contains("both sides")).isEqualTo(holds == null);
    }

    @Test
    void theGraphDecidesWhatRoundingCannot() {
        Model model =
                read("dtmc module m x : [0..2]; [] x=0 -> 1e-20 : (x'=1) + 1 : (x'=2); [] x>0 -> true; endmodule");
        assertThat(ask(model, "P>=1 [F x=2]", "").holds()).isFalse();
    }

    @Test
    void aTotalForEverRefusesNegativeRewards() {
        assertThat(Requests.refusal(() -> ask(read(GAMBLE), "R{\"debt\"}max=? [C]", "")))
                .contains("reward -1");
    }

    @ParameterizedTest
    @CsvSource({"\\n", "\\r\\n"})
    void aFileGivesNamesConstantsAndLabelsAndABadPropertySpoilsOnlyItself(String ending) {
        Model model = Requests.imported(
                "{steps: 1}",
                SourceFile.of("a.props", FILE.replace("\n", ending.translateEscapes())),
                SourceFile.of("b.prism", GAMBLE));
        assertThat(ask(model, "lasting", "").value()).isCloseTo(0.75, within(1e-9));
        assertThat(ask(model, "lasting", ", constants: {steps: 0}").value()).isCloseTo(1, within(1e-9));
        assertThat(ask(model, "3", "").value()).isCloseTo(0.25, within(1e-9));
        assertThat(Requests.refusal(() -> ask(model, "exotic", ""))).contains("'multi' is not supported");
        assertThat(Requests.refusal(() -> ask(model, "lastin", ""))).contains("Did you mean 'lasting'?");
        assertThat(Requests.refusal(() -> ask(model, "P>unused [F at=1]", ""))).contains("'unused'", "no value");
    }

    @ParameterizedTest
    @CsvSource({"min,min,4", "max,min,10", "min,max,4", "max,max,10"})
    void aFilterTakesTheExtremeOfTheInitialStates(String filter, String sense, double truth) {
        Model model = read(
                "mdp init x>=2 & x<=5 endinit module m x : [0..9]; [] x>0 -> 0.5 : (x'=x-1) + 0.5 : true; endmodule");
        String steps = "T" + sense + "=? [F x=0]";
        assertThat(ask(model, "filter(" + filter + ", " + steps + ", \"init\")", "")
                        .value())
                .isCloseTo(truth, within(1e-9));
        assertThat(Requests.refusal(() -> ask(model, steps, ""))).contains("several initial states");
    }

    @Test
    void aCopyMayRenameAFunctionAndATowerOfPowersIsWarnedOf() {
        Model model = read("""
                dtmc module a x : [0..64]; [go] x=0 -> (x'=min(2^3^2, 5)); endmodule
                module b = a [x=y, min=max] endmodule""");
        Result result = ask(model, "P=? [X x=5 & y=64]", "");
        assertThat(result.value()).isCloseTo(1, within(1e-9));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("(a^b)^c"));
    }

    @Test
    void withoutAPolicyNoStateBeyondTheTargetIsListed() {
        Model model = read("dtmc module m x : [0..99]; [] x<99 -> (x'=x+1); endmodule");
        assertThat(ask(model, "T=? [F x=4]", ", keep: nothing").states()).isEqualTo(5);
        assertThat(ask(model, "T=? [F x=4]", "").states()).isEqualTo(100);
    }

    @Test
    void aSmallProbabilityHasBoundsInProportion() {
        Model model = read("""
                dtmc module m x : [0..3000] init 1; y : [0..2];
                [] y=0 & x>0 & x<3000 -> 0.1 : (x'=x+1) + 0.1 : (x'=x-1) + 1e-10 : (y'=1) + 0.8-1e-10 : (y'=2); endmodule""");
        Result result = ask(model, "P=? [F y=1]", ", solver: {name: value-iteration}");
        // Far from 0 the chance is 1e-10 / 0.8, and what it lacks of that shrinks by the root of r = 0.1 + 0.1 r^2.
        double truth = 1e-10 / 0.8 * (1 - (5 - Math.sqrt(24)));
        assertThat(truth).isBetween(result.lower(), result.upper());
        assertThat(result.upper() - result.lower()).isLessThan(1e-6 * truth);
    }

    @Test
    void aPartOfAGuardFailsOnlyWhereItIsReached() {
        String text = "dtmc module m x : [0..2] init 2; y : [0..2]; [] x>y & 2/x>=1 -> (x'=x-1); endmodule";
        assertThat(ask(read(text), "T=? [F x=0]", "").value()).isCloseTo(2, within(1e-9));
        assertThat(Requests.refusal(() -> ask(read(text.replace("x>y", "x>=y")), "T=? [F x=0]", "")))
                .contains("division by zero");
    }
}
