package dev.sojourn.format.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.format.Blob;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.task.Task;
import dev.sojourn.testing.Requests;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms that tables take in use. The workbooks were saved by LibreOffice Calc 7. */
class TablesTest {
    private static final String MOVES =
            "state,action,next_state,probability\nup,run,up,0.75\nup,run,down,0.25\ndown,run,down,1\ndown,fix,up,1\n";
    private static final String PAID = "state,action,next_state,probability,cost\n";

    /** Fixing costs 10 in a fifth of the steps, which beats running on at 4. */
    private static final double GAIN = 2;

    private static Model read(String... namesAndTexts) {
        return Requests.imported(
                "{}",
                IntStream.range(0, namesAndTexts.length / 2)
                        .mapToObj(i -> SourceFile.of(namesAndTexts[2 * i], namesAndTexts[2 * i + 1]))
                        .toArray(SourceFile[]::new));
    }

    private static Model workbook(String name) {
        try {
            return workbook(Files.readAllBytes(Path.of("src/test/resources/workbooks", name + ".xlsx")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Model workbook(byte[] bytes) {
        return Requests.imported("{}", new SourceFile("book.xlsx", Blob.of(bytes), Limits.DEFAULT));
    }

    private static void assertValue(Model model, String fields, double value) {
        assertThat(Requests.run(model, fields, null).result().value()).isCloseTo(value, within(1e-6));
    }

    private static String refusal(String... namesAndTexts) {
        return Requests.refusal(() -> read(namesAndTexts));
    }

    @ParameterizedTest
    @ValueSource(strings = {"formulas", "matrices"})
    void aWorkbookCountsByItsSavedValues(String name) {
        assertValue(workbook(name), "seed: 0", GAIN);
    }

    @Test
    void aFormulaWithoutAValueIsRefused() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            var sheet = book.newWorksheet("Model");
            List<String> cells = List.of("state", "action", "to", "p", "cost", "a", "go", "a", "1");
            IntStream.range(0, cells.size()).forEach(i -> sheet.value(i / 5, i % 5, cells.get(i)));
            sheet.formula(1, 4, "2*3");
        }
        assertThat(Requests.refusal(() -> workbook(bytes.toByteArray()))).contains("line 2, column 5", "formula");
        assertThat(Requests.refusal(() -> workbook("error"))).contains("line 2, column 5", "#DIV/0!");
    }

    @Test
    void aStrayQuoteIsRefusedAndANoteOfTwoLinesIsNot() {
        String table = "state,action,to,p,cost,note\na,x,a,1,9,\"big\na,y,a,1,1,\n";
        assertThat(refusal("t.csv", table)).contains("line 2", "quotation mark");
        assertThat(refusal("t.csv", table + "a,z,a,1,5,12\"\n")).contains("line 2", "quotation mark");
        assertValue(read("t.csv", table.replace("big", "big,\nand 2 more\"")), "seed: 0", 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "state,action,cost\nup,run,0\ndown,run,4\ndown,fix,10\nup,fix,99",
                "State;run;fix\nup;0;\ndown;4,0;10,0"
            })
    void payoffsMayStandInAnotherFileInEitherOrder(String costs) {
        assertValue(read("moves.csv", MOVES, "costs.csv", costs), "seed: 0", GAIN);
        assertValue(read("costs.csv", costs, "moves.csv", MOVES), "seed: 0", GAIN);
    }

    @Test
    void payoffsByStateApplyToEveryAction() {
        assertValue(read("a.csv", MOVES, "b.csv", "state,reward\nup,5\ndown,0"), "seed: 0", 4);
        assertThat(read("a.csv", MOVES, "b.csv", "state,reward\nup,5").warnings())
                .anyMatch(warning -> warning.contains("no payoff for 2"));
        assertThat(refusal("a.csv", MOVES, "b.csv", "state,reward\nup,5\nup,6"))
                .contains("b.csv, line 3", "second payoff");
        assertThat(refusal("a.csv", MOVES, "b.csv", "state,reward\ndwon,5")).contains("Did you mean 'down'?");
        assertThat(refusal("a.csv", MOVES, "b.csv", "Dear reader")).contains("b.csv", "no place");
    }

    @Test
    void eachMatrixIsAnAction() {
        assertValue(
                read(
                        "run.csv",
                        ";up;down\nup;0,75;0,25\ndown;;1",
                        "fix.csv",
                        "\"up\",\"down\"\nup,0,0\ndown,1,0",
                        "cost.csv",
                        "state,run,fix\nup,0,0\ndown,4,10"),
                "seed: 0",
                GAIN);
        assertValue(
                read("run.csv", "0.75,0.25\n0,1", "fix.csv", "1,0\n1,0", "cost.csv", "state,run,fix\n0,0,99\n1,4,10"),
                "seed: 0",
                GAIN);
        assertThat(read("run.csv", "0.75,0.25\n0,1").warnings()).anyMatch(warning -> warning.contains("one matrix"));
        assertThat(refusal("a.csv", "1,0\n1,0", "b.csv", "0.75,1\n0.25,0")).contains("b.csv, line 1", "sum to 1.75");
    }

    @Test
    void aModelWithoutPayoffsSaysSo() {
        assertThat(read("t.csv", MOVES).warnings()).containsExactly(Table.NO_PAYOFFS);
        assertThat(Requests.model("{kind: tabular, choices: [{state: a, action: b, to: {a: 1}}]}")
                        .warnings())
                .containsExactly(Table.NO_PAYOFFS);
    }

    @Test
    void aTransitionThatIsDoneEndsTheProcess() {
        String table = "state,action,next_state,probability,reward,terminated\na,go,b,1,1,False\nb,go,a,1,10,True\n";
        assertValue(read("t.csv", table), "criterion: {type: discounted, discount: 0.5}", 6);
        assertValue(read("t.csv", table), "criterion: {type: total, until: done}", 11);
        assertValue(
                read("t.csv", table.replace("b,go,a", "b,go,goal") + "goal,go,goal,1,0,True"),
                "criterion: {type: reach, target: goal}",
                1);
        assertValue(read("t.csv", table.replace("False", "North").replace("True", "South")), "seed: 0", 5.5);
    }

    @Test
    void aWholeNumberIsOneStateHoweverItIsWritten() {
        Model model = read("t.csv", PAID + "0,run,1.0,1,0\n1,run,1,1,5\n1.0,fix,0,1,4\n");
        assertThat(((Names) model.states()).names()).containsExactly("0", "1");
        assertThat(model.warnings()).singleElement().asString().contains("'1.0'");
        assertValue(model, "seed: 0", 2);
    }

    @Test
    void aStateThatNothingLeadsToIsPointedOut() {
        assertThat(read("t.csv", PAID + "new,run,tired,1,0\ntired,run,tired,1,5\ntierd,fix,new,1,4\n")
                        .warnings())
                .singleElement()
                .asString()
                .contains("'tierd'", "Did you mean 'tired'?");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"room 2|''|2", "exit|exit,,,,|2", "room B|''|2"})
    void aStateWithoutAnActionIsTerminal(String last, String row, double total) {
        Model model = read("t.csv", PAID + "room 1,walk," + last + ",0.5,1\nroom 1,walk,room 1,0.5,1\n" + row);
        assertValue(model, "criterion: {type: total, until: " + last + "}", total);
        assertThat(model.warnings()).singleElement().asString().contains("ends in '" + last + "'");
    }

    @Test
    void aTerminalPayoffCountsOnceAndATotalRowIsNoState() {
        assertValue(
                read("t.csv", PAID + "a,go,exit,1,1\nexit,,,,8"), "criterion: {type: discounted, discount: 0.5}", 5);
        assertThat(refusal("t.csv", PAID + "a,go,a,1,1\nTotal,,,,1")).contains("line 3", "nothing leads to it");
    }

    @Test
    void labelsAndListsNameTargets() {
        Model model =
                read("t.csv", "state,action,to,p,cost,label\na,go,b,1,1,\nb,go,c,1,2,far\nc,go,a,1,4,far; last\n");
        assertValue(model, "criterion: {type: total, until: far}", 1);
        assertValue(model, "criterion: {type: total, until: last}", 3);
        assertValue(model, "criterion: {type: total, until: [c, b]}", 1);
        assertValue(model, "criterion: {type: reach, target: [last], avoid: [b]}", 0);
        assertThat(Requests.refusal(() -> Requests.run(model, "criterion: {type: reach, target: [a, cc]}", null)))
                .contains("/criterion/target/1", "'cc'");
    }

    @Test
    void severalModelsAreRefusedByTheColumnThatTellsThemApart() {
        assertThat(
                        refusal(
                                "t.csv",
                                "state,action,to,p,cost,note,scenario\na,go,a,1,1,x,wet\na,go,a,0.5,2,x,dry\na,go,a,0.5,2,y,dry\n"))
                .contains("several models", "'scenario'");
    }

    @Test
    void aRowOfUnitsIsNamedAsSuch() {
        assertThat(refusal("t.csv", PAID + "name,name,name,0-1,EUR\na,go,a,1,1"))
                .contains("line 2", "units");
    }

    @Test
    void patientRecordsNameTheirResourcesAndNeedEveryCell() {
        String records = "patient,specialty,period,beds,age\na,Heart,1,1,70\nb,Heart,1,2,80\n";
        assertThat(new PatientRecords()
                        .estimate(ModelSource.of(SourceFile.of("r.csv", records)))
                        .warnings())
                .anyMatch(warning -> warning.contains("'beds', 'age'"));
        assertThat(refusal("r.csv", records + "c,Heart,1,,60")).contains("line 4, column 4", "empty");
    }

    @Test
    void numberedStatesAreListedInNumericOrder() {
        Task.Outcome outcome = Requests.run(
                read("t.csv", PAID + "10,go,2,1,1\n2,go,-1,1,2\n-1,go,10,1,4\n"),
                "criterion: {type: total, until: [-1]}",
                null);
        StoredPolicy policy = StoredPolicy.inMemory(outcome.policy());
        assertThat(IntStream.range(0, 3).mapToObj(row -> policy.name(row) + "=" + Math.round(policy.number(0, row, 0))))
                .containsExactly("-1=0", "2=2", "10=3");
        assertThat(outcome.result().value()).isCloseTo(3, within(1e-9));
    }
}
