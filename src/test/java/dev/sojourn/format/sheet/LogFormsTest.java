package dev.sojourn.format.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.Imported;
import dev.sojourn.format.SourceFile;
import dev.sojourn.mdp.Time;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One log, in every form that programs write. In it 'a' and 'b' take turns, and pay 1 and 4. */
class LogFormsTest {
    private static final double VALUE = (1 + 4 / 2.0) / (1 - 1 / 4.0);
    private static final String TURNS = "state,action,cost,next_state / a,go,1,b / b,go,4,a";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s,a,c,sp / a,go,1,b / b,go,4,a",
                "obs,action,cost,next_obs / a,go,1,b / b,go,4,a",
                "state,action,cost / a,go,1 / b,go,4 / a,go,1",
                "step,state,action,cost / 3,a,go,1 / 2,b,go,4 / 1,a,go,1",
                "observations,actions,costs,timeouts / a,go,1,0 / b,go,4,0 / a,go,1,1 / a,go,1,0 / b,go,4,0",
                TURNS + " / a,go,1,NA / b,go,4, / a,go,1,b / b,go,,nan",
                "pipe_id,state,action,cost / p,a,go,1 / q,b,go,4 / p,b,go,4 / q,a,go,1",
                "patient,period,state,action,cost / p,1,a,go,1 / p,2,b,go,4 / p,3,a,go,1",
                "episode,date,state,action,cost / 1,2024-03-10,a,go,1 / 1,2024-01-31,a,go,1 / 1,2024-2-9,b,go,4",
                "episode,date,state,action,cost / 1,1/13/2025,a,go,1 / 1,12/30/2024,a,go,1 / 1,1/2/2025,b,go,4",
                "episode,date,state,action,cost / 1,\"Feb 1, 2025\",a,go,1 / 1,30-Dec-24,a,go,1 / 1,2 January 2025,b,go,4",
                "episode,Time,state,action,cost / 1,1:05 PM,a,go,1 / 1,9:30 AM,a,go,1 / 1,12:10 PM,b,go,4",
                "episode,period,state,action,cost / 1,2025Q1,a,go,1 / 1,2024Q3,a,go,1 / 1,2024Q4,b,go,4",
                "episode,state,action,cost,next_state,Rate (%) / 1,a,go,1,b,3.5 / 1,b,go,4,a,4",
                "episode,state,action,prob,cost / 1,a,go,0.3,1 / 1,b,go,0.9,4 / 1,a,go,0.3,1",
                "n,state,action,cost,next_state / 1,a,go,0,b / 2,b,go,4,a / 3,a,go,2,b",
            })
    void eachGivesTheSameModel(String log) {
        Imported imported = Sheets.read(Sheets.csv("log", log));

        assertThat(imported.kind()).isEqualTo("observations");
        assertThat(imported.model().time()).isEqualTo(Time.DISCRETE);
        assertThat(Sheets.value(imported)).isCloseTo(VALUE, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "episode,state,action,reward / 1,lead,call,-8 / 1,won,,100 / 2,lead,call,-8 / 2,won,NA,60 | 32",
                "episode,state,action,reward / 1,lead,call,-8 / 1,hot,close,100 | 42",
                "state,action,reward,next_state / lead,call,-8,won / won,,100, | 42",
                "state,action,reward,next_state,terminals / a,go,1,b,False / b,go,4,a,True | 3",
                "state,action,reward,dones / a,go,1,0 / b,go,4,1 / a,go,1,0 / b,go,4,1 | 3",
                "state,action,reward,next_state / EU,go,1,NA / NA,go,4,EU | 4",
                "n,state,action,reward,next_state / 1,a,go,0,a / 3,a,stay,4,a | 8",
            })
    void anEpisodeEndsWhereTheLogSaysAndKeepsItsLastPayoff(String log, double value) {
        assertThat(Sheets.value(Sheets.read(Sheets.csv("log", log)))).isCloseTo(value, within(1e-9));
    }

    @Test
    void everyLogThatIsShownIsCounted() {
        Imported book = Sheets.read(Sheets.workbook(
                "~draft",
                TURNS.replace(",1,", ",99,"),
                "2023",
                TURNS.replace(",1,", ",0,"),
                "2024",
                TURNS.replace(",1,", ",2,"),
                "other",
                TURNS.replace("cost", "reward")));

        assertThat(Sheets.value(book)).isCloseTo(VALUE, within(1e-9));
        assertThat(book.model().warnings().toString())
                .contains("'draft' was ignored, as it is hidden", "'other' was ignored");
        assertThat(Sheets.value(Sheets.read(
                        Sheets.csv("one", TURNS.replace(",1,", ",0,")),
                        Sheets.csv("two", TURNS.replace(",1,", ",2,")))))
                .isCloseTo(VALUE, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "episode,date,state,action,cost / 1,02/01/2024,a,go,1 / 1,01/02/2024,b,go,4 / 1,03/03/2024,a,go,1 | unmistakable date",
                "episode,date,state,action,cost / 1,2024-01-02,a,go,1 / 1,2024-01-02,b,go,4 / 1,2024-01-01,a,go,1 | Sort them",
                "episode,state,action,cost / 1,a,go,1 / 1,b,go,4 / 1,a,,7 | left out in the states 'a'",
                "episode,state,action,cost / 1,a,go,1 / 1,b,,about 7 | on line 3 is no number",
                "site,state,action,cost / x,a,go,1 / x,b,go,4 / x,a,go,1 | one long run",
            })
    void whatCannotBeToldIsSaid(String log, String warning) {
        assertThat(Sheets.read(Sheets.csv("log", log)).model().warnings().toString())
                .contains(warning);
    }

    @Test
    void runsThatNothingTellsApartAreRefusedWithTheFieldThatWould() {
        SourceFile file =
                Sheets.csv("log", "site,step,state,action,cost / x,1,a,go,1 / x,2,b,go,4 / y,1,b,go,4 / y,2,a,go,1");

        assertThat(Requests.refusal(() -> Sheets.read(file))).contains("more than one run", "'columns'");
        assertThat(Sheets.value(Sheets.read("{episode: site}", file))).isCloseTo(VALUE, within(1e-9));
    }

    @Test
    void aFigureThatIsUnreadableIsRefusedOnlyIfItsRowCounts() {
        assertThat(Requests.refusal(
                        () -> Sheets.read(Sheets.csv("log", "episode,state,action,cost / 1,a,go,much / 1,a,go,1"))))
                .contains("line 2", "'much'");
        assertThat(Sheets.value(Sheets.read(Sheets.csv("log", "episode,state,action,cost / 1,a,go,1 / 1,a,go,much"))))
                .isCloseTo(2, within(1e-9));
    }
}
