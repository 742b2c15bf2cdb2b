package dev.sojourn.format.sheet;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Fault;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Spelling;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Time;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where a table's process ends: in states without an action, and at transitions that are marked as done. */
final class Terminals {
    private static final String LABEL = "done";
    static final String END = "(done)";
    private static final String STAY = "(stay)";

    /** Only so many states without a row are compared with the other names. */
    private static final int MOST_SUSPECTS = 50;

    private final Choices choices;
    private final SourceFile file;
    private final Time time;
    private final BitSet declared = new BitSet();
    private final Int2DoubleOpenHashMap payoffs = new Int2DoubleOpenHashMap();
    private final IntArrayList doneChoice = new IntArrayList();
    private final IntArrayList doneSuccessor = new IntArrayList();
    private final DoubleArrayList doneWeight = new DoubleArrayList();
    private final BitSet ends = new BitSet();

    Terminals(Choices choices, SourceFile file, Time time) {
        this.choices = choices;
        this.file = file;
        this.time = time;
    }

    /** Notes a row that names a state and no action, with what the state pays once. */
    void declare(int state, double payoff) {
        declared.set(state);
        if (payoff != 0 && !Double.isNaN(payoff)) {
            payoffs.addTo(state, payoff);
            choices.lively.set(state);
        }
    }

    boolean pays() {
        return !payoffs.isEmpty();
    }

    void addDone(int choice, int successor, double weight) {
        doneChoice.add(choice);
        doneSuccessor.add(successor);
        doneWeight.add(weight);
    }

    /** Reports the states without an action that look like slips. */
    void check(int nextColumn, Faults faults) {
        List<String> names = choices.states.names;
        declared.stream()
                .filter(state -> choices.acting.get(state) || !choices.entered.get(state))
                .forEach(
                        state -> faults.add(
                                Fault.in(
                                        file.name(),
                                        choices.states.lines.getInt(state),
                                        0,
                                        quote(names.get(state)) + " has a row with an empty action, but "
                                                + (choices.acting.get(state)
                                                        ? "also has actions. Fill the action in."
                                                        : "nothing leads to it. Fill the row in, or remove it if it is a note or a total."))));
        idle().filter(state -> !declared.get(state))
                .limit(Math.max(1, Math.min(MOST_SUSPECTS, 200_000 / names.size())))
                .forEach(state -> Spelling.resembled(
                                names.get(state), choices.acting.stream().mapToObj(names::get))
                        .ifPresent(meant -> faults.add(Fault.in(
                                file.name(),
                                choices.states.lines.getInt(state),
                                nextColumn + 1,
                                "The state " + quote(names.get(state))
                                        + " has no row of its own. Correct the name, or if the process ends there, give it a row with an empty action. Did you mean "
                                        + quote(meant) + "?"))));
    }

    private IntStream idle() {
        return IntStream.range(0, choices.states.names.size()).filter(state -> !choices.acting.get(state));
    }

    /** A transition that is done keeps its successor if nothing more can happen there, so that it can still be a target. */
    void close(Map<String, BitSet> labels, List<String> warnings) {
        int[] idle = idle().toArray();
        for (int i = 0; i < doneChoice.size(); i++) {
            int successor = choices.lively.get(doneSuccessor.getInt(i)) ? end() : doneSuccessor.getInt(i);
            choices.table.addOutcome(doneChoice.getInt(i), successor, doneWeight.getDouble(i));
            ends.set(successor);
        }
        if (!doneChoice.isEmpty()) {
            warnings.add(
                    "Transitions that are marked as done end the process. The states that they lead to have the label "
                            + quote(LABEL) + ".");
        }
        for (int state : idle) {
            choices.pay(stay(state, payoffs.containsKey(state) ? end() : state), payoffs.get(state));
            ends.set(state, !payoffs.containsKey(state));
        }
        if (idle.length > 0) {
            warnings.add("The process ends in "
                    + Text.list(Arrays.stream(idle)
                            .mapToObj(choices.states.names::get)
                            .toList()) + ", as no action is given there."
                    + (payoffs.isEmpty()
                            ? ""
                            : " A payoff there counts once, on the way to the label " + quote(LABEL)
                                    + "; give that as 'until' to include it."));
        }
        if (!ends.isEmpty() && choices.states.find(LABEL) < 0) {
            labels.putIfAbsent(LABEL, ends);
        }
    }

    private int end() {
        int end = choices.states.number(END, 0);
        if (!choices.acting.get(end)) {
            stay(end, end);
            ends.set(end);
        }
        return end;
    }

    private int stay(int state, int successor) {
        int choice = choices.number(state, choices.actions.number(STAY, 0), 0);
        choices.table.addOutcome(choice, successor, 1);
        choices.table.setDuration(choice, time == Time.CONTINUOUS ? 0 : 1);
        return choice;
    }
}
