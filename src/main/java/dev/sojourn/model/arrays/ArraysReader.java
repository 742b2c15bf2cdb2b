package dev.sojourn.model.arrays;

import static dev.sojourn.input.Scalars.hasLength;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.model.tabular.TableBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Checks the shapes of an {@link ArraysDefinition} against each other, and fills a {@link Table} from it. */
final class ArraysReader {
    private static final Pattern INFINITY = Pattern.compile("(?i)([-+]?)\\.?inf(inity)?");

    private final ArraysDefinition definition;
    private final Matrices matrices;
    private final boolean stateFirst;
    private final Faults faults;
    private final JsonNode payoffs;
    private final Faults atPayoffs;
    private final int states;
    private final int actions;
    private final int depth;

    /** Whether the payoffs are [action][state]. */
    private final boolean turned;

    ArraysReader(ArraysDefinition definition, Faults faults) {
        this.definition = definition;
        this.faults = faults;
        this.payoffs = requireNonNullElseGet(definition.rewards(), () -> requireNonNull(definition.costs()));
        this.atPayoffs = faults.at(definition.rewards() != null ? "rewards" : "costs");
        this.matrices = new Matrices(definition, faults.at("transitions"));
        this.stateFirst = matrices.stateFirst;
        this.actions = matrices.actions;
        this.states = matrices.states;
        this.depth = Math.min(3, Math.max(1, depth(payoffs)));
        this.turned = depth == 2
                && actions != states
                && payoffs.size() == actions
                && payoffs.path(0).size() == states;
    }

    private static int depth(JsonNode node) {
        return node.isArray()
                ? 1 + node.valueStream().mapToInt(ArraysReader::depth).max().orElse(0)
                : 0;
    }

    private void checkShapes() {

        boolean byAction = (depth == 3 && !stateFirst) || turned;
        if (hasShape(payoffs, byAction ? actions : states, byAction ? "action" : "state", atPayoffs) && depth > 1) {
            IntStream.range(0, payoffs.size())
                    .forEach(i -> hasShape(
                            payoffs.get(i),
                            byAction ? states : actions,
                            byAction ? "state" : "action",
                            atPayoffs.at(i)));
        }
        faults.throwIfAny();
    }

    Table read() {
        checkShapes();
        TableBuilder table = new TableBuilder();
        if (matrices.isAmbiguous()) {
            table.warn(
                    "There are as many actions as states, so the shape does not tell which index comes first. It was taken to be the action; set 'order' to say.");
        }
        for (int state = 0; state < states; state++) {
            int offered = 0;
            for (int action = 0; action < actions; action++) {
                offered += readChoice(state, action, table) ? 1 : 0;
            }
            if (offered == 0) {
                atPayoffs.add("State '" + state + "'" + EnumerableModel.NO_ACTION);
            }
        }
        Map<String, BitSet> labels = new LinkedHashMap<>();
        requireNonNullElse(definition.labels(), Map.<String, List<Integer>>of())
                .forEach((label, members) -> labels.put(
                        label,
                        members.stream()
                                .mapToInt(member ->
                                        state(member, faults.at("labels").at(label)))
                                .collect(BitSet::new, BitSet::set, BitSet::or)));
        int initial = state(requireNonNullElse(definition.initial(), 0), faults.at("initial"));
        faults.throwIfAny();
        return table.build(new Table.Outline(
                Names.numbered(states),
                Names.numbered(actions),
                definition.rewards() != null ? Objective.MAXIMISE : Objective.MINIMISE,
                Time.DISCRETE,
                initial,
                labels));
    }

    /** Returns whether the action is available. */
    private boolean readChoice(int state, int action, TableBuilder table) {
        boolean byState = depth == 3 ? stateFirst : !turned;
        int first = byState ? state : action;
        int second = byState ? action : state;
        JsonNode payoff = depth == 1 ? payoffs.get(state) : payoffs.get(first).get(second);
        Faults atPayoff = depth == 1 ? atPayoffs.at(state) : atPayoffs.at(first).at(second);
        if (payoff.isNull() || forbids(payoff) || payoff.valueStream().anyMatch(JsonNode::isNull)) {
            return false;
        }
        int before = faults.count();
        Matrices.Outcomes row = matrices.row(state, action);
        if (row == null || (depth == 3 && !hasShape(payoff, states, "state", atPayoff)) || meetsInfinity(payoff, row)) {
            return faults.count() > before;
        }
        Faults atRow = matrices.at(state, action);
        double sum = Arrays.stream(row.chance()).sum();
        if (!Probabilities.sumToOne(sum)) {
            atRow.add(Probabilities.wrongSum("action '" + action + "' in state '" + state + "'", sum)
                    + (sum == 0
                            ? " If the row of zeros means that the action is unavailable there, write null for the row or for its payoff. If the state ends the process, give it probability 1 of staying."
                            : ""));
        }
        int choice = table.addChoice(state, action);
        table.addPayoff(choice, depth < 3 ? number(payoff, atPayoff) : 0);
        for (int next = 0; depth == 3 && next < states; next++) {
            if (!forbids(payoff.get(next))) {
                number(payoff.get(next), atPayoff.at(next));
            }
        }
        for (int i = 0; i < row.successor().length; i++) {
            int next = row.successor()[i];
            table.addPayoff(
                    choice,
                    depth == 3 ? row.chance()[i] / sum * payoff.get(next).asDouble(0) : 0);
            table.addOutcome(choice, next, row.chance()[i]);
        }
        return true;
    }

    /** Whether a payoff is the worst infinity, as a number or as any of the words that programs write for it. */
    private boolean forbids(JsonNode payoff) {
        if (!payoff.isString() && !(payoff.isDouble() && Double.isInfinite(payoff.doubleValue()))) {
            return false;
        }
        Matcher word = INFINITY.matcher(payoff.asString());
        return word.matches() && word.group(1).equals("-") == (definition.rewards() != null);
    }

    private boolean meetsInfinity(JsonNode bySuccessor, Matrices.Outcomes row) {
        return bySuccessor.isArray()
                && (bySuccessor.valueStream().allMatch(this::forbids)
                        || Arrays.stream(row.successor()).anyMatch(next -> forbids(bySuccessor.path(next))));
    }

    private static double number(JsonNode node, Faults here) {
        return requireNonNullElse(Scalars.number(node, null, here), 0.0);
    }

    private int state(int number, Faults here) {
        if (number >= states) {
            here.add("There is no state " + number + ". They run from 0 to " + (states - 1) + ".");
        }
        return Math.min(number, states);
    }

    private static boolean hasShape(JsonNode node, int wanted, String each, Faults here) {
        if (!node.isArray()) {
            Scalars.mismatch(node, "a list with one entry for each " + each, here);
        }
        return node.isArray() && hasLength(node.size(), wanted, each, here);
    }
}
