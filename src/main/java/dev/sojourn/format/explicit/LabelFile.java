package dev.sojourn.format.explicit;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Text;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a {@code .lab} file in either dialect. */
final class LabelFile {
    private static final Pattern DECLARED = Pattern.compile("(\\d+)\\s*=\\s*\"([^\"]*)\"");

    private LabelFile() {}

    static void read(SourceFile file, Listing listing) {
        Lines.read(file, lines -> {
            Map<String, String> names =
                    file.head().stripLeading().startsWith("#DECLARATION") ? byName(lines) : byNumber(lines);
            names.values().forEach(name -> listing.labels.putIfAbsent(name, new BitSet()));
            while (lines.nextData()) {
                String[] words = lines.text().split("[\\s:]+", -1);
                int state = lines.index(words[0], listing.states());
                Arrays.stream(words).skip(1).filter(word -> !word.isEmpty()).forEach(word -> {
                    if (!names.containsKey(word)) {
                        throw lines.fault(
                                "The label " + quote(word) + " is not declared. " + Text.suggest(word, names.keySet()));
                    }
                    listing.label(requireNonNull(names.get(word)), state);
                });
            }
        });
    }

    /** Storm lists the names between #DECLARATION and #END. */
    private static Map<String, String> byName(Lines lines) throws IOException {
        Map<String, String> names = new LinkedHashMap<>();
        while (lines.next() && !lines.text().equals("#END")) {
            lines.words().stream().filter(word -> !word.startsWith("#")).forEach(word -> names.put(word, word));
        }
        if (lines.text().isEmpty()) {
            throw lines.fault("The declaration of the labels has no end. Close it with a line #END.");
        }
        return names;
    }

    /** PRISM numbers them on the first line. */
    private static Map<String, String> byNumber(Lines lines) throws IOException {
        Map<String, String> names = new LinkedHashMap<>();
        lines.nextData();
        DECLARED.matcher(lines.text()).results().forEach(found -> names.put(found.group(1), found.group(2)));
        if (names.isEmpty()) {
            throw lines.fault("Expected labels such as 0=\"init\" 1=\"goal\", or #DECLARATION, but found "
                    + quote(lines.text()) + ".");
        }
        return names;
    }
}
