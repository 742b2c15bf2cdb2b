package dev.sojourn.format.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.task.Result;
import dev.sojourn.testing.Requests;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A 'ctmc', against the formulas of a repairable unit. */
class ContinuousTimeTest {
    /** The crew halves the rate of repair, as rates multiply where modules move together. */
    private static final String UNIT = """
            ctmc
            module unit
              s : [0..2];
              [] s=0 -> 0.5:(s'=1) + %s:(s'=2);
              [mend] s=1 -> 9:(s'=0);
            endmodule
            module crew
              [mend] true -> 0.5:true;
            endmodule
            rewards "cost" s=1 : 10; [mend] true : 2; endrewards
            """;

    private static Result ask(double scrapping, String property) {
        return Requests.run(
                        Requests.imported("{}", SourceFile.of("unit.sm", UNIT.formatted(scrapping))),
                        "property: '" + property + "'",
                        null)
                .result();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 | S=? [ s=1 ] | 0.1",
                "0 | R=? [ S ] | 1.9",
                "0 | T=? [ F s=1 ] | 2",
                "1.5 | P=? [ F s=1 ] | 0.25",
                "1.5 | P=? [ X s=2 ] | 0.75",
                "0.5 | R=? [ F s=2 ] | 4.222222222",
                "0.5 | R=? [ C ] | 4.222222222",
                "0.5 | S=? [ \"deadlock\" ] | 1"
            })
    void aPropertyWithoutATimeBoundIsAnswered(double scrapping, String property, double value) {
        assertThat(ask(scrapping, property).value()).isCloseTo(value, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"P=? [ F<=2 s=1 ]", "P=? [ s=0 U[1,2] s=1 ]", "R=? [ C<=3 ]", "R=? [ Cdiscount=0.9 ]"})
    void oneWithATimeBoundIsRefusedByName(String property) {
        assertThat(Requests.refusal(() -> ask(0, property))).contains("not supported for a 'ctmc'");
    }
}
