package dev.sojourn.input;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Binds a JSON tree to records. A data-binding library stops at the first fault and speaks of Java types; this goes
 * on, and speaks of the document.
 */
public final class Binder {
    private final Map<Class<?>, Union<?>> unions = new HashMap<>();

    public Binder(List<Union<?>> unions) {
        unions.forEach(union -> this.unions.put(union.type(), union));
    }

    public Collection<Union<?>> unions() {
        return unions.values();
    }

    /** Reads a record or a member of a union, or throws with every fault found. */
    public <T> T bind(JsonNode node, Class<T> type) {
        return bind(node, type, new Faults());
    }

    /** The same, for a node that stands at {@code faults} in a larger document. */
    public <T> T bind(JsonNode node, Class<T> type, Faults faults) {
        Object value = object(node, type, faults);
        faults.throwIfAny();
        return type.cast(requireNonNull(value));
    }

    private @Nullable Object value(JsonNode node, AnnotatedType type, @Nullable Range range, Faults faults) {
        Class<?> raw = Shape.rawClass(type);
        if (node.isNull() && Shape.isNullable(type)) {
            return null;
        } else if (raw == JsonNode.class) {
            return node;
        } else if (raw == Term.class) {
            return Scalars.term(node, faults);
        } else if (raw == List.class) {
            return list(node, Shape.argument(type, 0), range, faults);
        } else if (raw == int[].class || raw == double[].class) {
            return numbers(node, raw.getComponentType(), faults);
        } else if (raw == Map.class) {
            return map(node, Shape.argument(type, 1), range, faults);
        } else if (raw == Either.class) {
            boolean second = !fits(node, Shape.argument(type, 0)) && fits(node, Shape.argument(type, 1));
            Class<?> words = Shape.rawClass(Shape.argument(type, 1));
            if (Shape.rawClass(Shape.argument(type, 0)) == Integer.class && words.isEnum() && !node.isNumber()) {
                return new Either<>(null, Scalars.wordForNumber(node, words, faults));
            }
            Object side = value(node, Shape.argument(type, second ? 1 : 0), range, faults);
            return second ? new Either<>(null, side) : new Either<>(side, null);
        }
        return isObject(raw) ? object(node, raw, faults) : Scalars.read(node, raw, range, faults);
    }

    private boolean isObject(Class<?> type) {
        return type.isRecord() || unions.containsKey(type);
    }

    private boolean fits(JsonNode node, AnnotatedType type) {
        Class<?> raw = Shape.rawClass(type);
        if (raw == Either.class) {
            return fits(node, Shape.argument(type, 0)) || fits(node, Shape.argument(type, 1));
        } else if (raw == Term.class) {
            return node.isValueNode();
        }
        return switch (node.getNodeType()) {
            case ARRAY ->
                raw == List.class
                        && !(node.path(0).isObject() && Shape.rawClass(Shape.argument(type, 0)) == List.class);
            case OBJECT -> raw == Map.class || isObject(raw);
            case NUMBER -> Number.class.isAssignableFrom(raw);
            case BOOLEAN -> raw == Boolean.class;
            default -> raw == String.class || raw.isEnum();
        };
    }

    private @Nullable Object list(JsonNode node, AnnotatedType element, @Nullable Range range, Faults faults) {
        if (!node.isArray()) {
            return Scalars.mismatch(node, "a list", faults);
        }
        List<@Nullable Object> values = new ArrayList<>(node.size());
        for (int i = 0; i < node.size(); i++) {
            values.add(value(node.get(i), element, range, faults.at(i)));
        }
        return Collections.unmodifiableList(values);
    }

    private static @Nullable Object numbers(JsonNode node, Class<?> kind, Faults faults) {
        if (!node.isArray()) {
            return Scalars.mismatch(node, "a list", faults);
        }
        Object array = Array.newInstance(kind, node.size());
        for (int i = 0; i < node.size(); i++) {
            Array.set(array, i, requireNonNullElse(Scalars.read(node.get(i), kind, null, faults.at(i)), 0));
        }
        return array;
    }

    private @Nullable Object map(JsonNode node, AnnotatedType element, @Nullable Range range, Faults faults) {
        if (!node.isObject()) {
            return Scalars.mismatch(node, "an object", faults);
        }
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> entry : node.properties()) {
            if (Scalars.isStorable(entry.getKey(), faults)) {
                values.put(entry.getKey(), value(entry.getValue(), element, range, faults.at(entry.getKey())));
            }
        }
        return Collections.unmodifiableMap(values);
    }

    private @Nullable Object object(JsonNode node, Class<?> type, Faults faults) {
        if (!node.isObject()) {
            return Scalars.mismatch(node, "an object", faults);
        }
        Union<?> union = unions.get(type);
        if (union == null) {
            return record(node, Shape.of(type), null, faults);
        }
        Class<?> member = union.select(node, faults);
        return member == null ? null : record(node, Shape.of(member), union.fieldOf(member), faults);
    }

    private @Nullable Object record(JsonNode node, Shape shape, @Nullable String tagField, Faults faults) {
        int before = faults.count();
        for (String name : node.propertyNames()) {
            if (!shape.fields().containsKey(name) && !name.equals(tagField)) {
                faults.at(name)
                        .add("Unknown field " + quote(name) + ". "
                                + (shape.fields().isEmpty()
                                        ? "Remove it."
                                        : Text.suggest(name, shape.fields().keySet())));
            }
        }
        @Nullable Object[] values = new Object[shape.fields().size()];
        int position = 0;
        for (Shape.Field field : shape.fields().values()) {
            values[position++] = field(node.get(field.name()), field, faults.at(field.name()));
        }
        if (faults.count() > before) {
            return null;
        }
        Object value = shape.create(values);
        if (value instanceof Checked checked) {
            checked.check(faults);
        }
        return value;
    }

    private @Nullable Object field(@Nullable JsonNode node, Shape.Field field, Faults faults) {
        if (node == null || node.isNull()) {
            if (field.required()) {
                faults.add("Add the field " + quote(field.name()) + "."
                        + (field.doc() == null ? "" : " " + field.doc().value()));
            }
            return null;
        }
        Size size = field.size();
        int length = node.isString() ? node.stringValue().length() : node.size();
        if (size != null && (node.isString() || node.isContainer()) && (length < size.min() || length > size.max())) {
            faults.add(quote(field.name()) + " has " + Text.count(length)
                    + (node.isString() ? " characters" : " entries") + ". Give "
                    + (length < size.min() ? "at least " + size.min() : "at most " + Text.count(size.max())) + ".");
            return null;
        }
        return value(node, field.type(), field.range(), faults);
    }
}
