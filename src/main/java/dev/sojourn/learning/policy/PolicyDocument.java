package dev.sojourn.learning.policy;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Binder;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Range;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Names;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;
import dev.sojourn.parts.policy.PartsPolicy;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A {@link PolicyFunction} as JSON. This is a stored layout, so a change to it, or to the records within it, needs a new format
 * version. Expressions are {@link Postfix} lists.
 *
 * @param actions the decisions, or else the names of the actions
 */
public record PolicyDocument(
        List<Variable> variables,
        @Nullable List<Variable> decisions,
        @Nullable List<String> actions,
        List<PolicyFunction.Window> windows,
        @Range(min = 1) int stages,
        @Nullable JsonNode rule,
        @Nullable PartsPolicy parts,
        boolean corrects,
        List<List<JsonNode>> ruleValues,
        List<List<JsonNode>> features,
        List<List<JsonNode>> steps,
        List<List<Double>> tables,
        List<Form.Head> heads,
        Network network,
        List<Double> means,
        List<Double> scales,
        List<Double> weights) {

    public static JsonNode write(PolicyFunction function) {
        Form form = function.form();
        Postfix postfix = new Postfix(List.of());
        return JsonTrees.of(new PolicyDocument(
                function.states().variables(),
                function.actions() instanceof Grid grid ? grid.variables() : null,
                function.actions() instanceof Names names ? names.names() : null,
                function.windows(),
                function.stages(),
                function.rule().orElse(null),
                function.parts().orElse(null),
                form.corrects(),
                postfix.write(form.rule()),
                postfix.write(form.features()),
                postfix.write(form.steps()),
                postfix.tables.stream().<List<Double>>map(DoubleList::of).toList(),
                form.heads(),
                form.network(),
                doubles(function.weights().means()),
                doubles(function.weights().scales()),
                doubles(function.weights().values())));
    }

    public static PolicyFunction read(JsonNode document) {
        return new Binder(List.of()).bind(document, PolicyDocument.class).function(new Faults());
    }

    /** Checks that every part fits the others, since a file may have been edited. */
    public PolicyFunction function(Faults faults) {
        Postfix postfix = new Postfix(tables.stream()
                .map(table -> table.stream().mapToDouble(Double::doubleValue).toArray())
                .toList());
        int known = variables.size() + heads.size() + 1;
        Space space = decisions != null ? new Grid(decisions) : new Names(requireNonNullElse(actions, List.of()));
        Form form = new Form(
                variables.size(),
                postfix.read(features, known, faults.at("features")),
                network,
                postfix.read(steps, known + 1 + network.outputs() + steps.size(), faults.at("steps")),
                heads,
                corrects,
                postfix.read(ruleValues, known, faults.at("ruleValues")));
        if (!fits(form) || heads.size() != space.dimension() || (form.asksRule() && rule == null && parts == null)) {
            throw damaged(faults);
        } else if (parts != null && !parts.fits(variables.size(), heads.size())) {
            throw damaged(faults.at("parts"));
        }
        return new PolicyFunction(
                new Grid(variables),
                space,
                windows,
                stages,
                Optional.ofNullable(rule),
                Optional.ofNullable(parts),
                form,
                new Weights(floats(means), floats(scales), floats(weights)));
    }

    private boolean fits(Form form) {
        Stream<Integer> places =
                heads.stream().flatMap(head -> Stream.concat(Stream.of(head.value()), head.scores().stream()));
        return windows.size() == variables.size()
                && (ruleValues.isEmpty() || ruleValues.size() == heads.size())
                && Stream.of(features, means, scales).allMatch(list -> list.size() == network.inputs())
                && network.fits(weights.size())
                && places.allMatch(place -> place >= 0 && place < form.frameSize());
    }

    static InvalidInputException damaged(Faults faults) {
        return faults.fatal(
                "This part of the policy does not fit the rest. Download the file again, and leave it as it is.");
    }

    private static List<Double> doubles(float[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> (double) values[i])
                .toList();
    }

    private static float[] floats(List<Double> values) {
        float[] floats = new float[values.size()];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = values.get(i).floatValue();
        }
        return floats;
    }
}
