package dev.sojourn.input;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The records that implement {@code type}, told apart in a document by the value of {@code field}. */
public record Union<T>(Class<T> type, String field, List<Class<? extends T>> members) {

    public Map<String, Class<? extends T>> byTag() {
        Map<String, Class<? extends T>> byTag = new LinkedHashMap<>();
        members.forEach(member -> byTag.put(tagOf(member), member));
        return byTag;
    }

    public static String tagOf(Class<?> member) {
        return requireNonNull(member.getAnnotation(Tag.class), member::getName).value();
    }

    /** The spelling of an enum constant in documents: {@code TIME_LIMIT} is {@code time-limit}. */
    public static String tagOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
