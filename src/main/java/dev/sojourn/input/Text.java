package dev.sojourn.input;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How values and suggestions are worded in messages. */
public final class Text {
    private static final int LONGEST_QUOTE = 80;
    private static final int LONGEST_LIST = 20;
    private static final int MOST_COMPARED = 20_000;

    private Text() {}

    public static String quote(String text) {
        return "'" + shorten(text) + "'";
    }

    public static String shorten(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST_QUOTE
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…";
    }

    /** A number as a person would write it, without the noise in its last digits. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(12)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 13 ? rounded.toPlainString() : rounded.toString();
    }

    public static String count(Number count) {
        if (count instanceof BigInteger huge && huge.bitLength() > 100) {
            return String.format(Locale.ROOT, "%.2e", new BigDecimal(huge));
        }
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String list(Collection<String> names) {
        return names.stream().limit(LONGEST_LIST).map(Text::quote).collect(Collectors.joining(", "))
                + (names.size() > LONGEST_LIST ? " and " + count(names.size() - LONGEST_LIST) + " more" : "");
    }

    /** Two names that differ only by case, blanks around them or a final full stop, which is often a slip. */
    public static Optional<List<String>> lookalikes(Collection<String> names) {
        Map<String, String> seen = new HashMap<>();
        for (String name : names.stream().limit(MOST_COMPARED).toList()) {
            String plain = Normalizer.normalize(name, Normalizer.Form.NFKC)
                    .toLowerCase(Locale.ROOT)
                    .strip();
            String earlier = seen.put(plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain, name);
            if (earlier != null) {
                return Optional.of(List.of(earlier, name));
            }
        }
        return Optional.empty();
    }

    /** A sentence that offers the known name nearest to a wrong one, or else lists the known names. */
    public static String suggest(String wrong, Collection<String> known) {
        if (known.isEmpty()) {
            return "There are none to choose from.";
        }
        String sought = shorten(wrong).toLowerCase(Locale.ROOT);
        LevenshteinDistance near = new LevenshteinDistance(Math.max(2, sought.length() / 3));
        ToIntFunction<String> distance = name -> near.apply(sought, name.toLowerCase(Locale.ROOT));
        return known.stream()
                .limit(MOST_COMPARED)
                .filter(name -> distance.applyAsInt(name) >= 0 && distance.applyAsInt(name) < sought.length())
                .min(Comparator.comparingInt(distance))
                .map(name -> "Did you mean " + quote(name) + "?")
                .orElseGet(() -> "Use one of " + list(known) + ".");
    }
}
