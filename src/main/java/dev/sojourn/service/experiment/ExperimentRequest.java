package dev.sojourn.service.experiment;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Checked;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Json;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Size;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

@Doc("One job, to be run for every combination of some values.")
public record ExperimentRequest(
        @Doc("A name for your own use.") @Size(max = 200) @Nullable
        String name,

        @Doc("A body for POST /v1/jobs. It may lack the fields that the grid gives.")
        JsonNode job,

        @Doc(
                "A field of the job to its values. Name it by a path such as model.servers.0.capacity, or by a JSON pointer. A null leaves it out.")
        @Size(min = 1, max = 20)
        Map<String, List<JsonNode>> grid)
        implements Checked {

    @Override
    public void check(Faults faults) {
        if (!job.isObject()) {
            Scalars.mismatch(job, "an object", faults.at("job"));
        }
        grid.forEach((field, values) -> {
            if (values.isEmpty() || field.isEmpty() || field.length() > 200) {
                faults.at("grid")
                        .at(field)
                        .add("The field " + quote(field) + " has " + values.size()
                                + " values. Give a path of up to 200 characters, and at least one value.");
            }
        });
    }

    BigInteger size() {
        return grid.values().stream()
                .map(values -> BigInteger.valueOf(values.size()))
                .reduce(BigInteger.ONE, BigInteger::multiply);
    }

    /** The combination with a number. The last field runs fastest. */
    ObjectNode point(int number) {
        ObjectNode point = Json.MAPPER.createObjectNode();
        int block = size().intValueExact();
        for (Map.Entry<String, List<JsonNode>> field : grid.entrySet()) {
            block /= field.getValue().size();
            point.set(
                    field.getKey(),
                    field.getValue().get(number / block % field.getValue().size()));
        }
        return point;
    }

    /** The job at a point. It shares with the template all that the point does not touch. */
    JsonNode jobAt(ObjectNode point) {
        JsonNode changed = job;
        for (Map.Entry<String, JsonNode> field : point.properties()) {
            String path = field.getKey();
            String pointer = path.startsWith("/")
                    ? path
                    : "/" + path.replaceAll("\\[(\\d+)]", ".$1").replace('.', '/');
            changed = with(changed, JsonPointer.compile(pointer), field.getValue(), path);
        }
        return changed;
    }

    private static JsonNode with(JsonNode node, JsonPointer rest, JsonNode value, String path) {
        if (rest.matches()) {
            return value;
        } else if (node instanceof ArrayNode list && rest.mayMatchElement() && rest.getMatchingIndex() < list.size()) {
            ArrayNode copy = list.arrayNode().addAll(list);
            copy.set(rest.getMatchingIndex(), with(list.get(rest.getMatchingIndex()), rest.tail(), value, path));
            return copy;
        } else if (!node.isObject() && !node.isMissingNode()) {
            throw new Faults()
                    .at("grid")
                    .at(path)
                    .fatal("The job has no " + quote(rest.getMatchingProperty()) + " on the way to " + quote(path)
                            + ". Name fields of objects, and entries of lists from 0.");
        }
        ObjectNode copy = Json.MAPPER.createObjectNode();
        node.forEachEntry(copy::set);
        JsonNode inner = with(node.path(rest.getMatchingProperty()), rest.tail(), value, path);
        return inner.isNull() ? copy.without(rest.getMatchingProperty()) : copy.set(rest.getMatchingProperty(), inner);
    }
}
