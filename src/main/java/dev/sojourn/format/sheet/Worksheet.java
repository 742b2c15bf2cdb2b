package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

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
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;

/** One sheet of an xlsx workbook. A formula counts by the value that was saved with it. */
record Worksheet(SourceFile file, int index, String name) implements Sheet {
    private static final int MOST_SHEETS = 50;

    static boolean isWorkbook(SourceFile file) {
        String start = HexFormat.of().formatHex(file.readBytes(in -> in.readNBytes(4)));
        if (start.equals("d0cf11e0")) {
            throw file.malformed(
                    0, 0, "This is an old or password-protected Excel file. Save it as plain xlsx or CSV.");
        }
        return start.equals("504b0304");
    }

    static List<Sheet> all(SourceFile file) {
        checkUnpackedSize(file);
        return open(
                file,
                book -> book.getSheets()
                        .limit(MOST_SHEETS)
                        .<Sheet>map(sheet -> new Worksheet(file, sheet.getIndex(), sheet.getName()))
                        .toList());
    }

    /** Sizes in a zip's directory can lie, so the parts are unpacked and counted. All but the sheets are held in memory. */
    private static void checkUnpackedSize(SourceFile file) {
        Limits limits = file.limits();
        guarded(file, in -> {
            long total = 0;
            try (ZipFile zip = ZipFile.builder()
                    .setByteArray(new CappedStream(in, file.name(), "body-bytes", limits.bodyBytes()).readAllBytes())
                    .get()) {
                for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                    boolean streamed = part.getName().contains("worksheets/");
                    total += new CappedStream(
                                    zip.getInputStream(part),
                                    file.name(),
                                    streamed ? "unpacked-bytes" : "document-bytes",
                                    streamed ? limits.unpackedBytes() : limits.documentBytes())
                            .transferTo(OutputStream.nullOutputStream());
                    if (total > limits.unpackedBytes()) {
                        throw CappedStream.refusal(file.name(), "unpacked-bytes", limits.unpackedBytes());
                    }
                }
            }
            return total;
        });
    }

    @Override
    public void visit(Predicate<Line> visitor) {
        open(file, book -> {
            try (Stream<Row> rows = book.getSheet(index).orElseThrow().openStream()) {
                return rows.map(Worksheet::line).allMatch(visitor);
            }
        });
    }

    private static Line line(Row row) {
        List<String> cells = new ArrayList<>();
        BitSet numeric = new BitSet();
        for (Cell cell : row) {
            boolean number = cell != null && cell.getValue() instanceof BigDecimal;
            numeric.set(cells.size(), number);
            cells.add(
                    cell == null || cell.getType() == CellType.EMPTY
                            ? ""
                            : number ? plain(cell.asNumber().doubleValue()) : cell.getText());
        }
        return new Line(row.getRowNum(), cells, numeric);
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
