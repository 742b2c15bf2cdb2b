package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Fault;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.model.tabular.TableBuilder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of a transition table, in any order, into primitive lists. */
final class Transitions {

    private final SourceFile file;
    private final Header header;
    private final TransitionColumns columns;
    private final Time time;
    private final Mean payoff;
    private final Mean timing;
    private final Dictionary states = new Dictionary();
    private final Dictionary actions = new Dictionary();
    private final Long2IntOpenHashMap choices = new Long2IntOpenHashMap();
    private final LongArrayList keys = new LongArrayList();
    private final IntArrayList firstLine = new IntArrayList();
    private final DoubleArrayList total = new DoubleArrayList();
    private final TableBuilder table = new TableBuilder();

    /** A column whose value may depend on the successor, summed per choice with the outcomes' weights. */
    private final class Mean {
        final int column;
        final DoubleArrayList sums = new DoubleArrayList();
        final BitSet blanks = new BitSet();
        final BitSet amounts = new BitSet();

        Mean(int column) {
            this.column = column;
        }

        void add(int line, int choice, double weight, double given) {
            if (column < 0) {
                return;
            } else if (choice == sums.size()) {
                sums.add(0);
            }
            boolean blank = Double.isNaN(given);
            double value = blank ? 0 : given;
            sums.set(choice, sums.getDouble(choice) + weight * value);
            if (blank || value != 0) {
                (blank ? blanks : amounts).set(choice);
            }
            if (blanks.get(choice) && amounts.get(choice)) {
                throw file.malformed(
                        line,
                        column + 1,
                        quote(header.line.cell(column)) + " is empty on some rows of the " + describe(choice)
                                + " and not on others. That may mean 0 or the same again; fill in every row.");
            }
        }

        double of(int choice) {
            return column < 0 || total.getDouble(choice) == 0 ? 0 : sums.getDouble(choice) / total.getDouble(choice);
        }
    }

    Transitions(SourceFile file, Header header) {
        this.file = file;
        this.header = header;
        columns = new TransitionColumns(file, header);
        time = columns.time;
        payoff = new Mean(columns.payoff);
        timing = new Mean(columns.timing);
    }

    /** Reading cells takes about as long as looking names up, so each has a thread. */
    Transitions addAll(Sheet.Found found, Numbers numbers) {
        Conveyor.<Transition>run(next -> found.forEachRow(row -> next.accept(columns.read(row, numbers))), this::add);
        return this;
    }

    private void add(Transition row) {
        int state = states.number(row.state(), row.line());
        int action = actions.number(row.action(), row.line());
        long key = ((long) state << 32) | action;
        int newest = keys.size() - 1;
        // The rows of a choice mostly stand together, which spares a lookup.
        int choice = newest >= 0 && keys.getLong(newest) == key ? newest : choices.getOrDefault(key, keys.size());
        if (choice == keys.size()) {
            choices.put(key, table.addChoice(state, action));
            keys.add(key);
            firstLine.add(row.line());
            total.add(0);
        }
        int successor = states.number(row.next(), row.line());
        double weight = row.weight();
        if (weight < 0) {
            throw file.malformed(
                    row.line(),
                    columns.weight + 1,
                    "The " + describe(choice) + " has the negative "
                            + (time == Time.CONTINUOUS ? "rate " : "probability ") + Text.number(weight)
                            + ". Make it 0 or more.");
        }
        total.set(choice, total.getDouble(choice) + weight);
        payoff.add(row.line(), choice, weight, row.payoff());
        timing.add(row.line(), choice, weight, row.timing());
        table.addOutcome(choice, successor, weight);
    }

    Table finish(List<String> warnings) {
        if (keys.isEmpty()) {
            throw file.malformed(
                    header.line.number(), 0, "The table has a header and no rows. Add one for each transition.");
        }
        Faults faults = new Faults();
        BitSet undefined = new BitSet();
        undefined.set(0, states.names.size());
        for (int choice = 0; choice < keys.size(); choice++) {
            undefined.clear((int) (keys.getLong(choice) >> 32));
            String fault = close(choice);
            if (fault != null) {
                faults.add(Fault.in(file.name(), firstLine.getInt(choice), 0, fault));
            }
        }
        undefined.stream()
                .forEach(state -> faults.add(Fault.in(
                        file.name(),
                        states.lines.getInt(state),
                        columns.next + 1,
                        "The state " + quote(states.names.get(state))
                                + " has no row of its own. Give it an action, even one that stays put, or correct the name. "
                                + Text.suggest(
                                        states.names.get(state),
                                        IntStream.range(0, states.names.size())
                                                .filter(other -> !undefined.get(other))
                                                .limit(10_000)
                                                .mapToObj(states.names::get)
                                                .toList()))));
        faults.throwIfAny();
        if (!header.others().isEmpty()) {
            warnings.add("The columns " + Text.list(header.otherTitles()) + " were ignored.");
        }
        Objective objective =
                header.has(Column.REWARD) || header.has(Column.REWARD_RATE) ? Objective.MAXIMISE : Objective.MINIMISE;
        return table.build(new Table.Outline(
                        new Names(states.names), new Names(actions.names), objective, time, 0, Map.of()))
                .within(file.limits(), faults);
    }

    /** Completes a choice, and returns what is wrong with it, if anything. */
    private @Nullable String close(int choice) {
        table.addPayoff(choice, payoff.of(choice));
        if (time == Time.CONTINUOUS) {
            table.setPayoffRate(choice, timing.of(choice));
            return total.getDouble(choice) > 0
                    ? null
                    : "The " + describe(choice)
                            + " has no positive rate. If it stays put, give it a rate to its own state.";
        } else if (!Probabilities.sumToOne(total.getDouble(choice))) {
            return Probabilities.wrongSum(describe(choice), total.getDouble(choice))
                    + (Probabilities.sumToOne(total.getDouble(choice) / 100)
                            ? " If they are percentages, add % to them or to the column's title."
                            : "");
        }
        table.setDuration(choice, timing.of(choice));
        return time == Time.DISCRETE || timing.of(choice) >= 1e-30
                ? null
                : "The " + describe(choice) + " has the duration " + Text.number(timing.of(choice))
                        + ". Make it positive.";
    }

    private String describe(int choice) {
        return "action " + quote(actions.names.get((int) keys.getLong(choice))) + " in state "
                + quote(states.names.get((int) (keys.getLong(choice) >> 32)));
    }
}
