package dev.sojourn.format.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.Imported;
import dev.sojourn.format.SourceFile;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One model, laid out in every way that people do. Each must give the same value, or say what was left out. */
class LayoutsTest {
    /** Waiting in 'ok' is worth v = 1 + (3v + w) / 8, and mending in 'bad' w = 4 + v / 2. */
    private static final double VALUE = 8 / 3.0;

    private static final String WAIT = ",ok,bad / ok,0.75,0.25 / bad,0,1";
    private static final String MEND = ",ok,bad / ok,1,0 / bad,1,0";
    private static final String COSTS = ",wait,mend / ok,1,4 / bad,10,4";
    private static final String MOVES =
            "state,action,next_state,probability / ok,wait,ok,0.75 / ok,wait,bad,0.25 / ok,mend,ok,1 / bad,wait,bad,1 / bad,mend,ok,1";

    private static void assertIsTheModel(Imported imported) {
        assertThat(Sheets.value(imported)).isCloseTo(VALUE, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",ok,bad / ok,1,- / bad,1,–",
                " / ,,ok,bad / ,ok,1,0 / ,bad,1,0",
                ",Mending,2026 / ,,, / ,,,ok,bad / ,,ok,1,0 / ,,bad,1,",
                ",ok,bad,Notes / ok,1,0,as new / bad,1,0",
                ",ok,bad / ok,1,0,as new / bad,1,0,takes a day",
                ",Remark,ok,bad,Total / ok,fine,1,0,1 / bad,,1,0,1",
                "From,To OK,To bad / From ok,1,0 / From bad,1,0",
                ",V1,V2 / ok,1,0 / bad,1,0",
                "ok,bad / 1,0 / 1,0",
            })
    void anActionsSheetIsReadHoweverItIsLaidOut(String mend) {
        assertIsTheModel(Sheets.read(Sheets.workbook("wait", WAIT, "mend", mend, "cost", COSTS)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "V1,V2 / %s / %s | 1 | 2",
                "\"\",V1,V2 / 1,%s / 2,%s | 1 | 2",
                "0,1 / %s / %s | 0 | 1",
                "%s / %s | 0 | 1"
            })
    void matricesWithoutNamesAreNumberedAsTheirWriterDoes(String form, String ok, String bad) {
        assertIsTheModel(Sheets.read(
                Sheets.csv("wait", form.formatted("0.75,0.25", "0,1")),
                Sheets.csv("mend", form.formatted("1,0", "1,0")),
                Sheets.csv("costs", COSTS.replace("ok", ok).replace("bad", bad))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state,action,ok,bad,cost / ok,wait,0.75,0.25,1 / ok,mend,1,0,4 / bad,wait,,1,10 / bad,mend,1,-,4",
                "state,action,cost,P(OK),P(Bad),note / ok,wait,1,75%,25%,x / bad,wait,10,0,1, / bad,mend,4,1,0, / bad,sell,0,0,0,",
                "state;action;to ok;to bad;cost / ok;wait;0,75;0,25;1 / bad;wait;0;1;10 / bad;mend;1;0;4",
                "state,action,A,C,cost / A,wait,0.75,0.25,1 / C,wait,0,1,10 / C,mend,1,0,4",
            })
    void aTableMayHaveAColumnForEachSuccessor(String table) {
        assertIsTheModel(Sheets.read(Sheets.csv("wide", table)));
    }

    @Test
    void payoffsMayDependOnTheSuccessor() {
        String waiting = ",ok,bad / ok,0,4 / bad,99,10";
        String mending = ",ok,bad / ok,4,0 / bad,4,0";

        assertIsTheModel(
                Sheets.read(
                        Sheets.csv("moves", MOVES),
                        Sheets.csv(
                                "paid",
                                "state,action,next_state,cost / ok,wait,bad,4 / ok,mend,ok,4 / bad,wait,bad,10 / bad,mend,ok,4")));
        assertIsTheModel(
                Sheets.read(Sheets.workbook("wait", WAIT, "mend", MEND, "Cost wait", waiting, "mend_costs", mending)));
        assertIsTheModel(Sheets.read(
                Sheets.csv("P0", WAIT), Sheets.csv("P1", MEND), Sheets.csv("C0", waiting), Sheets.csv("C1", mending)));
        assertIsTheModel(Sheets.read(Sheets.workbook(
                "wait", ",ok,bad,cost / ok,0.75,0.25,1 / bad,0,1,10", "mend", ",ok,bad,cost / ok,1,0,4 / bad,1,0,4")));
    }

    @Test
    void theReadingSaysWhatEachSheetWasTakenForAndWhatLooksLikeDataIsAWarning() {
        Imported imported = Sheets.read(Sheets.workbook(
                "About",
                "Read me",
                "wait",
                WAIT,
                "mend",
                ",ok,bad,Notes / ok,1,0,as new / bad,1,0",
                "cost",
                COSTS,
                "sell",
                "when,price / now,3 / later,2",
                "summary",
                ",ok,bad,Notes / ok,7,8,x / bad,9,1,y"));

        assertThat(imported.reading())
                .map(reading -> reading.sheet() + ": " + reading.takenFor() + reading.leftOut())
                .containsExactly(
                        "About: nothing[]",
                        "wait: matrix[]",
                        "mend: matrix[Notes]",
                        "cost: payoffs[]",
                        "sell: nothing[]",
                        "summary: nothing[]");
        assertThat(imported.reading().get(3).columns()).containsEntry("wait", "action wait");
        assertThat(imported.model().warnings().toString())
                .contains("'sell' was ignored", "'summary' was ignored", "'Notes'")
                .doesNotContain("About");
        assertIsTheModel(imported);
    }

    @Test
    void columnsOverridesTheGuess() {
        SourceFile file = Sheets.csv(
                "t", "now,do,then,odds,eur,cost / ok,wait,ok,0.75,1,7 / ok,wait,bad,0.25,1,7 / bad,mend,ok,1,4,7");
        Imported imported =
                Sheets.read("{state: now, action: do, next_state: then, probability: odds, cost: EUR}", file);

        assertIsTheModel(imported);
        assertThat(imported.reading().get(0).columns()).containsEntry("eur", "cost");
        assertThat(imported.reading().get(0).leftOut()).containsExactly("cost");
        assertThat(Requests.refusal(() -> Sheets.read("{stat: now}", file)))
                .contains("/columns/stat", "Did you mean 'state'");
        assertThat(Requests.refusal(() -> Sheets.read("{state: now, action: doo}", file)))
                .contains("/columns/action", "'doo'");
    }

    @Test
    void aColumnOfPayoffsWithNoFigureInItIsPointedOut() {
        assertThat(Sheets.read(Sheets.csv("t", MOVES.replaceFirst("probability", "probability,cost")))
                        .model()
                        .warnings())
                .contains(Table.NO_PAYOFFS);
    }
}
