package dev.sojourn.library;

import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.model.tabular.TableBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Numbers the states that an initial one can reach, and writes their choices into a table. */
final class Listing<S, A> implements Choices<S, A>, Choices.Outcomes<S> {
    /** A model that has not ended by then most likely never does. */
    private static final int MOST_STATES = 20_000_000;

    final List<S> states = new ArrayList<>();
    final List<A> actions = new ArrayList<>();
    final Map<S, Integer> numbers = new HashMap<>();
    final Table table;

    private final Map<A, Integer> actionNumbers = new HashMap<>();
    private final TableBuilder builder = new TableBuilder();
    private final Set<A> offered = new HashSet<>();
    private int state;
    private int choice = -1;
    private @Nullable A open;
    private double total;
    private boolean timed;

    Listing(S initial, BiConsumer<S, Choices<S, A>> dynamics, Objective objective) {
        for (number(initial); state < states.size(); state++) {
            offered.clear();
            dynamics.accept(states.get(state), this);
            close();
            if (offered.isEmpty()) {
                throw new IllegalArgumentException("The state " + states.get(state) + EnumerableModel.NO_ACTION);
            }
        }
        table = builder.build(new Table.Outline(
                Names.numbered(states.size()),
                Names.numbered(actions.size()),
                objective,
                timed ? Time.SEMI_MARKOV : Time.DISCRETE,
                0,
                Map.of()));
    }

    private int number(S next) {
        return numbers.computeIfAbsent(next, unseen -> {
            if (states.size() == MOST_STATES) {
                throw new IllegalArgumentException(
                        "The model reaches more than " + Text.count(MOST_STATES) + " states, such as " + unseen
                                + ". Put a limit on its variables, and give its states equals and hashCode.");
            }
            states.add(unseen);
            return states.size() - 1;
        });
    }

    @Override
    public Outcomes<S> action(A action, double payoff) {
        close();
        open = action;
        if (!offered.add(action)) {
            throw refusal("is given twice. Keep one.");
        }
        choice = builder.addChoice(state, actionNumbers.computeIfAbsent(action, unseen -> {
            actions.add(unseen);
            return actions.size() - 1;
        }));
        pay(payoff);
        return lasting(1);
    }

    @Override
    public Outcomes<S> to(S successor, double probability) {
        return to(successor, probability, 0);
    }

    @Override
    public Outcomes<S> to(S successor, double probability, double payoff) {
        if (!(probability >= 0)) {
            throw refusal("leads to " + successor + " with the probability " + probability + ". Make it 0 or more.");
        } else if (probability > 0) {
            builder.addOutcome(choice, number(successor), probability);
            pay(probability * payoff);
            total += probability;
        }
        return this;
    }

    @Override
    public Outcomes<S> lasting(double duration) {
        if (!(duration > 0 && duration <= Scalars.LARGEST)) {
            throw refusal("lasts " + duration + ". Make that positive.");
        }
        timed |= duration != 1;
        builder.setDuration(choice, duration);
        return this;
    }

    private void pay(double amount) {
        if (!(Math.abs(amount) <= Scalars.LARGEST)) {
            throw refusal("pays " + amount + ". Give a number within ±1e30, or leave the action out.");
        }
        builder.addPayoff(choice, amount);
    }

    private void close() {
        if (open != null && !Probabilities.sumToOne(total)) {
            throw new IllegalArgumentException(
                    Probabilities.wrongSum("the action " + open + " in the state " + states.get(state), total));
        }
        open = null;
        total = 0;
    }

    private IllegalArgumentException refusal(String what) {
        return new IllegalArgumentException("The action " + open + " in the state " + states.get(state) + " " + what);
    }
}
