package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Probabilities;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** One matrix of probabilities for each action, seen as the transition table that they make together. */
final class Matrices implements Sheet {
    private static final Line TITLES =
            new Line(0, List.of("state", "action", "next_state", "probability"), new BitSet());

    private final Map<String, Part> byAction = new LinkedHashMap<>();

    private record Part(Matrix matrix, Numbers numbers) {}

    private Matrices(List<Matrix> matrices, List<String> warnings) {
        for (Matrix matrix : matrices) {
            String action =
                    matrix.sheet().name().isEmpty() ? "step" : matrix.sheet().name();
            Part part = new Part(matrix, matrix.numbers(warnings));
            if (byAction.put(action, part) != null) {
                throw matrix.sheet()
                        .file()
                        .malformed(
                                0,
                                0,
                                "Two matrices are named " + quote(action)
                                        + ". Name each file or sheet after its action.");
            }
            checkSums(action, part);
        }
        warnings.add(
                matrices.size() > 1
                        ? "Each matrix was read as one action: " + Text.list(byAction.keySet())
                                + ". Rows are states, and columns their successors."
                        : "The one matrix was read as the only action, so there is nothing to decide. Send a matrix for each action, as files or sheets.");
    }

    static Found table(List<Matrix> matrices, List<String> warnings) {
        Matrices sheet = new Matrices(matrices, warnings);
        return new Found(sheet, new Header(TITLES, EnumSet.allOf(Column.class), sheet.file()));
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
