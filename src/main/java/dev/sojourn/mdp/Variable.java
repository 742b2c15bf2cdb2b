package dev.sojourn.mdp;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A whole number from {@code min} to {@code max}. With {@code symbols}, users see those in place of 0, 1, 2. */
public record Variable(String name, int min, int max, List<String> symbols) {
    private static final List<String> TRUTH = List.of("false", "true");

    public static Variable of(String name, int min, int max) {
        return new Variable(name, min, max, List.of());
    }

    public static Variable symbolic(String name, List<String> symbols) {
        return new Variable(name, 0, symbols.size() - 1, symbols);
    }

    public static Variable logical(String name) {
        return symbolic(name, TRUTH);
    }

    public long size() {
        return (long) max - min + 1;
    }

    public boolean holdsTruth() {
        return symbols.equals(TRUTH);
    }

    /** The value as users see it: an integer, a symbol or a Boolean. */
    public Object describe(int value) {
        if (symbols.isEmpty()) {
            return value;
        }
        return holdsTruth() ? (Object) (value == 1) : symbols.get(value);
    }

    /** The inverse of {@link #describe}. After a fault the result is {@code min}. */
    public int read(JsonNode node, Faults faults) {
        if (!symbols.isEmpty()) {
            int value = node.isString() || node.isBoolean() ? symbols.indexOf(node.asString()) : -1;
            if (value < 0) {
                Scalars.mismatch(node, "one of " + Text.list(symbols) + " for " + quote(name), faults);
            }
            return Math.max(value, min);
        }
        if (node.canConvertToInt() && node.intValue() >= min && node.intValue() <= max) {
            return node.intValue();
        }
        Scalars.mismatch(node, "a whole number from " + min + " to " + max + " for " + quote(name), faults);
        return min;
    }
}
