package dev.sojourn.format.cassandra;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Names;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of a file, found as they are needed. A colon and a star are words by themselves, and comments run from {@code #}. */
final class Words {
    private static final Pattern WORD = Pattern.compile("\\n|#[^\\n]*+|[:*]|[^\\s\\p{Z}:*#]++");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Set<String> KEYWORDS =
            Set.of("discount", "values", "states", "actions", "observations", "start", "T", "O", "R");

    private final SourceFile file;
    private final Matcher matcher;
    private final List<String> ahead = new ArrayList<>();
    private final IntArrayList lines = new IntArrayList();
    private int scanned = 1;
    private int line = 1;
    private boolean ended;

    Words(SourceFile file) {
        this.file = file;
        this.matcher = WORD.matcher(file.text());
    }

    /** A word to come, which is empty past the end. */
    String peek(int distance) {
        while (ahead.size() <= distance) {
            ended = ended || !matcher.find();
            String word = ended ? "" : matcher.group();
            if (word.equals("\n")) {
                scanned++;
            } else if (!word.startsWith("#")) {
                ahead.add(word);
                lines.add(scanned);
            }
        }
        return ahead.get(distance);
    }

    String take() {
        peek(0);
        line = lines.removeInt(0);
        return ahead.remove(0);
    }

    boolean skip(String word) {
        return peek(0).equals(word) && take().equals(word);
    }

    void expectColon() {
        String word = take();
        if (!word.equals(":")) {
            throw fault("Expected ':', but found " + show(word) + ".");
        }
    }

    /** Whether the list in hand has ended. A state may be named like a keyword, which counts only before a colon. */
    boolean atStatement() {
        return peek(0).isEmpty()
                || (KEYWORDS.contains(peek(0))
                        && (peek(1).equals(":")
                                || (peek(0).equals("start") && peek(2).equals(":") && peek(1).endsWith("clude"))));
    }

    /** The words up to the next statement. */
    List<String> rest() {
        List<String> words = new ArrayList<>();
        while (!atStatement()) {
            words.add(take());
        }
        return words;
    }

    static boolean isNumber(String word) {
        return word.length() < 2000 && NUMBER.matcher(word).matches();
    }

    double number() {
        // The format's own grammar lets a blank follow the sign.
        String word = (skip("-") ? "-" : skip("+") ? "+" : "") + take();
        double value = isNumber(word) ? Double.parseDouble(word) : Double.NaN;
        if (!(Math.abs(value) <= Scalars.LARGEST)) {
            throw fault(
                    "Expected a number, but found " + show(word) + ". A row or a matrix needs one for every entry.");
        }
        return value;
    }

    /** The position of a word that is a name or a number. */
    int position(String word, Names names, String what) {
        int position = word.matches("\\d{1,9}")
                ? Integer.parseInt(word)
                : names.names().get(0).equals("0") ? -1 : names.indexOf(word);
        if (position < 0 || position >= names.names().size()) {
            throw fault("There is no " + what + " " + show(word) + ". " + Text.suggest(word, names.names()));
        }
        return position;
    }

    /** The line of the last word taken. */
    int line() {
        return line;
    }

    InvalidInputException fault(String detail) {
        return file.malformed(line, 0, detail);
    }

    static String show(String word) {
        return word.isEmpty() ? "the end" : quote(word);
    }
}
