package dev.sojourn.format.property;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Requests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Properties and policies as people write them for a PRISM model. */
class PropertyFormsTest {
    private static final SourceFile COURIER = SourceFile.of("courier.nm", """
            mdp
            const int A = 3;
            module courier
              at : [0..3];
              wet : bool;
              [road] at=0 -> 0.7:(at'=1) + 0.3:(at'=2);
              [ferry] at=0 -> 0.4:(at'=3)&(wet'=true) + 0.6:(at'=2);
              [road] at=1 -> (at'=3);
              [] at>=2 -> true;
            endmodule
            """);

    private static Result run(String fields, SourceFile... files) {
        return Requests.run(Requests.imported("{}", files), fields, null).result();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Pmax=? [ F at=2 ] * 100\n",
                "at=A\n",
                "Pmax>0 [ F wet ] & \"init\"\n",
                "Pmin=?\n[ F at=2 ]\n",
                "Pmax=? [ F at=2 ] ",
                "(1 + 2)\n"
            })
    void aPropertyWithoutASemicolonEndsWhereTheNextBegins(String first) {
        SourceFile properties = SourceFile.of("all.props", first + "Pmax=? [ F at=3 ]\n!wet\nPmin=? [ F at=3 ]");

        assertThat(run("property: '2'", COURIER, properties).value()).isCloseTo(0.7, within(1e-9));
        assertThat(run("property: '4'", COURIER, properties).value()).isCloseTo(0.4, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(G !wet) & (F at=3)",
                "!(F wet)",
                "F (at=1 & X at=3)",
                "wet | (at=0 U at=3)",
                "F at=1 & P>0.5 [ F at=3 ]",
                "at=0 U at=1 U at=3"
            })
    void aNestedFormulaIsRefusedAsSuch(String path) {
        assertThat(Requests.refusal(() -> run("property: 'Pmax=? [ " + path + " ]'", COURIER)))
                .contains("is not supported");
    }

    @Test
    void aSlipBesideAConstantThatIsNamedLikeAnOperatorIsStillASlip() {
        assertThat(Requests.refusal(() -> run("property: 'Pmax=? [ F (att=A) ]'", COURIER)))
                .contains("Did you mean 'at'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'at=0, wet=false': ferry}",
                "{'(wet=false & at=0)': ferry}",
                "[{state: {at: 0, wet: false}, action: ferry}]"
            })
    void aTableOfActionsMayNameStatesByTheirVariables(String actions) {
        assertThat(run("task: evaluate, property: 'Pmax=? [ F at=3 ]', policy: {actions: " + actions + "}", COURIER)
                        .value())
                .isCloseTo(0.4, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{} | Give an action for the state {at=0",
                "{'at=1, wet=false': ferry} | has no action 'ferry'",
                "{'at=0': ferry} | variable 'wet'"
            })
    void oneThatDoesNotFitIsRefused(String actions, String expected) {
        assertThat(Requests.refusal(() -> run(
                        "task: evaluate, property: 'Pmax=? [ F at=3 ]', policy: {actions: " + actions + "}", COURIER)))
                .contains(expected);
    }
}
