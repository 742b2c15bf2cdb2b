package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Objective;
import dev.sojourn.model.tabular.Table;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table beside the transitions, which gives payoffs by state or by state and action, or labels. */
final class SideTable {
    final Sheet sheet;

    /** Null if it has only labels. */
    final @Nullable Objective objective;

    private final BiConsumer<Numbers, Consumer<Entry>> reading;

    /** @param action empty for every action of the state */
    private record Entry(int line, String state, String action, double payoff, String labels) {}

    private SideTable(Sheet sheet, @Nullable Objective objective, BiConsumer<Numbers, Consumer<Entry>> reading) {
        this.sheet = sheet;
        this.objective = objective;
        this.reading = reading;
    }

    static boolean fits(Header header) {
        return header.has(Column.STATE)
                && !header.has(Column.NEXT)
                && Stream.of(Column.COST, Column.REWARD, Column.LABEL).anyMatch(header::has);
    }

    static SideTable of(Sheet.Found found) {
        Header header = found.header();
        return new SideTable(
                found.sheet(),
                header.has(Column.COST) || header.has(Column.REWARD) ? sense(header) : null,
                (numbers, next) -> {
                    int payoff = header.either(Column.COST, Column.REWARD);
                    found.forEachRow(row -> next.accept(new Entry(
                            row.number(),
                            header.name(row, header.of(Column.STATE)),
                            row.name(header.of(Column.ACTION)),
                            payoff < 0 ? Double.NaN : numbers.read(row, payoff),
                            row.name(header.optional(Column.LABEL)))));
                });
    }

    /** A column for each action. */
    static SideTable of(Matrix matrix, Column payoff) {
        return new SideTable(
                matrix.sheet(),
                payoff == Column.COST ? Objective.MINIMISE : Objective.MAXIMISE,
                (numbers, next) -> matrix.forEachCell(
                        numbers,
                        (line, state, action, value) -> next.accept(new Entry(line, state, action, value, ""))));
    }

    private static Objective sense(Header header) {
        return header.has(Column.REWARD) || header.has(Column.REWARD_RATE) ? Objective.MAXIMISE : Objective.MINIMISE;
    }

    /** The one sense of all the payoffs. {@code main} is the header of the transitions, if they have payoffs. */
    static Objective objective(@Nullable Header main, List<SideTable> sides, List<String> warnings) {
        Objective sense = main == null ? null : sense(main);
        for (SideTable side : sides) {
            if (side.objective != null && sense != null && side.objective != sense) {
                throw side.sheet
                        .file()
                        .malformed(
                                0,
                                0,
                                "The tables mix costs and rewards. Use one of the two in " + side.sheet
                                        + " too; a reward is a negative cost.");
            } else if (side.objective != null && sense != null) {
                warnings.add("The payoffs in " + side.sheet + " were added to the others.");
            }
            sense = sense == null ? side.objective : sense;
        }
        if (sense == null) {
            warnings.add(Table.NO_PAYOFFS);
        }
        return requireNonNullElse(sense, Objective.MINIMISE);
    }

    void addTo(Choices choices, Terminals terminals, List<String> warnings) {
        Numbers settled = Numbers.settle(sheet.file(), sheet, warnings, numbers -> {
            reading.accept(numbers, entry -> {});
            return numbers;
        });
        Grouping byState = new Grouping(choices.count(), choices.states.names.size(), choices::state);
        BitSet paid = new BitSet();
        reading.accept(settled, entry -> {
            int state = known(choices.states, entry.state(), "state", entry);
            choices.labels.add(state, entry.labels());
            if (byState.size(state) == 0 && entry.action().isEmpty()) {
                terminals.declare(state, entry.payoff());
            } else if (!Double.isNaN(entry.payoff())) {
                for (int choice : entry.action().isEmpty() ? byState.members(state) : named(choices, state, entry)) {
                    if (paid.get(choice)) {
                        throw sheet.file()
                                .malformed(
                                        entry.line(),
                                        0,
                                        sheet + " gives the " + choices.describe(choice)
                                                + " a second payoff. Keep one.");
                    }
                    paid.set(choice);
                    choices.pay(choice, entry.payoff());
                }
            }
        });
        if (objective != null && paid.cardinality() < choices.count()) {
            warnings.add(sheet + " has no payoff for " + Text.count(choices.count() - paid.cardinality())
                    + " choices, such as the " + choices.describe(paid.nextClearBit(0)) + ". Those count as 0.");
        }
    }

    /** A full table of states and actions has entries for pairs that do not exist, which are passed over. */
    private int[] named(Choices choices, int state, Entry entry) {
        int choice = choices.find(state, known(choices.actions, entry.action(), "action", entry));
        return choice < 0 ? IntArrays.EMPTY_ARRAY : new int[] {choice};
    }

    private int known(Dictionary dictionary, String name, String what, Entry entry) {
        int number = dictionary.find(name);
        if (number < 0) {
            throw sheet.file()
                    .malformed(
                            entry.line(),
                            0,
                            sheet + " names the " + what + " " + quote(name) + ", which the transitions lack. "
                                    + Text.suggest(name, dictionary.names));
        }
        return number;
    }
}
