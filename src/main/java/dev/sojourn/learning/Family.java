package dev.sojourn.learning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A name that ends in a number, such as {@code stock[3]} or {@code wear2}, is that member of a family. */
record Family(String stem, String index) {
    private static final Pattern MEMBER = Pattern.compile("(.*?\\D)\\[?(-?\\d{1,9})]?");

    static Optional<Family> of(String name) {
        Matcher member = MEMBER.matcher(name);
        return member.matches() ? Optional.of(new Family(member.group(1), member.group(2))) : Optional.empty();
    }

    /** By stem, the position of each member by its index. */
    static Map<String, Map<String, Integer>> among(List<String> names) {
        Map<String, Map<String, Integer>> families = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            int position = i;
            of(names.get(i))
                    .ifPresent(member -> families.computeIfAbsent(member.stem, stem -> new LinkedHashMap<>())
                            .put(member.index, position));
        }
        families.values().removeIf(members -> members.size() < 2);
        return families;
    }
}
