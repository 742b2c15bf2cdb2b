package dev.sojourn.format.sheet;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Time;

/** Where a transition table keeps each part of a transition, and what that says of its time. An absent part is at -1. */
final class TransitionColumns {

    final int next;
    final int weight;
    final int payoff;
    final int timing;
    final Time time;

    private final Header header;
    private final int state;
    private final int action;
    private final double unit;

    TransitionColumns(SourceFile file, Header header) {
        this.header = header;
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
        } else if (payoff < 0 && !header.others().isEmpty()) {
            throw file.malformed(
                    header.line.number(),
                    0,
                    "The table has no column 'cost' or 'reward'. Give one of those titles to one of "
                            + Text.list(header.otherTitles()) + ", or remove them.");
        }
    }

    Transition read(Line row, Numbers numbers) {
        return new Transition(
                row.number(),
                header.name(row, state),
                header.name(row, action),
                header.name(row, next),
                numbers.read(row, weight) / (unit == 1 || row.cell(weight).contains("%") ? 1 : unit),
                row.cell(payoff).isEmpty() ? Double.NaN : numbers.read(row, payoff),
                row.cell(timing).isEmpty() ? Double.NaN : numbers.read(row, timing));
    }
}
