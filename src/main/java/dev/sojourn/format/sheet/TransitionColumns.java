package dev.sojourn.format.sheet;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Where a transition table keeps each part of a transition, and what that says of its time. An absent part is at -1. */
final class TransitionColumns {

    final int next;
    final int weight;
    final int payoff;
    final int timing;
    final Time time;
    final MeasureColumns measures;

    private final Header header;
    private final int state;
    private final int action;
    private final double unit;
    private final boolean marksEnds;
    private final int label;

    /** @param paidElsewhere whether another table has the payoffs */
    TransitionColumns(Sheet.Found found, boolean paidElsewhere) {
        header = found.header();
        SourceFile file = header.file;
        marksEnds = header.has(Column.DONE);
        label = header.optional(Column.LABEL);
        measures = new MeasureColumns(header);
        state = header.required(Column.STATE);
        action = header.required(Column.ACTION);
        next = header.required(Column.NEXT);
        weight = header.has(Column.RATE)
                ? header.either(Column.RATE, Column.PROBABILITY)
                : header.required(Column.PROBABILITY);
        unit = header.line.cell(weight).contains("%") ? 100 : 1;
        header.either(Column.RATE, Column.DURATION);
        header.either(Column.COST, Column.REWARD_RATE);
        header.either(Column.REWARD, Column.COST_RATE);
        int perTime = header.either(Column.COST_RATE, Column.REWARD_RATE);
        time = header.has(Column.RATE)
                ? Time.CONTINUOUS
                : header.has(Column.DURATION) ? Time.SEMI_MARKOV : Time.DISCRETE;
        payoff = header.either(Column.COST, Column.REWARD);
        timing = time == Time.CONTINUOUS ? perTime : header.of(Column.DURATION);
        if (perTime >= 0) {
            header.required(Column.RATE);
        } else if (payoff < 0
                && !paidElsewhere
                && !header.otherTitles().stream().allMatch(MeasureColumns::isTitle)) {
            throw file.malformed(
                    header.line.number(),
                    0,
                    "The table has no column 'cost' or 'reward'. Give one of those titles to one of "
                            + Text.list(header.otherTitles()) + ", or remove them.");
        }
    }

    boolean hasPayoffs() {
        return payoff >= 0 || (time == Time.CONTINUOUS && timing >= 0);
    }

    Transition read(Line row, Numbers numbers) {
        String from = header.name(row, state);
        double paid = row.cell(payoff).isEmpty() ? Double.NaN : numbers.read(row, payoff);
        if (row.cell(action).isEmpty()
                && (row.cell(next).isEmpty() || row.name(next).equals(from))) {
            return new Transition(
                    row.number(),
                    from,
                    "",
                    from,
                    1,
                    paid,
                    Double.NaN,
                    false,
                    row.name(label),
                    DoubleArrays.EMPTY_ARRAY);
        }
        return new Transition(
                row.number(),
                from,
                header.name(row, action),
                header.name(row, next),
                weight(row, numbers),
                paid,
                row.cell(timing).isEmpty() ? Double.NaN : numbers.read(row, timing),
                marksEnds && Flags.read(header, row, Column.DONE),
                row.name(label),
                measures.read(row, numbers));
    }

    private double weight(Line row, Numbers numbers) {
        return numbers.read(row, weight) / (unit == 1 || row.cell(weight).contains("%") ? 1 : unit);
    }

    /** The title of a further column, if for each of its values the probabilities of a choice sum to 1. */
    Optional<String> tellingApart(Sheet.Found found, Numbers numbers, Predicate<Transition> ofChoice) {
        Map<Integer, Map<String, Double>> sums = new TreeMap<>();
        found.forEachRow(row -> {
            if (ofChoice.test(read(row, numbers))) {
                header.others()
                        .forEach(column -> sums.computeIfAbsent(column, unseen -> new HashMap<>())
                                .merge(row.cell(column), weight(row, numbers), Double::sum));
            }
        });
        return sums.entrySet().stream()
                .filter(column -> column.getValue().values().stream().allMatch(Probabilities::sumToOne))
                .findFirst()
                .map(column -> header.line.cell(column.getKey()));
    }
}
