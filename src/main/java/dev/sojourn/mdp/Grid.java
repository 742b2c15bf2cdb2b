package dev.sojourn.mdp;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A space whose points give a value to each named variable. */
public record Grid(List<Variable> variables) implements Space {

    /** One variable for each part of a model, named by the prefix and the part's number from 1. */
    public static <T> Grid numbered(String prefix, List<T> parts, ToIntFunction<T> min, ToIntFunction<T> max) {
        return new Grid(IntStream.range(0, parts.size())
                .mapToObj(
                        i -> Variable.of(prefix + (i + 1), min.applyAsInt(parts.get(i)), max.applyAsInt(parts.get(i))))
                .toList());
    }

    public List<String> names() {
        return variables.stream().map(Variable::name).toList();
    }

    @Override
    public Map<String, Object> describe(int[] point) {
        Map<String, Object> described = new LinkedHashMap<>();
        for (int i = 0; i < variables.size(); i++) {
            described.put(variables.get(i).name(), variables.get(i).describe(point[i]));
        }
        return described;
    }

    @Override
    public int[] read(JsonNode node, Faults faults) {
        int[] point = new int[variables.size()];
        List<String> names = names();
        if (!node.isObject()) {
            Scalars.mismatch(node, "an object with the variables " + Text.list(names), faults);
            return point;
        }
        node.propertyNames().forEach(name -> position(name, faults.at(name)));
        for (int i = 0; i < point.length; i++) {
            JsonNode value = node.get(names.get(i));
            if (value == null) {
                faults.add("Add a value for the variable " + quote(names.get(i)) + ".");
            } else {
                point[i] = variables.get(i).read(value, faults.at(names.get(i)));
            }
        }
        return point;
    }

    /** The position of a variable, or -1 after reporting that there is none of that name. */
    public int position(String name, Faults faults) {
        int position = names().indexOf(name);
        if (position < 0) {
            faults.add("Unknown variable " + quote(name) + ". " + Text.suggest(name, names()));
        }
        return position;
    }
}
