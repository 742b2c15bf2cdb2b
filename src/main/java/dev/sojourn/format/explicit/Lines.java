package dev.sojourn.format.explicit;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.CappedStream;
import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberInput;

/** A file read a line at a time, without its empty lines. It stands at one line, and reports faults there. */
final class Lines {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private final SourceFile file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder pending = new StringBuilder();
    private int position;
    private int filled;
    private char previous;
    private int number;
    private String text = "";

    /** Reads a file through its lines. */
    @FunctionalInterface
    interface Reading {
        void from(Lines lines) throws IOException;
    }

    private Lines(SourceFile file, Reader reader) {
        this.file = file;
        this.reader = reader;
    }

    static void read(SourceFile file, Reading reading) {
        file.readText(reader -> {
            reading.from(new Lines(file, reader));
            return file;
        });
    }

    /** Moves to the next line that has text, and returns false if there is none. */
    boolean next() throws IOException {
        text = "";
        while (text.isEmpty() && readLine()) {
            text = pending.toString().strip();
        }
        if (text.indexOf('\0') >= 0) {
            throw fault("The line holds U+0000, which is not a character. Remove it.");
        }
        return !text.isEmpty();
    }

    /** The same, passing over lines that start with {@code #}. */
    boolean nextData() throws IOException {
        boolean found = next();
        while (found && text.startsWith("#")) {
            found = next();
        }
        return found;
    }

    /** A library's reader would take a line of any length into memory. */
    private boolean readLine() throws IOException {
        pending.setLength(0);
        number++;
        while (true) {
            if (position == filled) {
                position = 0;
                filled = Math.max(0, reader.read(buffer));
                if (filled == 0) {
                    return !pending.isEmpty();
                } else if (pending.length() > file.limits().documentBytes()) {
                    throw CappedStream.refusal(
                            file.name(), "document-bytes", file.limits().documentBytes());
                }
            }
            boolean afterReturn = previous == '\r';
            previous = buffer[position++];
            if (previous == '\r' || (previous == '\n' && !afterReturn)) {
                return true;
            } else if (previous != '\n') {
                pending.append(previous);
            }
        }
    }

    String text() {
        return text;
    }

    int number() {
        return number;
    }

    List<String> words() {
        List<String> words = new ArrayList<>();
        for (StringTokenizer parts = new StringTokenizer(text, " \t\u00A0"); parts.hasMoreTokens(); ) {
            words.add(parts.nextToken());
        }
        return words;
    }

    /** The words, of which there must be as many as {@code form} has, or up to {@code more} beyond that. */
    List<String> words(int count, int more, String form) {
        List<String> words = words();
        if (words.size() < count || words.size() > count + more) {
            throw fault("Expected " + form + ", but found " + quote(text) + ".");
        }
        return words;
    }

    /** A whole number from 0, and below a bound. */
    int index(String word, int bound) {
        long value = word.isEmpty() || word.length() > 10 ? -1 : 0;
        for (int i = 0; i < word.length() && value >= 0; i++) {
            value = word.charAt(i) >= '0' && word.charAt(i) <= '9' ? 10 * value + word.charAt(i) - '0' : -1;
        }
        if (value < 0 || value >= bound) {
            throw fault(
                    "Expected a whole number from 0 to " + Text.count(bound - 1) + ", but found " + quote(word) + ".");
        }
        return (int) value;
    }

    /** A decimal or a fraction. */
    double real(String word) {
        int slash = word.indexOf('/');
        double value =
                slash < 0 ? decimal(word) : decimal(word.substring(0, slash)) / decimal(word.substring(slash + 1));
        if (!(Math.abs(value) <= Scalars.LARGEST)) {
            throw fault("Expected a number such as 0.25 or 1/4, but found " + quote(word)
                    + ". Intervals and parameters are not supported.");
        }
        return value;
    }

    private static double decimal(String word) {
        return word.length() < 2000 && NUMBER.matcher(word).matches()
                ? NumberInput.parseDouble(word, true)
                : Double.NaN;
    }

    InvalidInputException fault(String detail) {
        return file.malformed(number, 0, detail);
    }
}
