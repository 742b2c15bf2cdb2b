package dev.sojourn.format.sheet;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.input.UnreadableInputException;
import dev.sojourn.mdp.EnumerableModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Counts the logs of an upload into one model. A workbook may keep a sheet for each year or site. */
final class Logs {
    private Logs() {}

    static EnumerableModel read(List<Sheet.Found> all, Report report) {
        boolean anyShown = all.stream().anyMatch(found -> !found.sheet().isHidden());
        all.stream()
                .filter(found -> anyShown && found.sheet().isHidden())
                .forEach(found ->
                        report.leaveOut(found.sheet(), ", as it is hidden. Show it if it is part of the log."));
        List<Sheet.Found> shown = all.stream()
                .filter(found -> !anyShown || !found.sheet().isHidden())
                .toList();
        Sheet.Found fullest = shown.stream()
                .max(Comparator.comparingInt(found -> found.header().matches()))
                .orElseThrow();
        if (shown.size() == 1) {
            Log log = new Log(fullest, report);
            return Numbers.settle(
                            fullest.header().file,
                            fullest.sheet(),
                            report.warnings,
                            numbers -> log.countInto(new Tally(fullest.header()), numbers))
                    .finish(report.warnings);
        }
        Tally tally = new Tally(fullest.header());
        List<String> counted = new ArrayList<>();
        for (Sheet.Found found : shown) {
            try {
                requireAlike(found, fullest);
                Log log = new Log(found, report);
                log.countInto(tally, Numbers.settle(found.header().file, found.sheet(), report.warnings, numbers -> {
                    log.countInto(new Tally(found.header()), numbers);
                    return numbers;
                }));
                counted.add(found.sheet().name());
            } catch (InvalidInputException refusal) {
                // A worksheet may be there for other reasons, but a file was sent on purpose.
                if (found.equals(fullest)
                        || (refusal instanceof UnreadableInputException unreadable && unreadable.isTooLarge())
                        || !(found.sheet() instanceof Worksheet)) {
                    throw refusal;
                }
                report.leaveOut(found.sheet(), ": " + refusal.faults().get(0));
            }
        }
        if (counted.size() > 1) {
            report.warnings.add(
                    "The logs " + Text.list(counted) + " were counted together. Remove any that repeats another.");
        }
        return tally.finish(report.warnings);
    }

    private static void requireAlike(Sheet.Found found, Sheet.Found other) {
        Header header = found.header();
        if (Stream.of(Column.COST, Column.REWARD, Column.DURATION)
                        .anyMatch(column -> header.has(column) != other.header().has(column))
                || !new MeasureColumns(header).names().equals(new MeasureColumns(other.header()).names())) {
            throw header.file.malformed(
                    header.line.number(),
                    0,
                    "The logs " + found.sheet() + " and " + other.sheet()
                            + " differ in their payoffs, durations or measures. Give them the same columns.");
        }
    }
}
