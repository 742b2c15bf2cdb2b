package dev.sojourn.task;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Faults;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.process.Source;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenCustomHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** A policy that is written out, state by state. A state with one action may be left out. */
final class ActionTable implements Policy {
    private static final Pattern ASSIGNMENT = Pattern.compile("\\s*+([^=,&]+?)\\s*+=\\s*+([^=,&]+?)\\s*+(?:[,&]|$)");

    private final Model model;
    private final Faults faults;
    private final Map<int[], int[]> chosen = new Object2ObjectOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);

    /** @param faults stands at the table's place in the request */
    ActionTable(Policies.TablePolicy table, Model model, Faults faults) {
        this.model = model;
        this.faults = faults;
        if (model.states().dimension() == 0) {
            throw faults.fatal("This model's states cannot be listed in a table. Give a 'rule' or a 'planner'.");
        }
        Simulator at = model.simulator();
        table.actions().forEach((state, action) -> add(stateOf(state), action, at, faults.at(state), faults.at(state)));
        List<Policies.TableRow> rows = requireNonNullElse(table.table().second(), List.of());
        for (int i = 0; i < rows.size(); i++) {
            add(
                    rows.get(i).state(),
                    rows.get(i).action(),
                    at,
                    faults.at(i).at("state"),
                    faults.at(i).at("action"));
        }
        if (model.states() instanceof Names names && faults.count() == 0) {
            for (int state = 0; state < names.names().size(); state++) {
                at.moveTo(new int[] {state}, 0);
                if (!chosen.containsKey(at.state()) && at.actions() > 1) {
                    faults.add(lacking(at));
                }
            }
        }
    }

    /** A key is a name, or the variables written as {@code x=1, on=true}. */
    private JsonNode stateOf(String key) {
        if (model.states() instanceof Names) {
            return StringNode.valueOf(key);
        }
        ObjectNode state = JsonNodeFactory.instance.objectNode();
        String bare = key.strip().replaceAll("^[({]|[)}]$", "");
        ASSIGNMENT.matcher(bare).results().forEach(found -> state.set(found.group(1), valueOf(found.group(2))));
        return state.isEmpty() && model.states().dimension() == 1
                ? state.set(model.states().variables().get(0).name(), valueOf(bare))
                : state;
    }

    private static JsonNode valueOf(String text) {
        return text.matches("-?\\d{1,18}")
                ? JsonTrees.of(Long.parseLong(text))
                : text.matches("true|false") ? JsonTrees.of(Boolean.parseBoolean(text)) : StringNode.valueOf(text);
    }

    private void add(JsonNode stateNode, JsonNode actionNode, Simulator at, Faults atState, Faults atAction) {
        int before = faults.count();
        int[] state = model.states().read(stateNode, atState);
        int[] action = model.actions().read(actionNode, atAction);
        if (faults.count() > before) {
            return;
        }
        at.moveTo(state, 0);
        if (!Source.of(model).changesByStage() && !at.offers(action)) {
            atAction.add(notOffered(at, action));
        } else if (chosen.put(state, action) != null) {
            atState.add("The state " + model.states().show(state) + " is given twice. Keep one.");
        }
    }

    private String notOffered(Simulator at, int[] action) {
        return "The state " + model.states().show(at.state()) + " has no action "
                + model.actions().show(action) + ". Choose one of its own.";
    }

    private String lacking(Simulator at) {
        return "Give an action for the state " + model.states().show(at.state()) + ", which has several.";
    }

    @Override
    public Chooser chooser() {
        return (at, seed, action) -> {
            int[] given = chosen.get(at.state());
            if (given == null ? at.actions() > 1 : Source.of(model).changesByStage() && !at.offers(given)) {
                throw faults.alone().fatal(given == null ? lacking(at) : notOffered(at, given));
            } else if (given == null) {
                at.action(0, action);
            } else {
                System.arraycopy(given, 0, action, 0, action.length);
            }
            return Double.NaN;
        };
    }
}
