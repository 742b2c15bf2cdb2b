package dev.sojourn.format.sheet;

import dev.sojourn.format.FileReading;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What each sheet of an upload was taken for, and what its sender should know of that. */
final class Report {
    private static final int MOST_COLUMNS = 100;
    private static final int ROWS_TO_JUDGE_BY = 20;

    final List<String> warnings = new ArrayList<>();

    private final Map<Sheet, FileReading> readings = new LinkedHashMap<>();

    /** Keeps a sheet's place in the order of the upload. */
    void meet(Sheet sheet) {
        record(sheet, "nothing", Map.of(), List.of());
    }

    void take(Sheet.Found found, String what) {
        take(found.sheet(), what, found.header().meanings(), found.header().ignored());
    }

    void take(Sheet sheet, String what, Map<String, String> columns, List<String> ignored) {
        record(sheet, what, columns, ignored);
        if (!ignored.isEmpty()) {
            warnings.add("The columns " + Text.list(ignored) + (readings.size() > 1 ? " of " + sheet : "")
                    + " were ignored.");
        }
        if (sheet.isHidden()) {
            warnings.add(
                    "The worksheet " + sheet + " is hidden, but was read. Delete it if it is not part of the model.");
        }
    }

    void leaveOut(Sheet sheet, String reason) {
        meet(sheet);
        warnings.add("The worksheet " + sheet + " was ignored" + reason);
    }

    /** A sheet that nothing could be made of is worth a warning only if it has rows with figures in them. */
    void passOver(Sheet sheet) {
        List<Line> rows = sheet.top(ROWS_TO_JUDGE_BY).stream()
                .filter(row -> row.filled() > 1)
                .toList();
        if (rows.size() > 1
                && rows.stream().flatMap(row -> row.cells().stream()).anyMatch(Numbers::looksLikeOne)) {
            leaveOut(
                    sheet,
                    ", as it is neither a table with known titles nor a matrix of states. If it is part of the model, lay it out as one.");
        }
    }

    List<FileReading> readings() {
        return List.copyOf(readings.values());
    }

    private void record(Sheet sheet, String what, Map<String, String> columns, List<String> ignored) {
        Map<String, String> shown = new LinkedHashMap<>();
        columns.entrySet().stream()
                .limit(MOST_COLUMNS)
                .forEach(column -> shown.put(Text.shorten(column.getKey()), column.getValue()));
        // The readings of a text file under each separator are one sheet.
        Sheet key = sheet instanceof Separated ? new Separated(sheet.file(), ',') : sheet;
        readings.put(
                key,
                new FileReading(
                        sheet.file().name(),
                        sheet instanceof Worksheet ? sheet.name() : null,
                        what,
                        shown,
                        ignored.stream().limit(MOST_COLUMNS).map(Text::shorten).toList()));
    }
}
