package dev.sojourn.input;

import static dev.sojourn.input.Text.quote;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads numbers, text and names from a tree. Nothing is coerced: {@code "3"} is not 3, nor is 2.5 a count. */
public final class Scalars {
    /** Sums and products of numbers up to this size cannot overflow in any solver. */
    public static final double LARGEST = 1e30;

    private Scalars() {}

    static @Nullable Object read(JsonNode node, Class<?> type, @Nullable Range range, Faults faults) {
        if (type == double.class || type == Double.class) {
            return number(node, range, faults);
        }
        if (type == int.class || type == Integer.class) {
            Long whole = whole(node, Integer.MAX_VALUE, range, faults);
            return whole == null ? null : (Object) whole.intValue();
        }
        if (type == long.class || type == Long.class) {
            return whole(node, Long.MAX_VALUE, range, faults);
        }
        if (type == boolean.class || type == Boolean.class) {
            return node.isBoolean() ? (Object) node.booleanValue() : mismatch(node, "true or false", faults);
        }
        String text = text(node, faults);
        if (text == null || type == String.class) {
            return text;
        }
        return type == UUID.class ? id(text, faults) : constant(text, type, faults);
    }

    public static @Nullable Double number(JsonNode node, @Nullable Range range, Faults faults) {
        if (!node.isNumber()) {
            return mismatch(node, "a number", faults);
        }
        double value = node.numberValue().doubleValue();
        if (!(Math.abs(value) <= LARGEST)) {
            faults.add("The number " + show(node) + " is not finite or too large. Keep it within ±1e30.");
            return null;
        }
        String needed = range == null ? null : violated(value, range);
        return needed == null ? (Double) value : mismatch(node, "a number " + needed, faults);
    }

    /** Reads an expression, which a plain number or truth value also is. */
    public static @Nullable Term term(JsonNode node, Faults faults) {
        if (node.isContainer() || node.isNull()) {
            return mismatch(node, "a number or an expression", faults);
        }
        return isStorable(node.asString(), faults) ? new Term(node.asString()) : null;
    }

    private static @Nullable Long whole(JsonNode node, long largest, @Nullable Range range, Faults faults) {
        Double value = number(node, range, faults);
        if (value == null) {
            return null;
        }
        if (value != Math.rint(value)) {
            return mismatch(node, "a whole number", faults);
        }
        if (!node.canConvertToLong() || node.longValue() > largest || node.longValue() < -largest) {
            return mismatch(node, "a whole number within ±" + Text.count(largest), faults);
        }
        return node.longValue();
    }

    private static @Nullable String violated(double value, Range range) {
        if (value < range.min()) {
            return "of at least " + Text.number(range.min());
        }
        if (value <= range.above()) {
            return "above " + Text.number(range.above());
        }
        if (value > range.max()) {
            return "of at most " + Text.number(range.max());
        }
        return value >= range.below() ? "below " + Text.number(range.below()) : null;
    }

    private static @Nullable String text(JsonNode node, Faults faults) {
        if (!node.isString()) {
            return mismatch(node, "text in quotes", faults);
        }
        return isStorable(node.stringValue(), faults) ? node.stringValue() : null;
    }

    /** NUL and half a surrogate pair are legal in JSON, but survive neither PostgreSQL nor UTF-8. */
    static boolean isStorable(String text, Faults faults) {
        for (int i = 0; i < text.length(); ) {
            int point = text.codePointAt(i);
            if (point == 0 || Character.getType(point) == Character.SURROGATE) {
                faults.add(String.format("The text holds U+%04X, which is not a character. Remove it.", point));
                return false;
            }
            i += Character.charCount(point);
        }
        return true;
    }

    private static @Nullable UUID id(String text, Faults faults) {
        try {
            return UUID.fromString(text);
        } catch (IllegalArgumentException e) {
            faults.add(quote(text) + " is not an id. Use the 'id' from the reply that created it.");
            return null;
        }
    }

    private static @Nullable Object constant(String text, Class<?> type, Faults faults) {
        Map<String, Object> known = constants(type);
        if (!known.containsKey(text)) {
            faults.add("Unknown value " + quote(text) + ". " + Text.suggest(text, known.keySet()));
        }
        return known.get(text);
    }

    /** Reads a word such as {@code auto}, in a field that takes a whole number too. A refusal offers both. */
    static @Nullable Object wordForNumber(JsonNode node, Class<?> type, Faults faults) {
        Map<String, Object> known = constants(type);
        return node.isString() && known.containsKey(node.stringValue())
                ? known.get(node.stringValue())
                : mismatch(node, "a whole number without quotes, or " + Text.list(known.keySet()), faults);
    }

    private static Map<String, Object> constants(Class<?> type) {
        Map<String, Object> known = new LinkedHashMap<>();
        for (Object constant : type.getEnumConstants()) {
            known.put(Union.tagOf((Enum<?>) constant), constant);
        }
        return known;
    }

    /** Checks that a list has one entry for each of something else. */
    public static boolean hasLength(int length, int wanted, String each, Faults faults) {
        if (length != wanted) {
            faults.add("The list has " + length + " entries. Give " + wanted + ": one for each " + each + ".");
        }
        return length == wanted;
    }

    /** Reports that {@code node} is not what belongs at its place, and yields no value. */
    @SuppressWarnings("TypeParameterUnusedInFormals") // Null is of every type.
    public static <T> @Nullable T mismatch(JsonNode node, String expected, Faults faults) {
        faults.add("Expected " + expected + ", but found " + show(node) + ".");
        return null;
    }

    private static String show(JsonNode node) {
        return node.isObject() ? "an object" : node.isArray() ? "a list" : Text.shorten(JsonTrees.text(node));
    }
}
