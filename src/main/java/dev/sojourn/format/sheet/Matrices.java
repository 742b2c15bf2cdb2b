package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Probabilities;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One matrix of probabilities for each action, seen as the transition table that they make together. */
final class Matrices implements Sheet {
    private static final Line TITLES =
            new Line(0, List.of("state", "action", "next_state", "probability"), new BitSet());

    private final Map<String, Part> byAction = new LinkedHashMap<>();

    private record Part(Matrix matrix, Numbers numbers) {}

    private Matrices(List<Matrix> matrices, Report report) {
        for (Matrix matrix : matrices) {
            try {
                add(matrix, report);
            } catch (InvalidInputException refusal) {
                // A worksheet that only resembles a matrix may be something else, such as a summary.
                if (matrix.tidy()
                        || !(matrix.sheet() instanceof Worksheet)
                        || matrices.stream().noneMatch(Matrix::tidy)) {
                    throw refusal;
                }
                report.leaveOut(
                        matrix.sheet(),
                        ", as it is no matrix of probabilities: "
                                + refusal.faults().get(0));
            }
        }
        report.warnings.add(
                byAction.size() > 1
                        ? "Each matrix was read as one action: " + Text.list(byAction.keySet())
                                + ". Rows are states, and columns their successors."
                        : "The one matrix was read as the only action, so there is nothing to decide. Send a matrix for each action, as files or sheets.");
    }

    private void add(Matrix matrix, Report report) {
        Part part = new Part(matrix, matrix.numbers(report.warnings));
        checkSums(matrix.action(), part);
        if (byAction.put(matrix.action(), part) != null) {
            throw matrix.sheet()
                    .file()
                    .malformed(
                            0,
                            0,
                            "Two matrices are named " + quote(matrix.action())
                                    + ". Name each file or sheet after its action.");
        }
        matrix.report(report, "matrix", "successor");
    }

    /** @param payoffs hears of each matrix that was taken, and has a column of payoffs */
    static Found table(List<Matrix> matrices, Report report, Consumer<Matrix> payoffs) {
        Matrices sheet = new Matrices(matrices, report);
        sheet.byAction.values().stream()
                .map(Part::matrix)
                .filter(matrix -> matrix.payoffColumn() >= 0)
                .forEach(payoffs);
        return new Found(sheet, new Header(TITLES, new Titles(Titles.OF_TABLES, Map.of()), sheet.file()));
    }

    /** A row of zeros says that the state lacks the action. */
    private static void checkSums(String action, Part part) {
        record Place(int line, String state) {}
        Map<Place, Double> sums = new LinkedHashMap<>();
        SourceFile file = part.matrix().sheet().file();
        part.matrix().forEachCell(part.numbers(), (line, state, next, value) -> {
            if (value < 0) {
                throw file.malformed(
                        line,
                        0,
                        "The matrix " + quote(action) + " has the negative probability " + Text.number(value)
                                + ". Make it 0 or more.");
            }
            sums.merge(new Place(line, state), value, Double::sum);
        });
        sums.forEach((place, sum) -> {
            if (sum != 0 && !Probabilities.sumToOne(sum)) {
                throw file.malformed(
                        place.line(),
                        0,
                        Probabilities.wrongSum("state " + quote(place.state()) + " in the matrix " + quote(action), sum)
                                + " Rows are states, and columns their successors.");
            }
        });
    }

    @Override
    public void visit(Predicate<Line> visitor) {
        BitSet numeric = new BitSet();
        numeric.set(3);
        AtomicBoolean wanted = new AtomicBoolean(true);
        byAction.forEach((action, part) -> part.matrix().forEachCell(part.numbers(), (line, state, next, value) -> {
            if (value != 0 && wanted.get()) {
                wanted.set(visitor.test(new Line(line, List.of(state, action, next, Double.toString(value)), numeric)));
            }
        }));
    }

    @Override
    public boolean suggestsDecimalCommas() {
        return false;
    }

    @Override
    public SourceFile file() {
        return byAction.values().iterator().next().matrix().sheet().file();
    }

    @Override
    public String name() {
        return "";
    }
}
