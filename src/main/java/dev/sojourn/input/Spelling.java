package dev.sojourn.input;

import static dev.sojourn.input.Text.quote;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jetbrains.annotations.ApiStatus;

/** Tells a slip of the hand from a name that is meant to be another. */
@ApiStatus.Internal
public final class Spelling {
    private static final int MOST_COMPARED = 20_000;
    private static final int MOST_SUSPECTS = 50;
    private static final Pattern ORNAMENT = Pattern.compile("[\\p{M}\\s\\p{Z}_]|\\.$");

    /** Numbers and single letters, which tell the members of a family of names apart. */
    private static final Pattern INDEX =
            Pattern.compile("[-+]?\\d+|(?<!\\p{L})\\p{L}(?!\\p{L})|(?<=\\p{Ll})\\p{Lu}(?!\\p{L})");

    private Spelling() {}

    /** Another name that this one is probably a misspelling of. */
    public static Optional<String> resembled(String name, Stream<String> others) {
        String plain = plain(name);
        String family = family(name);
        int allowed = plain.length() < 4 ? 0 : plain.length() < 10 ? 1 : 2;
        LevenshteinDistance distance = new LevenshteinDistance(allowed);
        return others.limit(MOST_COMPARED)
                .filter(other -> !other.equals(name) && Math.abs(other.length() - name.length()) <= 3)
                .filter(other -> plain(other).equals(plain)
                        || ((distance.apply(plain, plain(other)) >= 0 || (allowed > 0 && swaps(plain, plain(other))))
                                && !family(other).equals(family)))
                .findFirst();
    }

    /**
     * A warning of the states that no other leads to, as a name that was misspelt once makes one.
     *
     * @param suspectsOnly whether to keep silent unless one resembles another name
     */
    public static Optional<String> unentered(List<String> states, BitSet entered, boolean suspectsOnly) {
        List<String> strays = IntStream.range(0, states.size())
                .filter(state -> !entered.get(state))
                .mapToObj(states::get)
                .toList();
        for (String stray : strays.subList(
                0, Math.min(strays.size(), Math.max(1, Math.min(MOST_SUSPECTS, 100_000 / states.size()))))) {
            Optional<String> meant = resembled(stray, entered.stream().mapToObj(states::get));
            if (meant.isPresent()) {
                return Optional.of("Nothing leads to the state " + quote(stray)
                        + ", so its actions play no part. Did you mean " + quote(meant.get()) + "?");
            }
        }
        return strays.isEmpty() || suspectsOnly
                ? Optional.empty()
                : Optional.of(
                        "Nothing leads to " + Text.list(strays)
                                + ", and a run does not start there. Check that each is a state of its own, and not a misspelling.");
    }

    /** Whether two neighbouring letters have changed places. */
    private static boolean swaps(String one, String other) {
        int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return at >= 0
                && at + 1 < one.length()
                && other.equals(one.substring(0, at) + one.charAt(at + 1) + one.charAt(at) + one.substring(at + 2));
    }

    private static String plain(String name) {
        return ORNAMENT.matcher(Normalizer.normalize(Text.shorten(name), Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    private static String family(String name) {
        return plain(INDEX.matcher(Text.shorten(name)).replaceAll(""));
    }
}
