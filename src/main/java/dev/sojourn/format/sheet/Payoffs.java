package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Objective;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds what a {@link SideTable} gives to the choices. */
final class Payoffs {
    private final SideTable side;
    private final Choices choices;
    private final Terminals terminals;
    private final Grouping byState;
    private final BitSet paid = new BitSet();
    private final LongSet given = new LongOpenHashSet();

    private Payoffs(SideTable side, Choices choices, Terminals terminals) {
        this.side = side;
        this.choices = choices;
        this.terminals = terminals;
        this.byState = new Grouping(choices.count(), choices.states.names.size(), choices::state);
    }

    static Objective sense(Header header) {
        return header.hasAny(Column.REWARD, Column.REWARD_RATE) ? Objective.MAXIMISE : Objective.MINIMISE;
    }

    /** Returns the one sense of all the payoffs. {@code main} is the header of the transitions, if they have payoffs. */
    static Objective add(
            @Nullable Header main, List<SideTable> sides, Choices choices, Terminals terminals, Report report) {
        Objective sense = main == null ? null : sense(main);
        BitSet covered = new BitSet();
        covered.set(0, main == null ? 0 : choices.count());
        for (SideTable side : sides) {
            if (side.objective != null && sense != null && side.objective != sense) {
                throw side.sheet
                        .file()
                        .malformed(
                                0,
                                0,
                                "The tables mix costs and rewards. Use one of the two in " + side.sheet
                                        + " too; a reward is a negative cost.");
            }
            sense = sense == null ? side.objective : sense;
            Payoffs payoffs = new Payoffs(side, choices, terminals);
            side.forEach(choices.actions, report, payoffs::add);
            if (side.objective != null) {
                BitSet scope = payoffs.scope();
                if (scope.intersects(covered)) {
                    report.warnings.add("The payoffs in " + side.sheet + " were added to the others.");
                }
                covered.or(scope);
                scope.andNot(payoffs.paid);
                warnOf(scope, side.sheet + " has", choices, report);
            }
        }
        covered.flip(0, choices.count());
        warnOf(sense == null ? new BitSet() : covered, "The tables have", choices, report);
        return requireNonNullElse(sense, Objective.MINIMISE);
    }

    private static void warnOf(BitSet unpaid, String subject, Choices choices, Report report) {
        if (!unpaid.isEmpty()) {
            report.warnings.add(subject + " no payoff for " + Text.count(unpaid.cardinality())
                    + " choices, such as the " + choices.describe(unpaid.nextSetBit(0)) + ". Those count as 0.");
        }
    }

    /** The choices that the table speaks of. */
    private BitSet scope() {
        int only = side.action(choices.actions).map(choices.actions::find).orElse(-1);
        return IntStream.range(0, choices.count())
                .filter(choice -> only < 0 || choices.action(choice) == only)
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    private void add(SideTable.Entry entry) {
        int state = known(choices.states, entry.state(), "state", entry);
        choices.labels.add(state, entry.labels());
        if (byState.size(state) == 0 && entry.action().isEmpty() && entry.next().isEmpty()) {
            terminals.declare(state, entry.payoff());
        } else if (!Double.isNaN(entry.payoff())) {
            int next = entry.next().isEmpty() ? -1 : known(choices.states, entry.next(), "state", entry);
            for (int choice : entry.action().isEmpty() ? byState.members(state) : named(state, entry)) {
                if (next < 0 ? paid.get(choice) : !given.add(Choices.key(choice, next))) {
                    throw side.sheet
                            .file()
                            .malformed(
                                    entry.line(),
                                    0,
                                    side.sheet + " gives the " + choices.describe(choice)
                                            + " a second payoff. Keep one.");
                }
                paid.set(choice);
                choices.pay(choice, next < 0 ? entry.payoff() : choices.chance(choice, next) * entry.payoff());
            }
        }
    }

    /** A full table of states and actions has entries for pairs that do not exist, which are passed over. */
    private int[] named(int state, SideTable.Entry entry) {
        int choice = choices.find(state, known(choices.actions, entry.action(), "action", entry));
        return choice < 0 ? IntArrays.EMPTY_ARRAY : new int[] {choice};
    }

    private int known(Dictionary dictionary, String name, String what, SideTable.Entry entry) {
        int number = dictionary.find(name);
        if (number < 0) {
            throw side.sheet
                    .file()
                    .malformed(
                            entry.line(),
                            0,
                            side.sheet + " names the " + what + " " + quote(name) + ", which the transitions lack. "
                                    + Text.suggest(name, dictionary.names));
        }
        return number;
    }
}
