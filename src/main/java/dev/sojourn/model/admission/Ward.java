package dev.sojourn.model.admission;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.model.admission.AdmissionDefinition.Specialty;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A specialty, checked. Each patient of the next period comes from a <em>source</em>: one of the patterns, the
 * re-entries, or the admissions. Patients from one source move alike, and independently.
 */
final class Ward {
    /** The position of the first of its variables in the state. */
    final int first;

    final int patterns;
    final int maxAdmissions;
    final int reentries;
    /** By source, the chance of each pattern and, last, of discharge. */
    final double[][] moves;
    /** Draws from {@link #moves}. */
    final Lottery[] lotteries;

    /** By pattern and resource. */
    final double[][] usage;

    Ward(Specialty given, int first, int resources, Faults faults) {
        this.first = first;
        patterns = given.usage().size();
        maxAdmissions = given.maxAdmissions();
        reentries = requireNonNullElse(given.reentries(), 0);
        usage = given.usage().stream().map(Ward::array).toArray(double[][]::new);
        IntStream.range(0, patterns)
                .forEach(i -> Scalars.hasLength(
                        usage[i].length,
                        resources,
                        "resource",
                        faults.at("usage").at(i)));
        moves = new double[patterns + 2][patterns + 1];
        pick(given.transitions(), "transitions", given.transitionCounts(), "transitionCounts", faults, (rows, here) -> {
            if (Scalars.hasLength(rows.size(), patterns, "pattern in 'usage'", here)) {
                IntStream.range(0, patterns)
                        .forEach(i -> fill(i, rows.get(i), given.transitions() == null, here.at(i)));
            }
        });
        pick(
                given.entry(),
                "entry",
                given.entryCounts(),
                "entryCounts",
                faults,
                (row, here) -> fill(admitted(), row, given.entry() == null, here));
        if (given.reentry() == null && given.reentryCounts() == null) {
            moves[returning()] = moves[admitted()];
        } else {
            pick(
                    given.reentry(),
                    "reentry",
                    given.reentryCounts(),
                    "reentryCounts",
                    faults,
                    (row, here) -> fill(returning(), row, given.reentry() == null, here));
        }
        lotteries = Arrays.stream(moves).map(Lottery::new).toArray(Lottery[]::new);
    }

    int returning() {
        return patterns;
    }

    int admitted() {
        return patterns + 1;
    }

    /** How many patients a source has. */
    int patients(int source, int[] state, int admissions) {
        return source < patterns ? state[first + source] : source == returning() ? reentries : admissions;
    }

    /** The mean use of a resource next period by one patient from a source. */
    double meanUse(int source, int resource) {
        return IntStream.range(0, patterns)
                .mapToDouble(pattern -> moves[source][pattern] * usage[pattern][resource])
                .sum();
    }

    private static <T> void pick(
            @Nullable T chances,
            String name,
            @Nullable T counts,
            String countsName,
            Faults faults,
            BiConsumer<T, Faults> use) {
        if ((chances == null) == (counts == null)) {
            faults.at(name).add("Give exactly one of " + quote(name) + " and " + quote(countsName) + ".");
        } else {
            use.accept(
                    chances != null ? chances : requireNonNull(counts), faults.at(chances != null ? name : countsName));
        }
    }

    private void fill(int source, List<Double> given, boolean counted, Faults faults) {
        boolean treated = source < patterns;
        double[] weights = array(given);
        double sum = Arrays.stream(weights).sum();
        if (!Scalars.hasLength(
                weights.length,
                treated ? patterns + 1 : patterns,
                treated ? "pattern, and one for discharge" : "pattern",
                faults)) {
            return;
        } else if (counted && sum == 0) {
            faults.add("The counts are all 0, which gives no probabilities. Count at least one patient.");
        } else if (!counted && !Probabilities.sumToOne(sum)) {
            faults.add(Probabilities.wrongSum(treated ? "pattern " + (source + 1) : "the first pattern", sum));
        }
        IntStream.range(0, weights.length).forEach(i -> moves[source][i] = weights[i] / sum);
    }

    private static double[] array(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
