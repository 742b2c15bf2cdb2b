package dev.sojourn.solver.constraint;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Words the refusal of limits that no policy can meet. */
final class Conflict {
    private static final int USUAL_DIGITS = 7;
    private static final int MOST_DIGITS = 17;

    private Conflict() {}

    /** Names the limits that conflict, with the best that each measure can be by itself. */
    static InvalidInputException among(Columns columns, IntPredicate conflicting) {
        List<Limit> limits = columns.limits;
        Master master = new Master(columns.all(), new double[limits.size()], columns.workspace.run());
        Mixture nearest = master.compromise(
                        0,
                        0,
                        Arrays.stream(columns.scales()).map(scale -> 1 / scale).toArray())
                .mixture();
        String best = IntStream.range(0, limits.size())
                .mapToObj(j -> {
                    Limit limit = limits.get(j);
                    double reached = limit.bound() + limit.sign() * nearest.mean(column -> column.excess()[j]);
                    return quote(limit.measure())
                            + best(columns.best(limit), limit)
                            + (limits.size() > 1
                                    ? ", and is " + shown(reached, limit) + " in the nearest compromise"
                                    : "");
                })
                .collect(Collectors.joining("; "));
        return new InvalidInputException(
                "/constraints",
                "No policy has "
                        + IntStream.range(0, limits.size())
                                .filter(conflicting)
                                .mapToObj(j -> limits.get(j).describe())
                                .collect(Collectors.joining(" and "))
                        + ". " + best + ". Loosen a limit.");
    }

    private static String best(double value, Limit limit) {
        return Double.isInfinite(value)
                ? " can be as " + (limit.atMost() ? "low" : "high") + " as is wanted by itself"
                : " can be " + shown(value, limit) + " at best";
    }

    /** A value that breaks a limit gets enough digits to show that it does. */
    private static String shown(double value, Limit limit) {
        int digits = USUAL_DIGITS;
        while (digits < MOST_DIGITS && limit.excess(value) > 0 && limit.excess(rounded(value, digits)) <= 0) {
            digits++;
        }
        return Text.number(rounded(value, digits));
    }

    private static double rounded(double value, int digits) {
        return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
    }
}
