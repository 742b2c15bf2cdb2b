package dev.sojourn.format.sheet;

import dev.sojourn.format.Holdings;
import dev.sojourn.input.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The rows of a log that no other follows: those with no action, and those whose outcome is not known. */
final class LastRows {
    private final Choices choices;
    private final Steps unfinished;

    /** By the name of a state, the payoffs of its rows without an action. */
    private final Map<String, DoubleSummaryStatistics> ends = new LinkedHashMap<>();

    private long leftOut;

    LastRows(Choices choices, int measures) {
        this.choices = choices;
        this.unfinished = new Steps(measures, choices.holdings);
    }

    void addEnd(Transition row) {
        if (!ends.containsKey(row.state())) {
            choices.holdings.add(
                    Holdings.NAME + Holdings.CHOICE + 2L * row.state().length());
        }
        ends.computeIfAbsent(row.state(), unseen -> new DoubleSummaryStatistics())
                .accept(Double.isNaN(row.payoff()) ? 0 : row.payoff());
    }

    void addUnfinished(Transition row) {
        if (!Double.isNaN(row.payoff()) && isNeverLeft(row.state(), choices.acting, true)) {
            unfinished.set(unfinished.size(), row);
        } else {
            leftOut++;
        }
    }

    private boolean isNeverLeft(String name, BitSet acting, boolean ifUnknown) {
        int state = choices.states.find(name);
        return state < 0 ? ifUnknown : !acting.get(state);
    }

    /** A state that the log enters and never leaves would end the process unpaid. So there, the last rows end it and do pay. */
    void countEndings(Consumer<Transition> counter, List<String> warnings) {
        BitSet acting = (BitSet) choices.acting.clone();
        Set<String> endings = new LinkedHashSet<>();

        unfinished.drain(row -> {
            if (isNeverLeft(row.state(), acting, false)) {
                endings.add(row.state());
                counter.accept(row.ending());
            } else {
                leftOut++;
            }
        });
        if (!endings.isEmpty()) {
            warnings.add(
                    "Nothing ever follows the states " + Text.list(endings)
                            + ", so their rows were taken to end the process, and their payoffs count. If the log only breaks off there, remove the rows that lead to them.");
        }
        if (leftOut > 0) {
            warnings.add(
                    "The last rows of " + Text.count(leftOut)
                            + " episodes were left out, as they do not show what followed. If an episode ends there, mark the row in a column 'done', or add a row with its last state and no action.");
        }
    }

    /** The mean payoff of the rows without an action is the state's own, as in a table of transitions. */
    void declareEnds(Terminals terminals, List<String> warnings) {
        List<String> unpaid = new ArrayList<>();
        ends.forEach((name, payoffs) -> {
            if (isNeverLeft(name, choices.acting, false)) {
                terminals.declare(choices.states.find(name), payoffs.getAverage());
            } else if (payoffs.getMin() != 0 || payoffs.getMax() != 0) {
                unpaid.add(name);
            }
        });
        if (!unpaid.isEmpty()) {
            warnings.add(
                    "The payoffs on rows without an action were left out in the states " + Text.list(unpaid)
                            + ", as the process does not end by coming there. Add them to the row before, or give the last state a name of its own.");
        }
    }
}
