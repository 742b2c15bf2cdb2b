package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.format.CappedStream;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** One sheet of an xlsx workbook. A formula counts by the value that was saved with it.
 *
 * @param uncalculated whether the workbook asks to be calculated when it is opened; its writer then saves 0 for a formula
 */
record Worksheet(SourceFile file, int index, String name, boolean uncalculated, boolean isHidden) implements Sheet {
    private static final Pattern UNCALCULATED = Pattern.compile("fullCalcOnLoad=\"(1|true)\"");

    private static final int HEAP_PER_BYTE_KEPT = 4;

    /** Carries a failure of whoever reads the rows past the place that blames failures on the workbook. */
    private static final class VisitorFailed extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final RuntimeException failure;

        VisitorFailed(RuntimeException failure) {
            this.failure = failure;
        }
    }

    static boolean isWorkbook(SourceFile file) {
        String start = HexFormat.of().formatHex(file.readBytes(in -> in.readNBytes(4)));
        if (start.equals("d0cf11e0")) {
            throw file.malformed(
                    0, 0, "This is an old or password-protected Excel file. Save it as plain xlsx or CSV.");
        }
        return start.equals("504b0304");
    }

    static List<Sheet> all(SourceFile file) {
        AtomicLong kept = new AtomicLong();
        boolean uncalculated = inspect(file, kept);
        file.holdings().add(2 * file.size() + HEAP_PER_BYTE_KEPT * kept.get());
        return open(
                file,
                book -> book.getSheets()
                        .<Sheet>map(sheet -> new Worksheet(
                                file,
                                sheet.getIndex(),
                                sheet.getName(),
                                uncalculated,
                                EnumSet.of(SheetVisibility.HIDDEN, SheetVisibility.VERY_HIDDEN)
                                        .contains(sheet.getVisibility())))
                        .toList());
    }

    /** Sizes in a zip's directory can lie, so the parts are unpacked and counted. All but the sheets are held in memory.
     * Returns whether the workbook is uncalculated. */
    private static boolean inspect(SourceFile file, AtomicLong kept) {
        Limits limits = file.limits();
        return guarded(file, in -> {
            long total = 0;
            try (ZipFile zip = ZipFile.builder()
                    .setByteArray(new CappedStream(in, file.name(), "body-bytes", limits.bodyBytes()).readAllBytes())
                    .get()) {
                for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                    boolean streamed = part.getName().contains("worksheets/");
                    long size = new CappedStream(
                                    zip.getInputStream(part),
                                    file.name(),
                                    streamed ? "unpacked-bytes" : "document-bytes",
                                    streamed ? limits.unpackedBytes() : limits.documentBytes())
                            .transferTo(OutputStream.nullOutputStream());
                    total += size;
                    kept.addAndGet(streamed ? 0 : size);
                    if (total > limits.unpackedBytes()) {
                        throw CappedStream.refusal(file.name(), "unpacked-bytes", limits.unpackedBytes());
                    }
                }
                ZipArchiveEntry book = zip.getEntry("xl/workbook.xml");
                return book != null
                        && UNCALCULATED
                                .matcher(new String(zip.getInputStream(book).readAllBytes(), UTF_8))
                                .find();
            }
        });
    }

    @Override
    public void visit(Predicate<Line> visitor) {
        open(file, book -> {
            try (Stream<Row> rows = book.getSheet(index).orElseThrow().openStream()) {
                return rows.map(this::line).allMatch(line -> {
                    try {
                        return visitor.test(line);
                    } catch (RuntimeException e) {
                        throw new VisitorFailed(e);
                    }
                });
            }
        });
    }

    private Line line(Row row) {
        List<String> cells = new ArrayList<>();
        BitSet numeric = new BitSet();
        for (Cell cell : row) {
            if (cell != null && isUnsaved(cell)) {
                cells.add(Line.UNSAVED);
            } else if (cell != null && cell.getValue() instanceof BigDecimal number) {
                numeric.set(cells.size());
                cells.add(plain(number.doubleValue()));
            } else {
                cells.add(cell == null || cell.getType() == CellType.EMPTY ? "" : cell.getText());
            }
        }
        return new Line(row.getRowNum(), cells, numeric);
    }

    private boolean isUnsaved(Cell cell) {
        return cell.getFormula() != null
                && (cell.getValue() == null
                        || (uncalculated && cell.getValue() instanceof BigDecimal number && number.signum() == 0));
    }

    /** The state 7 has the same name whether it was typed as a number or as text. */
    private static String plain(double number) {
        return number == (long) number ? Long.toString((long) number) : Double.toString(number);
    }

    private static <T> T open(SourceFile file, SourceFile.Reading<ReadableWorkbook, T> reading) {
        return guarded(file, in -> {
            try (ReadableWorkbook book = new ReadableWorkbook(in)) {
                return reading.from(book);
            }
        });
    }

    /** The library reports a damaged workbook by whatever exception it happens to meet. */
    private static <T> T guarded(SourceFile file, SourceFile.Reading<InputStream, T> reading) {
        try {
            return file.readBytes(reading);
        } catch (VisitorFailed e) {
            throw e.failure;
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw file.malformed(
                    0, 0, "This zip file is not an xlsx workbook, or is damaged. Save it again as xlsx or CSV.");
        }
    }

    @Override
    public boolean suggestsDecimalCommas() {
        return false;
    }

    @Override
    public String toString() {
        return quote(name);
    }
}
