package dev.sojourn.model.tabular;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.ChoiceSink;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grouping;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model held as flat lists of choices and outcomes. Written-out kinds and file formats all end up as one. */
public final class Table implements EnumerableModel {
    /** The warning for a model that was written without payoffs. */
    public static final String NO_PAYOFFS =
            "The model gives no 'cost' and no 'reward', so every policy is worth 0 unless the criterion is 'reach'. Add one of them.";

    private final Outline outline;
    private final List<String> remarks;
    private final int[] action;
    private final double[] payoff;
    private final double[] timing;
    private final Map<String, DoubleArrayList> measures;
    private final int[] successor;
    private final double[] weight;
    private final Grouping choicesByState;
    private final Grouping outcomesByChoice;
    private volatile @Nullable List<String> warnings;

    /** Everything about a table but its choices. */
    public record Outline(
            Names states, Names actions, Objective objective, Time time, int initial, Map<String, BitSet> labels) {}

    Table(Outline outline, TableBuilder lists) {
        this.outline = outline;
        remarks = List.copyOf(lists.remarks);
        action = lists.action.elements();
        payoff = lists.payoff.elements();
        timing = lists.timing.elements();
        measures = lists.measures;
        successor = lists.successor.elements();
        weight = lists.weight.elements();
        choicesByState =
                new Grouping(lists.state.size(), outline.states().names().size(), lists.state::getInt);
        outcomesByChoice = new Grouping(lists.owner.size(), lists.state.size(), lists.owner::getInt);
    }

    private Table(Table base, double[] payoff) {
        this.outline = base.outline;
        this.remarks = base.remarks;
        this.action = base.action;
        this.payoff = payoff;
        this.timing = base.timing;
        this.measures = base.measures;
        this.successor = base.successor;
        this.weight = base.weight;
        this.choicesByState = base.choicesByState;
        this.outcomesByChoice = base.outcomesByChoice;
    }

    /** The same table with other payoffs, one for each choice in the order in which they were added. */
    public Table paying(double[] payoffs) {
        return new Table(this, payoffs);
    }

    @Override
    public Objective objective() {
        return outline.objective();
    }

    @Override
    public Time time() {
        return outline.time();
    }

    @Override
    public Space states() {
        return outline.states();
    }

    @Override
    public Space actions() {
        return outline.actions();
    }

    @Override
    public int[] initialState() {
        return new int[] {outline.initial()};
    }

    @Override
    public Map<String, Predicate<int[]>> labels() {
        Map<String, Predicate<int[]>> labels = new LinkedHashMap<>();
        outline.labels().forEach((name, members) -> labels.put(name, state -> members.get(state[0])));
        return labels;
    }

    @Override
    public Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
        Map<String, ToDoubleBiFunction<int[], int[]>> functions = new LinkedHashMap<>();
        measures.forEach((name, values) -> functions.put(name, (state, taken) -> {
            for (int i = choicesByState.start(state[0]); i < choicesByState.end(state[0]); i++) {
                int choice = choicesByState.member(i);
                if (action[choice] == taken[0] && choice < values.size()) {
                    return values.getDouble(choice);
                }
            }
            return 0;
        }));
        return functions;
    }

    @Override
    public List<String> warnings() {
        List<String> known = warnings;
        if (known == null) {
            known = Stream.concat(
                            remarks.stream(),
                            Text.lookalikes(outline.states().names())
                                    .map(names -> "The states " + Text.list(names)
                                            + " count as two. If they are one, spell them alike.")
                                    .stream())
                    .distinct()
                    .toList();
            warnings = known;
        }
        return known;
    }

    @Override
    public Lister lister() {
        int[] point = new int[1];
        return (state, sink) -> {
            for (int i = choicesByState.start(state[0]); i < choicesByState.end(state[0]); i++) {
                int choice = choicesByState.member(i);
                point[0] = action[choice];
                if (sink.choice(point)) {
                    describe(choice, point, sink);
                }
            }
        };
    }

    /** The table itself, unless a state or a choice in it is past a limit. */
    public Table within(Limits limits, Faults faults) {
        for (int state = 0; state < choicesByState.groups(); state++) {
            if (choicesByState.size(state) > limits.decisionsPerState()) {
                throw faults.fatal("The state " + states().show(new int[] {state}) + " has "
                        + Text.count(choicesByState.size(state)) + " actions"
                        + Limits.exceeded("decisions-per-state", limits.decisionsPerState()));
            }
            for (int i = choicesByState.start(state); i < choicesByState.end(state); i++) {
                int choice = choicesByState.member(i);
                if (outcomesByChoice.size(choice) > limits.outcomesPerDecision()) {
                    throw faults.fatal("The action " + actions().show(new int[] {action[choice]}) + " in state "
                            + states().show(new int[] {state}) + " has " + Text.count(outcomesByChoice.size(choice))
                            + " outcomes" + Limits.exceeded("outcomes-per-decision", limits.outcomesPerDecision()));
                }
            }
        }
        return this;
    }

    private void describe(int choice, int[] point, ChoiceSink sink) {
        sink.payoff(payoff[choice]);
        if (time() == Time.SEMI_MARKOV) {
            sink.duration(timing[choice]);
        } else if (time() == Time.CONTINUOUS) {
            sink.payoffRate(timing[choice]);
        }
        for (int i = outcomesByChoice.start(choice); i < outcomesByChoice.end(choice); i++) {
            point[0] = successor[outcomesByChoice.member(i)];
            sink.to(point, weight[outcomesByChoice.member(i)]);
        }
    }
}
