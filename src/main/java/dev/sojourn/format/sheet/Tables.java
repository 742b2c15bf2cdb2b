package dev.sojourn.format.sheet;

import dev.sojourn.format.SourceFile;
import dev.sojourn.model.tabular.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Sorts the sheets of an upload by what they hold: the transitions, as one table or as matrices, and what goes with them. */
final class Tables {
    static final Set<Column> COLUMNS = EnumSet.range(Column.STATE, Column.LABEL);

    private final List<Sheet.Found> transitions = new ArrayList<>();
    private final List<Matrix> matrices = new ArrayList<>();
    private final List<SideTable> sides = new ArrayList<>();
    private final List<SourceFile> unused = new ArrayList<>();
    private final List<String> warnings;

    Tables(List<SourceFile> files, List<String> warnings) {
        this.warnings = warnings;
        for (SourceFile file : files) {
            boolean used = false;
            if (Worksheet.isWorkbook(file)) {
                for (Sheet sheet : Worksheet.all(file)) {
                    used |= sort(
                            sheet.header(COLUMNS, file).map(header -> new Sheet.Found(sheet, header)), List.of(sheet));
                }
            } else {
                file.encodingWarnings().stream()
                        .filter(warning -> !warnings.contains(warning))
                        .forEach(warnings::add);
                used = sort(Sheet.find(file, COLUMNS), Separated.all(file));
            }
            if (!used) {
                unused.add(file);
            }
        }
    }

    /** @param readings the ways in which one sheet may be split into cells */
    private boolean sort(Optional<Sheet.Found> titled, List<Sheet> readings) {
        if (titled.filter(found ->
                        found.header().has(Column.NEXT) && found.header().matches() >= 4)
                .isPresent()) {
            return transitions.add(titled.get());
        }
        // A decimal comma splits a row into more cells than its title row has, so the semicolon is tried first.
        Optional<Matrix> matrix = readings.stream()
                .flatMap(sheet -> Matrix.of(sheet).stream())
                .max(Comparator.comparing((Matrix found) -> found.sheet().suggestsDecimalCommas())
                        .thenComparing(found -> found.titles().size()));
        if (matrix.filter(found -> found.square() && found.payoff().isEmpty()).isPresent()) {
            return matrices.add(matrix.get());
        } else if (titled.filter(found -> SideTable.fits(found.header())).isPresent()) {
            return sides.add(SideTable.of(titled.get()));
        }
        return matrix.flatMap(found -> found.payoff().map(payoff -> sides.add(SideTable.of(found, payoff))))
                .orElse(false);
    }

    Table read(SourceFile first) {
        Sheet.Found main = main(first);
        if (!unused.isEmpty() && !unused.contains(main.header().file)) {
            throw unused.get(0)
                    .malformed(
                            0,
                            0,
                            "This file has no place in the model. Beside the transitions, send payoffs with the columns state, perhaps action, and cost or reward; or send each model by itself.");
        }
        if (Stream.of(Column.COST, Column.REWARD, Column.COST_RATE, Column.REWARD_RATE)
                .anyMatch(main.header()::has)) {
            // Beside transitions that have payoffs, another worksheet is more likely their source or a summary.
            sides.removeIf(side -> side.sheet.file().equals(main.header().file)
                    && side.objective != null
                    && warnings.add("The worksheet " + side.sheet
                            + " was ignored, as the transitions have payoffs of their own."));
        }
        TransitionColumns columns =
                new TransitionColumns(main, sides.stream().anyMatch(side -> side.objective != null));
        return Numbers.settle(
                        main.header().file, main.sheet(), warnings, numbers -> new Transitions(main, columns, numbers))
                .finish(sides, warnings);
    }

    private Sheet.Found main(SourceFile first) {
        transitions.sort(Comparator.comparingInt(found -> -found.header().matches()));
        if (transitions.size() > 1
                && (transitions.get(0).header().matches()
                                == transitions.get(1).header().matches()
                        || !transitions.stream()
                                .allMatch(found -> found.header().file.equals(first)))) {
            throw transitions
                    .get(1)
                    .header()
                    .file
                    .malformed(
                            0,
                            0,
                            transitions.get(0).sheet() + " and "
                                    + transitions.get(1).sheet()
                                    + " both hold a table of transitions. Keep one, and give any payoffs by state, or by state and action.");
        } else if (!transitions.isEmpty()) {
            matrices.stream()
                    .map(matrix -> matrix.sheet().file())
                    .filter(file -> !file.equals(transitions.get(0).header().file))
                    .forEach(unused::add);
            return transitions.get(0);
        } else if (!matrices.isEmpty()) {
            return Matrices.table(matrices, warnings);
        }
        return Sheet.find(first, COLUMNS)
                .orElseThrow(
                        () -> first.malformed(
                                1,
                                0,
                                "No header was found in the first " + Sheet.MOST_TITLE_ROWS
                                        + " rows. Add one with state, action, next_state, probability, and cost or reward; or send a square matrix for each action."));
    }
}
