package dev.sojourn.input;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The records that implement {@code type}, told apart in a document by the value of {@code field}. */
public record Union<T>(Class<T> type, String field, List<Class<? extends T>> members) {
    public static String tagOf(Class<?> member) {
        return requireNonNull(member.getAnnotation(Tag.class), member::getName).value();
    }

    /** The spelling of an enum constant in documents: {@code TIME_LIMIT} is {@code time-limit}. */
    public static String tagOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String fieldOf(Class<?> member) {
        String own = requireNonNull(member.getAnnotation(Tag.class)).field();
        return own.isEmpty() ? field : own;
    }

    /** The first member that an object selects, or null after reporting why there is none. */
    @Nullable
    Class<?> select(JsonNode node, Faults faults) {
        List<String> fields = members.stream().map(this::fieldOf).distinct().toList();
        String present = fields.stream().filter(node::hasNonNull).findFirst().orElse(field);
        JsonNode tag = node.path(present);
        List<String> tags = new ArrayList<>();
        for (Class<?> member : members) {
            if (fieldOf(member).equals(present)
                    && node.hasNonNull(present)
                    && (tagOf(member).isEmpty()
                            || (tag.isString() && tagOf(member).equals(tag.stringValue())))) {
                return member;
            } else if (fieldOf(member).equals(present)) {
                tags.add(tagOf(member));
            }
        }
        if (tag.isString()) {
            faults.at(present)
                    .add("Unknown " + present + " " + quote(tag.stringValue()) + ". "
                            + Text.suggest(tag.stringValue(), tags));
        } else if (fields.size() > 1 && !node.hasNonNull(present)) {
            faults.add("Give one of the fields " + Text.list(fields) + ".");
        } else {
            faults.at(present).add("Set " + quote(present) + " to one of " + Text.list(tags) + ".");
        }
        return null;
    }
}
