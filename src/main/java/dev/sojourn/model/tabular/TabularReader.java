package dev.sojourn.model.tabular;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Spelling;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.TabularDefinition.Choice;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Checks a {@link TabularDefinition} as a whole and fills a {@link Table} from it. */
final class TabularReader {
    private static final int MOST_MEASURES = 100;

    private final TabularDefinition definition;
    private final List<Choice> choices;
    private final Faults faults;
    private final Names states;
    private final Names actions;
    private final Time time;
    private final Objective objective;

    TabularReader(TabularDefinition definition, Faults faults) {
        this.definition = definition;
        this.choices = definition.choices();
        this.faults = faults;
        this.states = new Names(choices.stream().map(Choice::state).distinct().toList());
        this.actions = new Names(choices.stream().map(Choice::action).distinct().toList());
        boolean timed = choices.stream().anyMatch(choice -> choice.duration() != null);
        this.time = choices.get(0).rates() != null ? Time.CONTINUOUS : timed ? Time.SEMI_MARKOV : Time.DISCRETE;
        this.objective = choices.stream()
                .filter(choice -> choice.hasCost() || choice.hasReward())
                .findFirst()
                .map(choice -> choice.hasCost() ? Objective.MINIMISE : Objective.MAXIMISE)
                .orElse(Objective.MINIMISE);
    }

    Table read() {
        TableBuilder table = new TableBuilder();
        LongSet seen = new LongOpenHashSet();
        BitSet entered = new BitSet();
        for (int i = 0; i < choices.size(); i++) {
            Choice choice = choices.get(i);
            Faults here = faults.at("choices").at(i);
            int state = states.indexOf(choice.state());
            int action = actions.indexOf(choice.action());
            if (!seen.add(((long) state << 32) | action)) {
                here.add("The " + choice.describe() + " is defined twice. Remove or rename one.");
            }
            checkFields(choice, here);
            int added = table.addChoice(state, action);
            table.addPayoff(added, orZero(choice.cost()) + orZero(choice.reward()));
            requireNonNullElse(choice.measures(), Map.<String, Double>of())
                    .forEach((name, amount) -> table.addMeasure(name, added, amount));
            if (table.measures.size() > MOST_MEASURES) {
                throw here.at("measures")
                        .fatal("The model has more than " + MOST_MEASURES
                                + " different measures. Use the same names in every choice.");
            }
            if (time == Time.CONTINUOUS) {
                table.setPayoffRate(added, orZero(choice.costRate()) + orZero(choice.rewardRate()));
            } else if (time == Time.SEMI_MARKOV) {
                table.setDuration(added, requireNonNullElse(choice.duration(), 1.0));
            }
            readOutcomes(choice, here, (successor, weight) -> {
                table.addOutcome(added, successor, weight);
                if (successor != state) {
                    entered.set(successor);
                }
            });
        }
        int initial = definition.initial() == null ? 0 : state(definition.initial(), faults.at("initial"));
        Map<String, BitSet> labels = readLabels();
        faults.throwIfAny();
        entered.set(initial);
        Spelling.unentered(states.names(), entered, true).ifPresent(table::warn);
        if (choices.stream().noneMatch(choice -> choice.hasCost() || choice.hasReward())) {
            table.warn(Table.NO_PAYOFFS);
        }
        return table.build(new Table.Outline(states, actions, objective, time, initial, labels));
    }

    private void checkFields(Choice choice, Faults here) {
        if (objective == Objective.MINIMISE ? choice.hasReward() : choice.hasCost()) {
            here.add("The " + choice.describe() + " mixes costs and rewards in one model. Use one of the two"
                    + " throughout; a reward is a negative cost.");
        }
        if (time == Time.CONTINUOUS) {
            if (choice.rates() == null || choice.to() != null || choice.duration() != null) {
                here.add("The first choice has 'rates', so time is continuous. Give the " + choice.describe()
                        + " 'rates' too, and neither 'to' nor 'duration'.");
            }
        } else if (choice.to() == null || choice.rates() != null) {
            here.add("Give the " + choice.describe()
                    + " its successors in 'to'. Use 'rates' for every choice or for none.");
        } else if (choice.costRate() != null || choice.rewardRate() != null) {
            here.add("The " + choice.describe()
                    + " has a payoff per unit of time, which needs 'rates'. Use 'cost' or 'reward'.");
        } else if (time == Time.SEMI_MARKOV && choice.duration() == null) {
            here.add("Other choices have a 'duration'. Give one to the " + choice.describe() + " too.");
        }
    }

    private void readOutcomes(Choice choice, Faults here, BiConsumer<Integer, Double> outcomes) {
        boolean continuous = time == Time.CONTINUOUS;
        Map<String, Double> weights = continuous ? choice.rates() : choice.to();
        if (weights == null) {
            return;
        }
        Faults field = here.at(continuous ? "rates" : "to");
        double sum = 0;
        for (Map.Entry<String, Double> outcome : weights.entrySet()) {
            if (outcome.getValue() < 0) {
                field.at(outcome.getKey())
                        .add("The " + choice.describe() + " leads to " + quote(outcome.getKey())
                                + " with the negative " + (continuous ? "rate " : "probability ")
                                + Text.number(outcome.getValue())
                                + ". Make it 0 or more.");
            }
            outcomes.accept(state(outcome.getKey(), field.at(outcome.getKey())), outcome.getValue());
            sum += outcome.getValue();
        }
        if (!continuous && !Probabilities.sumToOne(sum)) {
            field.add(Probabilities.wrongSum(choice.describe(), sum));
        }
    }

    private Map<String, BitSet> readLabels() {
        Map<String, BitSet> labels = new LinkedHashMap<>();
        requireNonNullElse(definition.labels(), Map.<String, List<String>>of()).forEach((label, members) -> {
            BitSet set = new BitSet();
            for (int i = 0; i < members.size(); i++) {
                set.set(state(members.get(i), faults.at("labels").at(label).at(i)));
            }
            labels.put(label, set);
        });
        return labels;
    }

    private int state(String name, Faults here) {
        int state = states.indexOf(name);
        if (state < 0) {
            here.add("The state " + quote(name) + " is never defined. Give it a choice, or correct the name. "
                    + Text.suggest(name, states.names()));
        }
        return Math.max(state, 0);
    }

    private static double orZero(@Nullable Double value) {
        return value == null ? 0 : value;
    }
}
