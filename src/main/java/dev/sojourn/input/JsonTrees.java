package dev.sojourn.input;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.JsonStringEncoder;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes and prints JSON trees without a mapper. A mapper does not start beside a jackson-annotations older than 2.21, which is
 * what an application on Spring Boot 3 has. So whatever runs a job uses this, and leaves {@link Json} to storage and the service.
 */
@ApiStatus.Internal
public final class JsonTrees {

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private JsonTrees() {}

    /** The tree of a text, a number, a truth value, or lists, maps and records of those. */
    public static JsonNode of(@Nullable Object value) {
        if (value instanceof JsonNode node) {
            return node;
        } else if (value instanceof Either<?, ?> either) {
            return either.fold(JsonTrees::of, JsonTrees::of);
        } else if (value instanceof Record fields) {
            return of(Shape.of(fields.getClass()).values(fields));
        } else if (value instanceof Map<?, ?> map) {
            ObjectNode object = NODES.objectNode();
            map.forEach((name, member) -> object.set(String.valueOf(name), of(member)));
            return object;
        } else if (value instanceof int[] numbers) {
            return of(IntList.of(numbers));
        } else if (value instanceof double[] numbers) {
            return of(DoubleList.of(numbers));
        } else if (value instanceof Collection<?> members) {
            return NODES.arrayNode().addAll(members.stream().map(JsonTrees::of).toList());
        }
        return scalar(value);
    }

    private static JsonNode scalar(@Nullable Object value) {
        if (value == null) {
            return NODES.nullNode();
        } else if (value instanceof Boolean truth) {
            return NODES.booleanNode(truth);
        } else if (value instanceof Integer whole) {
            return NODES.numberNode(whole.intValue());
        } else if (value instanceof Long whole) {
            return NODES.numberNode(whole.longValue());
        } else if (value instanceof Double real) {
            return NODES.numberNode(real.doubleValue());
        }
        return NODES.stringNode(value instanceof Enum<?> constant ? Union.tagOf(constant) : (String) value);
    }

    /** What {@link JsonNode#toString} gives, which starts a mapper. */
    public static String text(JsonNode node) {
        if (node.isObject()) {
            return node.propertyStream()
                    .map(field -> quoted(field.getKey()) + ":" + text(field.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        } else if (node.isArray()) {
            return node.valueStream().map(JsonTrees::text).collect(Collectors.joining(",", "[", "]"));
        }
        return node.isString() ? quoted(node.stringValue()) : node.isNull() ? "null" : node.asString("");
    }

    private static String quoted(String text) {
        StringBuilder escaped = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(text, escaped);
        return escaped.append('"').toString();
    }
}
