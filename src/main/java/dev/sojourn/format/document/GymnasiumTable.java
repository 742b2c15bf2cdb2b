package dev.sojourn.format.document;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.Imported;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Probabilities;
import dev.sojourn.mdp.Time;
import dev.sojourn.model.tabular.Table;
import dev.sojourn.model.tabular.TableBuilder;
import dev.sojourn.process.DecisionProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The table {@code P} of a Gymnasium environment: by state and action, a list of [probability, next state, reward, terminated]. */
final class GymnasiumTable {
    private static final String END = "(done)";
    private static final String START = "initial_state_distrib";
    private static final List<String> FIELDS = List.of("P", START);
    private static final String FROM_ZERO =
            "The value is that of state 0, as the table does not say where episodes start. Send {\"P\": …, \"initial_state_distrib\": […]} if they start elsewhere.";

    private final JsonNode table;
    private final Faults faults;
    private final Names states;
    private final Map<String, Integer> actions = new LinkedHashMap<>();
    private final TableBuilder builder = new TableBuilder();
    private final BitSet ends = new BitSet();

    private GymnasiumTable(JsonNode table, Faults faults) {
        this.faults = faults;
        this.table = table;
        this.states = new Names(List.copyOf(entries(table).keySet()));
    }

    /** The document is the table, or an object with the table under {@code P} and perhaps the chances of each start. */
    static boolean fits(JsonNode document) {
        return document.isContainer() && !document.has("kind") && (isTable(document) || isTable(document.path("P")));
    }

    private static boolean isTable(JsonNode node) {
        return node.valueStream()
                .findFirst()
                .flatMap(state -> state.valueStream().findFirst())
                .filter(outcomes ->
                        outcomes.path(0).isArray() && outcomes.get(0).size() == 4)
                .isPresent();
    }

    static EnumerableModel read(JsonNode document, Limits limits) {
        boolean bare = isTable(document);
        Faults faults = new Faults();
        if (!bare) {
            document.propertyNames().stream()
                    .filter(name -> !FIELDS.contains(name))
                    .forEach(name ->
                            faults.at(name).add("Unknown field " + quote(name) + ". " + Text.suggest(name, FIELDS)));
        }
        GymnasiumTable reader = new GymnasiumTable(bare ? document : document.get("P"), bare ? faults : faults.at("P"));
        EnumerableModel model = reader.build(limits);
        JsonNode start = bare ? null : document.get(START);
        return start == null || start.isNull()
                ? Imported.described(model, model.criterion(), null, List.of(FROM_ZERO))
                : DecisionProcess.of(model).startingAtRandom(reader.start(start, model, faults.at(START)));
    }

    /** Entry i of the list is the chance of the state with that number. */
    private double[] start(JsonNode given, EnumerableModel model, Faults here) {
        double[] chances = new double[model.states().size().intValue()];
        if (!given.isArray()) {
            Scalars.mismatch(given, "a list with the chance of each state", here);
        } else if (Scalars.hasLength(given.size(), states.names().size(), "state", here)) {
            for (int i = 0; i < given.size(); i++) {
                int state = states.indexOf(Integer.toString(i));
                double chance = requireNonNullElse(Scalars.number(given.get(i), null, here.at(i)), 0.0);
                chances[state < 0 ? i : state] = chance;
                if (chance < 0) {
                    here.at(i).add("The probability " + Text.number(chance) + " is negative. Make it 0 or more.");
                }
            }
        }
        double sum = Arrays.stream(chances).sum();
        if (here.count() == 0 && !Probabilities.sumToOne(sum)) {
            here.add(Probabilities.wrongSum("start", sum));
        }
        here.throwIfAny();
        return chances;
    }

    /** Python's dictionaries become objects, and its lists stay lists. */
    private static Map<String, JsonNode> entries(JsonNode node) {
        Map<String, JsonNode> entries = new LinkedHashMap<>();
        if (node.isArray()) {
            node.forEach(entry -> entries.put(Integer.toString(entries.size()), entry));
        } else {
            node.forEachEntry(entries::put);
        }
        return entries;
    }

    private EnumerableModel build(Limits limits) {
        int end = states.names().size();
        entries(table).forEach((state, choices) -> {
            if (entries(choices).isEmpty()) {
                faults.at(state).add("State " + quote(state) + EnumerableModel.NO_ACTION);
            }
            entries(choices)
                    .forEach((action, outcomes) ->
                            read(state, action, outcomes, faults.at(state).at(action)));
        });
        faults.throwIfAny();
        List<String> names = new ArrayList<>(states.names());
        if (ends.get(end)) {
            names.add(END);
            builder.addOutcome(builder.addChoice(end, 0), end, 1);
        }
        return builder.build(new Table.Outline(
                        new Names(names),
                        new Names(List.copyOf(actions.keySet())),
                        Objective.MAXIMISE,
                        Time.DISCRETE,
                        Math.max(0, states.indexOf("0")),
                        ends.isEmpty() ? Map.of() : Map.of("done", ends)))
                .within(limits, faults);
    }

    private void read(String state, String action, JsonNode outcomes, Faults here) {
        int choice =
                builder.addChoice(states.indexOf(state), actions.computeIfAbsent(action, unseen -> actions.size()));
        double total = 0;
        double reward = 0;
        for (int i = 0; outcomes.isArray() && i < outcomes.size(); i++) {
            JsonNode outcome = outcomes.get(i);
            if (!outcome.isArray()
                    || outcome.size() != 4
                    || !(outcome.get(3).isBoolean() || outcome.get(3).isInt())) {
                Scalars.mismatch(outcome, "[probability, next state, reward, true or false]", here.at(i));
                return;
            }
            double chance = requireNonNullElse(
                    Scalars.number(outcome.get(0), null, here.at(i).at(0)), 0.0);
            if (chance < 0) {
                here.at(i).at(0).add("The probability " + Text.number(chance) + " is negative. Make it 0 or more.");
            }
            // A table that has been through a float array writes the state 1 as 1.0.
            JsonNode successor = outcome.get(1).isNumber()
                            && outcome.get(1).canConvertToExactIntegral()
                            && outcome.get(1).canConvertToLong()
                    ? Json.tree(outcome.get(1).asLong())
                    : outcome.get(1);
            int next = states.read(successor, here.at(i).at(1))[0];
            if (outcome.get(3).asBoolean()) {
                next = isIdle(next) ? next : states.names().size();
                ends.set(next);
            }
            builder.addOutcome(choice, next, chance);
            total += chance;
            reward += chance
                    * requireNonNullElse(
                            Scalars.number(outcome.get(2), null, here.at(i).at(2)), 0.0);
        }
        if (!Probabilities.sumToOne(total)) {
            here.add(Probabilities.wrongSum("action " + quote(action) + " in state " + quote(state), total));
        }
        builder.addPayoff(choice, reward / total);
    }

    /** An episode that ends in a state where nothing more can happen keeps that state. */
    private boolean isIdle(int state) {
        String name = states.names().get(state);
        return (table.isArray() ? table.get(state) : table.get(name))
                .valueStream()
                .flatMap(JsonNode::valueStream)
                .allMatch(outcome ->
                        outcome.path(1).asString("").replaceFirst("\\.0$", "").equals(name)
                                && outcome.path(2).asDouble(1) == 0);
    }
}
