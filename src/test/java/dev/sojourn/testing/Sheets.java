package dev.sojourn.testing;

import dev.sojourn.format.Blob;
import dev.sojourn.format.Imported;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Limits;
import dev.sojourn.task.Registry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.Workbook;

/** Tables as files, for the tests of their readers. A slash with blanks around it ends a row. */
public final class Sheets {
    private Sheets() {}

    public static SourceFile csv(String name, String rows) {
        return SourceFile.of(name + ".csv", rows.replace(" / ", "\n") + "\n");
    }

    /** Takes each sheet's name and then its rows. A name that starts with '~' is that of a hidden sheet. */
    public static SourceFile workbook(String... sheets) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            for (int i = 0; i < sheets.length; i += 2) {
                var sheet = book.newWorksheet(sheets[i].replace("~", ""));
                sheet.setVisibilityState(
                        sheets[i].startsWith("~")
                                ? org.dhatim.fastexcel.VisibilityState.HIDDEN
                                : org.dhatim.fastexcel.VisibilityState.VISIBLE);
                String[] rows = sheets[i + 1].split(" / ", -1);
                for (int row = 0; row < rows.length; row++) {
                    String[] cells = rows[row].split(",", -1);
                    for (int column = 0; column < cells.length; column++) {
                        if (cells[column].matches("-?[\\d.]+")) {
                            sheet.value(row, column, Double.parseDouble(cells[column]));
                        } else if (!cells[column].isEmpty()) {
                            sheet.value(row, column, cells[column]);
                        }
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new SourceFile("book.xlsx", Blob.of(bytes.toByteArray()), Limits.DEFAULT);
    }

    /** @param columns the upload's field of that name, in YAML */
    public static Imported read(String columns, SourceFile... files) {
        ModelSource source = new ModelSource(List.of(files), Map.of(ModelSource.COLUMNS, Requests.tree(columns)));
        return (Imported) Registry.format(null, source).read(source);
    }

    public static Imported read(SourceFile... files) {
        return read("{}", files);
    }

    /** The value from the initial state under a discount of one half. */
    public static double value(Imported imported) {
        return Requests.run(imported.model(), "criterion: {type: discounted, discount: 0.5}, tolerance: 1e-10", null)
                .result()
                .value();
    }
}
