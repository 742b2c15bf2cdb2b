package dev.sojourn.service.web;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Text to look for in any case. A database's {@code lower} follows its locale, and may know only ASCII, so the query is told
 * the other cases of each letter that is sought.
 */
public record Search(@Nullable String text) {
    /** The database compares each letter of each row with all of these, so only the first so many are folded. */
    private static final int MOST_CASES = 1500;

    public Search {
        if (text != null && text.contains("\0")) {
            throw Refusal.badParameter("search", text.replace("\0", "%00"), "Give printable text.");
        }
    }

    /** The condition that an SQL expression holds the text, or that none is sought. It needs the {@link #parameters}. */
    public static String within(String expression) {
        return "(:sought = '' OR strpos(translate(" + expression + ", :cases, :folded), :sought) > 0)";
    }

    public Map<String, String> parameters() {
        String given = Normalizer.normalize(requireNonNullElse(text, ""), Normalizer.Form.NFC);
        int[] cases = given.codePoints()
                .flatMap(c -> IntStream.of(c, Character.toUpperCase(c), Character.toTitleCase(c)))
                .distinct()
                .limit(MOST_CASES)
                .toArray();
        String all = new String(cases, 0, cases.length);
        return Map.of("sought", folded(given), "cases", all, "folded", folded(all));
    }

    private static String folded(String text) {
        int[] letters = text.codePoints().map(Character::toLowerCase).toArray();
        return new String(letters, 0, letters.length);
    }
}
