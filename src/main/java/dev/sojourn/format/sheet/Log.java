package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table of observations, and counts it into a model. A row is a transition, or one step of an episode. */
final class Log {
    private static final Set<Column> COLUMNS =
            EnumSet.copyOf(Stream.concat(Tables.COLUMNS.stream(), Stream.of(Column.COUNT, Column.EPISODE, Column.STEP))
                    .toList());

    private final Header header;
    private final Numbers numbers;
    private final MeasureColumns measures;
    private final Tally tally;
    private final int done;

    /** By episode, the row that waits for the next one to show where it led. */
    private final Map<String, Line> open = new HashMap<>();

    /** The last row of a table of transitions. */
    private @Nullable Line held;

    /** The sheet, if the files are one table with states, actions and what followed, and no probabilities. */
    static Optional<Sheet.Found> find(List<SourceFile> files) {
        List<Sheet.Found> titled = files.size() > 1
                ? List.of()
                : Sheet.all(files.get(0)).stream()
                        .flatMap(sheet ->
                                sheet
                                        .header(COLUMNS, files.get(0))
                                        .map(header -> new Sheet.Found(sheet, header))
                                        .stream())
                        .toList();
        return titled.stream()
                        .anyMatch(found -> found.header().has(Column.PROBABILITY)
                                || found.header().has(Column.RATE))
                ? Optional.empty()
                : titled.stream()
                        .filter(found -> Stream.of(Column.STATE, Column.ACTION).allMatch(found.header()::has)
                                && Stream.of(Column.NEXT, Column.EPISODE).anyMatch(found.header()::has))
                        .max(Comparator.comparingInt(found -> found.header().matches()))
                        .filter(found -> !holdsChances(found));
    }

    /** A column of probabilities under a title that is not known must not pass for a log in which each was seen once. */
    private static boolean holdsChances(Sheet.Found found) {
        List<Line> rows = new ArrayList<>();
        found.visitRows(row -> rows.add(row) && rows.size() < 1000);
        Header header = found.header();
        boolean repeats = rows.stream()
                        .map(row -> Stream.of(Column.STATE, Column.ACTION, Column.NEXT)
                                .map(column -> row.cell(header.optional(column)))
                                .toList())
                        .distinct()
                        .count()
                < rows.size();
        return !repeats
                && Stream.of(Column.COUNT, Column.EPISODE).noneMatch(header::has)
                && header.otherTitles().stream().anyMatch(title -> !MeasureColumns.isTitle(title));
    }

    static EnumerableModel read(Sheet.Found found) {
        List<String> warnings = new ArrayList<>(
                Worksheet.isWorkbook(found.header().file)
                        ? List.of()
                        : found.header().file.encodingWarnings());
        Log log = Numbers.settle(found.header().file, found.sheet(), warnings, numbers -> new Log(found, numbers));
        return log.finish(warnings);
    }

    private Log(Sheet.Found found, Numbers numbers) {
        this.header = found.header();
        this.numbers = numbers;
        this.measures = new MeasureColumns(header);
        this.done =
                TransitionColumns.holdsFlags(found, header.optional(Column.DONE)) ? header.optional(Column.DONE) : -1;
        this.tally = new Tally(header, measures);
        if (header.either(Column.COST, Column.REWARD) < 0) {
            header.required(Column.COST);
        }
        found.forEachRow(header.has(Column.NEXT) ? this::transition : this::step);
    }

    private void transition(Line row) {
        if (held != null) {
            count(held, header.name(held, header.of(Column.NEXT)));
        }
        held = row;
    }

    private void step(Line row) {
        String episode = header.name(row, header.of(Column.EPISODE));
        Line before = open.remove(episode);
        int step = header.optional(Column.STEP);
        if (before != null && step >= 0 && numbers.read(row, step) <= numbers.read(before, step)) {
            throw header.file.malformed(
                    row.number(),
                    step + 1,
                    "The step " + quote(row.cell(step)) + " of the episode " + quote(episode) + " does not come after "
                            + quote(before.cell(step)) + ". Sort the rows by step.");
        } else if (before != null) {
            count(before, header.name(row, header.of(Column.STATE)));
        }
        if (row.cell(header.of(Column.ACTION)).isEmpty()) {
            return;
        } else if (isDone(row)) {
            count(row, Terminals.END);
        } else {
            open.put(episode, row);
        }
    }

    private boolean isDone(Line row) {
        return done >= 0 && TransitionColumns.isDone(header, row, done);
    }

    private void count(Line row, String next) {
        double count = positive(row, Column.COUNT, true);
        if (count > 0) {
            tally.add(new Transition(
                    row.number(),
                    header.name(row, header.of(Column.STATE)),
                    header.name(row, header.of(Column.ACTION)),
                    next,
                    count,
                    numbers.read(row, header.either(Column.COST, Column.REWARD)),
                    positive(row, Column.DURATION, false),
                    isDone(row),
                    row.name(header.optional(Column.LABEL)),
                    measures.read(row, numbers)));
        }
    }

    /** It is 1 if the table lacks the column. */
    private double positive(Line row, Column column, boolean whole) {
        double value = header.has(column) ? numbers.read(row, header.of(column)) : 1;
        if (whole ? value < 0 || value != Math.rint(value) : value < 1e-30) {
            throw header.file.malformed(
                    row.number(),
                    header.of(column) + 1,
                    "The " + column.title() + " is " + Text.number(value) + ". Make it "
                            + (whole ? "a whole number, 0 or more." : "positive."));
        }
        return value;
    }

    private EnumerableModel finish(List<String> warnings) {
        if (held != null) {
            String next = header.name(held, header.of(Column.NEXT));
            if (tally.knows(next)
                    || next.equals(held.name(header.of(Column.STATE)))
                    || isDone(held)
                    || Stream.of(Column.COUNT, Column.EPISODE).anyMatch(header::has)) {
                count(held, next);
            } else {
                warnings.add("The last row was left out: it leads to " + quote(next)
                        + ", of which the log says nothing more.");
            }
        }
        if (!open.isEmpty()) {
            warnings.add(
                    "The last rows of " + Text.count(open.size())
                            + " episodes were left out, as they do not show what followed. If an episode ends there, mark the row in a column 'done', or add a row with its last state and no action.");
        }
        List<String> ignored = header.otherTitles().stream()
                .filter(title -> !MeasureColumns.isTitle(title))
                .toList();
        if (!ignored.isEmpty()) {
            warnings.add("The columns " + Text.list(ignored) + " were ignored.");
        }
        return tally.finish(warnings);
    }
}
