package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.Holdings;
import dev.sojourn.format.Imported;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Counts observations by choice and successor. The model takes their shares as probabilities, and their means as payoffs. */
final class Tally {
    /** A choice that was seen fewer times than this is reported. */
    private static final int RARE = 10;

    /** What there is to say of how the rows were read. */
    final List<String> remarks = new ArrayList<>();

    private final Header header;
    private final LastRows last;
    private final MeasureColumns measures;
    private final Choices choices;
    private final Time time;
    private final List<Observed.Seen> seen = new ArrayList<>();

    Tally(Header header) {
        this.header = header;
        this.choices = new Choices(header.file);
        this.measures = new MeasureColumns(header);
        this.last = new LastRows(choices, measures());
        this.time = header.has(Column.DURATION) ? Time.SEMI_MARKOV : Time.DISCRETE;
    }

    boolean knows(String state) {
        return choices.states.find(state) >= 0;
    }

    Holdings holdings() {
        return choices.holdings;
    }

    int measures() {
        return measures.names().size();
    }

    /** Hears of a row without an action. */
    void addEnd(Transition row) {
        last.addEnd(row);
    }

    /** Hears of a row whose outcome is not known. */
    void addUnfinished(Transition row) {
        last.addUnfinished(row);
    }

    void add(Transition row) {
        if (row.weight() == 0) {
            return;
        }
        int state = choices.states.number(row.state(), row.line());
        choices.labels.add(state, row.labels());
        int choice = choices.number(state, choices.actions.number(row.action(), row.line()), row.line());
        int successor = choices.states.number(row.next(), row.line());
        if (choice == seen.size()) {
            seen.add(new Observed.Seen(choices.holdings));
        }
        seen.get(choice).add(row.done() ? ~successor : successor, row.weight(), row.payoff(), row.timing());
        measures.add(choice, row.weight(), row.measures());
        choices.link(choice, successor);
    }

    EnumerableModel finish(List<String> warnings) {
        if (seen.isEmpty()) {
            throw header.file.malformed(
                    header.line.number(),
                    0,
                    "The log has no row that shows where an action led. Add one for each observation.");
        }
        warnings.addAll(remarks);
        last.countEndings(this::add, warnings);
        Terminals terminals = new Terminals(choices, header.file, time);
        last.declareEnds(terminals, warnings);
        report(warnings);
        for (int number = 0; number < seen.size(); number++) {
            int choice = number;
            Observed.Seen all = seen.get(choice);
            choices.pay(choice, all.meanPayoff());
            choices.table.setDuration(choice, all.meanDuration());
            all.forEachShare((successor, share) -> {
                if (successor < 0) {
                    terminals.addDone(choice, ~successor, share);
                } else {
                    choices.table.addOutcome(choice, successor, share);
                }
            });
        }
        measures.finish(choices.table, choice -> seen.get(choice).count());
        choices.states.warning().or(choices.actions::warning).ifPresent(warnings::add);
        Map<String, BitSet> labels = choices.labels.finish(warnings);
        terminals.close(labels, warnings);
        Objective objective = header.has(Column.REWARD) ? Objective.MAXIMISE : Objective.MINIMISE;
        Table table = choices.table
                .build(new Table.Outline(
                        new Names(choices.states.names), new Names(choices.actions.names), objective, time, 0, labels))
                .within(header.file.limits(), new Faults());
        return Observed.behind(
                Imported.described(table, new Criterion.Average(), null, List.copyOf(warnings)), choices, seen);
    }

    private void report(List<String> warnings) {
        warnings.add("The table has no probabilities, so the model was estimated from its "
                + Text.count(
                        (long) seen.stream().mapToDouble(Observed.Seen::count).sum())
                + " observations. A result's 'sampling' says how far off that may be.");
        int[] rare = IntStream.range(0, seen.size())
                .filter(choice -> seen.get(choice).count() < RARE)
                .toArray();
        if (rare.length > 0) {
            warnings.add(Text.count(rare.length) + " of " + Text.count(seen.size())
                    + " pairs of a state and an action were seen fewer than " + RARE + " times, such as the "
                    + choices.describe(rare[0])
                    + ". They are kept as they were counted, and widen 'sampling' if a policy uses them.");
        }
        int actions = choices.actions.names.size();
        long unseen = (long) choices.acting.cardinality() * actions - seen.size();
        if (unseen > 0) {
            Grouping byState = new Grouping(seen.size(), choices.states.names.size(), choices::state);
            int state = choices.acting.stream()
                    .filter(acting -> byState.size(acting) < actions)
                    .findFirst()
                    .orElseThrow();
            int action = IntStream.range(0, actions)
                    .filter(other -> choices.find(state, other) < 0)
                    .findFirst()
                    .orElseThrow();
            warnings.add(Text.count(unseen) + " pairs of a state and an action were never seen, such as the action "
                    + quote(choices.actions.names.get(action)) + " in state " + quote(choices.states.names.get(state))
                    + ". The model does not offer them.");
        }
        List<String> neverLeft = IntStream.range(0, choices.states.names.size())
                .filter(state -> !choices.acting.get(state) && !choices.lively.get(state))
                .mapToObj(choices.states.names::get)
                .filter(name -> !name.equals(Terminals.END))
                .toList();
        if (!neverLeft.isEmpty()) {
            warnings.add(
                    "The states " + Text.list(neverLeft)
                            + " were never left. They stay put and pay nothing, which a policy may exploit; if the process does not end there, remove the rows that lead to them.");
        }
    }
}
