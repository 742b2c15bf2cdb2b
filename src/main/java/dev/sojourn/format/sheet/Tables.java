package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.Imported;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.model.tabular.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes one model of an upload's {@link Parts}: its transitions, in whichever form they came, and what goes with them. */
final class Tables {
    private final Parts parts;
    private final Report report;
    private final SourceFile first;
    private final List<SideTable> sides;

    Tables(Parts parts, SourceFile first, Report report) {
        this.parts = parts;
        this.first = first;
        this.report = report;
        this.sides = new ArrayList<>(parts.sides);
    }

    Imported read() {
        if (parts.transitions.isEmpty() && parts.matrices.isEmpty() && parts.wide.isEmpty() && !parts.logs.isEmpty()) {
            Set<Sheet> logs = parts.logs.stream().map(Sheet.Found::sheet).collect(Collectors.toSet());
            leaveOut(
                    sides.stream().map(side -> side.sheet).filter(sheet -> !logs.contains(sheet)),
                    ", as a log has its payoffs in its own rows.");
            passOverTheRest(null);
            return new Imported("observations", Logs.read(parts.logs, report), report.readings());
        }
        Sheet.Found main = main();
        passOverTheRest(main.header().file);
        Set<Sheet> beside = sides.stream().map(side -> side.sheet).collect(Collectors.toSet());
        leaveOut(
                parts.logs.stream().map(Sheet.Found::sheet).filter(sheet -> !beside.contains(sheet)),
                ", as it is a log, and the probabilities are given.");
        if (main.header().hasAny(Column.COST, Column.REWARD, Column.COST_RATE, Column.REWARD_RATE)) {
            // Beside transitions that have payoffs, another worksheet is more likely their source or a summary.
            List<SideTable> summaries = sides.stream()
                    .filter(side -> side.sheet.file().equals(main.header().file) && side.objective != null)
                    .toList();
            sides.removeAll(summaries);
            leaveOut(summaries.stream().map(side -> side.sheet), ", as the transitions have payoffs of their own.");
        }
        TransitionColumns columns =
                new TransitionColumns(main, sides.stream().anyMatch(side -> side.objective != null));
        boolean bySuccessor = sides.stream().anyMatch(side -> side.namesSuccessors);
        Table table = Numbers.settle(
                        main.header().file,
                        main.sheet(),
                        report.warnings,
                        numbers -> new Transitions(main, columns, numbers, bySuccessor))
                .finish(sides, report);
        return new Imported(
                "tabular",
                Imported.described(table, new Criterion.Average(), null, List.copyOf(report.warnings)),
                report.readings());
    }

    private Sheet.Found main() {
        Stream<Sheet> matrices = parts.matrices.stream().map(Matrix::sheet);
        if (!parts.transitions.isEmpty()) {
            Sheet.Found table = theTable();
            leaveOut(matrices, ", as the transitions are in " + table.sheet() + ".");
            leaveOutWide(0);
            report.take(table, "transitions");
            if (table.header().title(Column.RATE).contains("%")
                    && !table.header().titles.given().containsKey(Column.RATE)) {
                report.warnings.add(
                        "The column " + quote(table.header().title(Column.RATE))
                                + " was taken for the rates of transitions, so time is continuous. If it is something else, send 'columns' with {\"rate\": null}.");
            }
            return table;
        } else if (!parts.matrices.isEmpty()) {
            leaveOutWide(0);
            return Matrices.table(parts.matrices, report, matrix -> sides.add(SideTable.ofColumn(matrix)));
        } else if (!parts.wide.isEmpty()) {
            sides.removeIf(side -> side.sheet.equals(parts.wide.get(0).sheet()));
            leaveOutWide(1);
            return parts.wide.get(0).table(report);
        }
        Sheet.Found nearest = parts.nearest(first)
                .orElseThrow(
                        () -> first.malformed(
                                1,
                                0,
                                "No header was found in the first " + Sheet.MOST_TITLE_ROWS
                                        + " rows. Add one with state, action, next_state, probability, and cost or reward; or send a square matrix for each action."));
        sides.removeIf(side -> side.sheet.equals(nearest.sheet()));
        return nearest;
    }

    /** Of several tables of transitions in a workbook, the one that is shown and has the most columns. */
    private Sheet.Found theTable() {
        Comparator<Sheet.Found> order = Comparator.comparing(
                        (Sheet.Found found) -> found.sheet().isHidden())
                .thenComparingInt(found -> -found.header().matches());
        List<Sheet.Found> all = parts.transitions.stream().sorted(order).toList();
        if (all.size() > 1
                && (order.compare(all.get(0), all.get(1)) == 0
                        || !all.stream().allMatch(found -> found.header().file.equals(first)))) {
            throw all.get(1)
                    .header()
                    .file
                    .malformed(
                            0,
                            0,
                            all.get(0).sheet() + " and " + all.get(1).sheet()
                                    + " both hold a table of transitions. Keep one, and give any payoffs in a table without probabilities.");
        }
        leaveOut(
                all.stream().skip(1).map(Sheet.Found::sheet),
                ", as the transitions are in " + all.get(0).sheet() + ".");
        return all.get(0);
    }

    private void leaveOutWide(int from) {
        leaveOut(
                parts.wide.stream()
                        .skip(from)
                        .map(WideTable::sheet)
                        .filter(sheet -> sides.stream().noneMatch(side -> side.sheet.equals(sheet))),
                ", as the transitions are elsewhere.");
    }

    /** A worksheet may be there for other reasons, but a file was sent on purpose. */
    private void leaveOut(Stream<Sheet> sheets, String reason) {
        sheets.forEach(sheet -> {
            if (!(sheet instanceof Worksheet)) {
                throw outOfPlace(sheet.file());
            }
            report.leaveOut(sheet, reason);
        });
    }

    /** @param main the file that is left to be refused for what its table lacks, if any */
    private void passOverTheRest(@Nullable SourceFile main) {
        for (Sheet sheet : parts.unknown) {
            if (sheet instanceof Worksheet) {
                report.passOver(sheet);
            } else if (!sheet.file().equals(main)) {
                throw outOfPlace(sheet.file());
            }
        }
    }

    private static InvalidInputException outOfPlace(SourceFile file) {
        return file.malformed(
                0,
                0,
                "This file has no place in the model. Beside the transitions, send payoffs with the columns state, perhaps action and next_state, and cost or reward; or send each model by itself.");
    }
}
