package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The sheets of an upload, sorted by what each could be. */
final class Parts {
    private static final int MOST_SHEETS = 50;

    final List<Sheet.Found> transitions = new ArrayList<>();
    final List<Matrix> matrices = new ArrayList<>();
    final List<SideTable> sides = new ArrayList<>();

    /** These could be the model, if nothing above is. */
    final List<WideTable> wide = new ArrayList<>();

    final List<Sheet.Found> logs = new ArrayList<>();

    /** The sheets that are none of those, with a text file counted once. */
    final List<Sheet> unknown = new ArrayList<>();

    private final Titles titles;
    private final List<Line> headers = new ArrayList<>();

    Parts(List<SourceFile> files, Titles titles, Report report) {
        this.titles = titles;
        for (SourceFile file : files) {
            if (Worksheet.isWorkbook(file)) {
                List<Sheet> sheets = Worksheet.all(file);
                for (Sheet sheet : sheets.subList(0, Math.min(MOST_SHEETS, sheets.size()))) {
                    report.meet(sheet);
                    sort(sheet.header(titles, file).map(header -> new Sheet.Found(sheet, header)), List.of(sheet));
                }
                if (sheets.size() > MOST_SHEETS) {
                    report.warnings.add(
                            "Only the first " + MOST_SHEETS + " worksheets were read, and " + sheets.get(MOST_SHEETS)
                                    + " and those after it were ignored. Send those as a second workbook.");
                }
            } else {
                file.encodingWarnings().stream()
                        .filter(warning -> !report.warnings.contains(warning))
                        .forEach(report.warnings::add);
                report.meet(Separated.all(file).get(0));
                sort(Sheet.find(file, titles), Separated.all(file));
            }
        }
        titles.given().forEach(this::requireTitle);
    }

    private void requireTitle(Column column, String title) {
        if (!title.isEmpty() && headers.stream().allMatch(header -> Titles.place(header, title) < 0)) {
            List<String> all = headers.stream()
                    .flatMap(header -> header.cells().stream())
                    .filter(cell -> !cell.isBlank())
                    .toList();
            throw new Faults()
                    .at(ModelSource.COLUMNS)
                    .at(column.title())
                    .fatal("No table has a column " + quote(title) + ". "
                            + (all.isEmpty()
                                    ? "Name the columns 'state' and 'action' too."
                                    : Text.suggest(title, all)));
        }
    }

    /** @param readings the ways in which one sheet may be split into cells */
    private void sort(Optional<Sheet.Found> found, List<Sheet> readings) {
        found.ifPresent(table -> headers.add(table.header().line));
        Optional<Sheet.Found> titled = found.map(table -> table.with(new Guesses(table).header()));
        Optional<Sheet.Found> table = titled.map(
                one -> one.with(one.header().readAs(one.header().titles.seeking(Titles.OF_TABLES))));
        if (table.map(Sheet.Found::header)
                .filter(header -> header.has(Column.NEXT)
                        && header.hasAny(Column.PROBABILITY, Column.RATE)
                        && header.matches() >= 4)
                .isPresent()) {
            transitions.add(table.get());
            return;
        }
        Optional<WideTable> spread = titled.flatMap(WideTable::of);
        spread.ifPresent(wide::add);
        boolean logged = spread.isEmpty() && titled.filter(Log::fits).isPresent();
        if (logged) {
            logs.add(titled.orElseThrow());
        }
        // A decimal comma splits a row into more cells than its title row has, so the semicolon is tried first.
        Optional<Matrix> matrix = logged || spread.isPresent()
                ? Optional.empty()
                : readings.stream()
                        .flatMap(sheet -> MatrixLayout.find(sheet).stream())
                        .max(Comparator.comparing((Matrix one) -> one.sheet().suggestsDecimalCommas())
                                .thenComparing(one -> one.titles().size()));
        Optional<Column> payoff = matrix.flatMap(Matrix::payoff);
        boolean square = matrix.filter(Matrix::square).isPresent();
        if (square && payoff.isEmpty()) {
            matrices.add(matrix.orElseThrow());
        } else if (!square
                && titled.filter(one -> SideTable.fits(one.header()) && !(logged && Log.isPlainlyOne(one)))
                        .isPresent()) {
            sides.add(SideTable.of(titled.orElseThrow()));
        } else if (payoff.isPresent()) {
            sides.add(SideTable.of(matrix.orElseThrow(), payoff.get()));
        } else if (!logged && spread.isEmpty()) {
            unknown.add(titled.map(Sheet.Found::sheet).orElse(readings.get(0)));
        }
    }

    /** The table that a file's first sheet with titles would be, for a refusal that names what it lacks. */
    Optional<Sheet.Found> nearest(SourceFile file) {
        return Sheet.find(file, titles.seeking(Titles.OF_TABLES));
    }
}
