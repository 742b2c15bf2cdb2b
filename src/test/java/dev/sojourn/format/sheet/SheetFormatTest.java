package dev.sojourn.format.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.Blob;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.testing.Damage;
import dev.sojourn.testing.Gzip;
import dev.sojourn.testing.Requests;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetFormatTest {
    private static final String CLEAN = """
            state,action,next_state,probability,cost
            São,wait,São,0.75,1500
            São,wait,Belém,0.25,-0.5
            Belém,go,São,1,2
            """;

    /** The chain spends 4/5 of its time in São. */
    private static final double GAIN = 0.8 * (0.75 * 1500 - 0.25 * 0.5) + 0.2 * 2;

    private static Model read(byte[] bytes) {
        return Requests.imported("{}", new SourceFile("table.csv", Blob.of(bytes), Limits.DEFAULT));
    }

    private static void assertReadsAsClean(byte[] bytes) {
        Model model = read(bytes);
        assertThat(((Names) model.states()).names()).containsExactlyInAnyOrder("São", "Belém");
        assertThat(Requests.run(model, "seed: 0", null).result().value()).isCloseTo(GAIN, within(1e-6));
    }

    static List<String> spellings() {
        String continental = CLEAN.replace(',', ';').replace('.', ',');
        return List.of(
                CLEAN,
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", " , "),
                continental,
                "sep=;\n" + continental.replace("1500", "1.500"),
                continental.replace("1500", "R$ 1 500,00"),
                CLEAN.replace("1500", "\"1,500\"").replace("-0.5", "(0.5)"),
                "Our \"plan, 2026\n,,\n\n" + CLEAN.replace("\n", ",,\n\n") + "# the end",
                CLEAN.replace("state,action,next_state,probability,cost", "From, DECISION ,To,Prob.,Cost (€)"),
                CLEAN.replace("0.75", "75%").replace("0.25", "1/4").replace("-0.5", "−5e-1"),
                CLEAN.replace("probability", "p (%)")
                        .replace("0.75", "75")
                        .replace("0.25", "25")
                        .replace(",1,", ",100,"),
                CLEAN.replace("0.75,1500", "0.5,1000") + "Sa\u0303o,wait,São,0.25,2500\n"
                        + CLEAN.lines().findFirst().orElseThrow());
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void aFileAsPeopleSaveItGivesTheCleanAnswer(String text) {
        assertReadsAsClean(text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void anyCommonEncodingWillDoAlsoWhenGzipped(String encoding) throws IOException {
        assertReadsAsClean(Gzip.of(CLEAN.getBytes(Charset.forName(encoding))));
    }

    @Test
    void aWorkbookIsReadFromTheSheetThatHasTheTable() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Read me");
            var sheet = book.newWorksheet("Model");
            List<String[]> rows = CLEAN.lines().map(line -> line.split(",", -1)).toList();
            for (int row = 0; row < rows.size(); row++) {
                for (int column = 0; column < 5; column++) {
                    if (row > 0 && column > 2) {
                        sheet.value(row + 2, column + 1, Double.valueOf(rows.get(row)[column]));
                    } else {
                        sheet.value(row + 2, column + 1, rows.get(row)[column]);
                    }
                }
            }
        }
        assertReadsAsClean(bytes.toByteArray());
        assertThat(Requests.refusal(() -> read(Arrays.copyOf(bytes.toByteArray(), 900))))
                .contains("damaged");
        Limits tight = new Limits(1 << 20, 2000, 1 << 20, 9, 9, 9, 9, 9, 9);
        assertThat(Requests.refusal(
                        () -> Requests.imported("{}", new SourceFile("a.xlsx", Blob.of(bytes.toByteArray()), tight))))
                .contains("unpacked-bytes");
    }

    @Test
    void ratesMakeTimeContinuous() {
        Model model = read("from,action,to,rate,cost_rate\nup,run,down,1,0\ndown,fix,up,3,8".getBytes(UTF_8));
        assertThat(Requests.run(model, "seed: 0", null).result().value()).isCloseTo(2, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "0.25|0.35|line 2: The probabilities of action 'wait' in state 'São' sum to 1.1",
                "0.25|3-Jan|for a date",
                "0.25|0,25|line 3: The row has 6 cells",
                "-0.5|``|fill in every row",
                "0.25|-0.25|negative",
                "Belém,go|Belem,go|Did you mean 'Belem'?",
                "cost|cots|'cots'",
                "action|from|all mean 'state'",
                "Belém,go|,go|line 4, column 1",
                "0.25|1 1/4|not a number"
            })
    void whatIsWrongOrAmbiguousIsRefusedWithItsLine(String from, String to, String message) {
        assertThat(Requests.refusal(() -> read(CLEAN.replace(from, to).getBytes(UTF_8))))
                .contains("table.csv", message);
    }

    /** A ring with far more rows than a batch, in which state n costs n. */
    private static String ring(int states) {
        return IntStream.range(0, states)
                .mapToObj(n -> "s" + n + ",go,s" + (n + 1) % states + ",1," + n + "\n")
                .collect(Collectors.joining("", "state,action,to,p,cost\n", ""));
    }

    @Test
    void aLongTableKeepsEveryRowInItsOrder() {
        Model model = read(ring(40_000).getBytes(UTF_8));
        assertThat(((Names) model.states()).names())
                .isEqualTo(IntStream.range(0, 40_000).mapToObj(n -> "s" + n).toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 16_383, 16_384, 39_000})
    void theEarlierOfTwoFaultsInALongTableIsReported(int row) {
        String text = ring(40_000).replace(",1," + row + "\n", ",-1,0\n").replace(",1," + (row + 1) + "\n", ",one,0\n");
        assertThat(Requests.refusal(() -> read(text.getBytes(UTF_8)))).contains("line " + (row + 2) + ",", "negative");
    }

    @Test
    void aMarkThatCouldMeanEitherIsRefused() {
        assertThat(Requests.refusal(() -> read("state;action;to;p;cost\na;b;a;1;1,500".getBytes(UTF_8))))
                .contains("line 2", "'1,500' is ambiguous");
    }

    @Test
    void aTablePastALimitIsRefusedByItsName() {
        Limits one = new Limits(1 << 20, 1 << 20, 1 << 20, 9, 9, 9, 1, 1, 9);
        assertThat(Requests.refusal(
                        () -> Requests.imported("{}", new SourceFile(null, Blob.of(CLEAN.getBytes(UTF_8)), one))))
                .contains("outcomes-per-decision");
    }

    @Property(tries = 1000, seed = "9", shrinking = ShrinkingMode.OFF)
    void aDamagedTableIsSolvedOrRefused(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        String text = Damage.to(spellings().get(random.nextInt(spellings().size())), random);
        Damage.solvedOrRefused(() -> read(text.getBytes(UTF_8)), "seed: 0");
    }

    @Test
    void statesThatDifferOnlyByCaseAreWarnedOf() {
        assertThat(read((CLEAN + "SÃO,go,São,1,0").getBytes(UTF_8)).warnings())
                .anyMatch(warning -> warning.contains("'São', 'SÃO'"));
    }
}
