package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.Holdings;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Fault;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Spelling;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of a transition table, in any order, into primitive lists. */
final class Transitions {

    private final SourceFile file;
    private final Header header;
    private final TransitionColumns columns;
    private final Time time;
    private final Mean payoff;
    private final Mean timing;
    private final Sheet.Found found;
    private final boolean keepsWeights;
    private final Numbers numbers;
    private final MeasureColumns measures;
    private final Choices choices;
    private final Terminals terminals;
    private final DoubleArrayList total = new DoubleArrayList();

    /** A column whose value may depend on the successor, summed per choice with the outcomes' weights. */
    private final class Mean {
        final int column;
        final DoubleArrayList sums = new DoubleArrayList();
        final BitSet blanks = new BitSet();
        final BitSet amounts = new BitSet();
        boolean figures;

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
            figures |= !blank;
            double value = blank ? 0 : given;
            sums.set(choice, sums.getDouble(choice) + weight * value);
            if (blank || value != 0) {
                (blank ? blanks : amounts).set(choice);
            }
            if (blanks.get(choice) && amounts.get(choice)) {
                throw file.malformed(
                        line,
                        column + 1,
                        quote(header.line.cell(column)) + " is empty on some rows of the " + choices.describe(choice)
                                + " and not on others. That may mean 0 or the same again; fill in every row.");
            }
        }

        double of(int choice) {
            return column < 0 || total.getDouble(choice) == 0 ? 0 : sums.getDouble(choice) / total.getDouble(choice);
        }
    }

    /**
     * Reading cells takes about as long as looking names up, so each has a thread.
     *
     * @param keepsWeights whether another table may give payoffs by successor
     */
    Transitions(Sheet.Found found, TransitionColumns columns, Numbers numbers, boolean keepsWeights) {
        this.keepsWeights = keepsWeights;
        this.found = found;
        this.columns = columns;
        this.numbers = numbers;
        header = found.header();
        file = header.file;
        choices = new Choices(file);
        time = columns.time;
        measures = new MeasureColumns(header);
        payoff = new Mean(columns.payoff);
        timing = new Mean(columns.timing);
        terminals = new Terminals(choices, file, time);
        Conveyor.<Transition>run(next -> found.forEachRow(row -> next.accept(columns.read(row, numbers))), this::add);
    }

    private void add(Transition row) {
        int state = choices.states.number(row.state(), row.line());
        choices.labels.add(state, row.labels());
        if (row.action().isEmpty()) {
            terminals.declare(state, row.payoff());
            return;
        }
        int choice = choices.number(state, choices.actions.number(row.action(), row.line()), row.line());
        choices.holdings.add(Holdings.OUTCOME + (choice < total.size() ? 0 : 24L * row.measures().length));
        if (choice == total.size()) {
            total.add(0);
        }
        int successor = choices.states.number(row.next(), row.line());
        double weight = row.weight();
        if (weight < 0) {
            throw file.malformed(
                    row.line(),
                    columns.weight + 1,
                    "The " + choices.describe(choice) + " has the negative "
                            + (time == Time.CONTINUOUS ? "rate " : "probability ") + Text.number(weight)
                            + ". Make it 0 or more.");
        }
        total.set(choice, total.getDouble(choice) + weight);
        payoff.add(row.line(), choice, weight, row.payoff());
        timing.add(row.line(), choice, weight, row.timing());
        measures.add(choice, weight, row.measures());
        choices.link(choice, successor);
        if (keepsWeights) {
            choices.weigh(choice, successor, weight);
        }
        if (row.done()) {
            terminals.addDone(choice, successor, weight);
        } else {
            choices.table.addOutcome(choice, successor, weight);
        }
    }

    Table finish(List<SideTable> sides, Report report) {
        List<String> warnings = report.warnings;
        if (choices.count() == 0) {
            throw file.malformed(
                    header.line.number(), 0, "The table has a header and no rows. Add one for each transition.");
        }
        Faults faults = new Faults();
        for (int choice = 0; choice < choices.count(); choice++) {
            String fault = close(choice, faults.count() == 0);
            if (fault != null) {
                faults.add(Fault.in(file.name(), choices.firstLine.getInt(choice), 0, fault));
            }
        }
        terminals.check(columns.next, faults);
        faults.throwIfAny();
        measures.finish(choices.table, total::getDouble);
        boolean pays = payoff.figures || (time == Time.CONTINUOUS && timing.figures) || terminals.pays();
        Objective objective = Payoffs.add(
                pays || (columns.hasPayoffs() && sides.isEmpty()) ? header : null, sides, choices, terminals, report);
        if (!pays && sides.stream().allMatch(side -> side.objective == null)) {
            warnings.add(Table.NO_PAYOFFS);
        }
        choices.states.warning().or(choices.actions::warning).ifPresent(warnings::add);
        choices.entered.set(0);
        Spelling.unentered(choices.states.names, choices.entered, false).ifPresent(warnings::add);
        Map<String, BitSet> labels = choices.labels.finish(warnings);
        terminals.close(labels, warnings);
        return choices.table
                .build(new Table.Outline(
                        new Names(choices.states.names), new Names(choices.actions.names), objective, time, 0, labels))
                .within(file.limits(), faults);
    }

    /** Completes a choice, and returns what is wrong with it, if anything. */
    private @Nullable String close(int choice, boolean first) {
        double sum = total.getDouble(choice);
        choices.pay(choice, payoff.of(choice));
        if (time == Time.CONTINUOUS) {
            choices.table.setPayoffRate(choice, timing.of(choice));
            choices.lively.set(
                    choices.state(choice), choices.lively.get(choices.state(choice)) || timing.of(choice) != 0);
            return sum > 0
                    ? null
                    : "The " + choices.describe(choice)
                            + " has no positive rate. If it stays put, give it a rate to its own state.";
        } else if (!Probabilities.sumToOne(sum)) {
            if (first && sum > 1.5) {
                refuseSeveralModels(choice);
            }
            return Probabilities.wrongSum(choices.describe(choice), sum)
                    + (Probabilities.sumToOne(sum / 100)
                            ? " If they are percentages, add % to them or to the column's title."
                            : "");
        }
        choices.table.setDuration(choice, timing.of(choice));
        return time == Time.DISCRETE || timing.of(choice) >= 1e-30
                ? null
                : "The " + choices.describe(choice) + " has the duration " + Text.number(timing.of(choice))
                        + ". Make it positive.";
    }

    private void refuseSeveralModels(int choice) {
        columns.tellingApart(
                        found,
                        numbers,
                        row -> choices.find(choices.states.find(row.state()), choices.actions.find(row.action()))
                                == choice)
                .ifPresent(title -> {
                    throw file.malformed(
                            choices.firstLine.getInt(choice),
                            0,
                            "The table holds several models, one for each value in the column " + quote(title)
                                    + ". Send the rows of one value at a time.");
                });
    }
}
