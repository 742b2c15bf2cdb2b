package dev.sojourn.format.document;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Limits;
import dev.sojourn.input.UnreadableInputException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Parses JSON and YAML into trees. Both refuse a repeated key, since one of its values would be lost silently. */
public final class Documents {
    private Documents() {}

    public static JsonNode json(SourceFile file) {
        int nesting = file.limits().nesting();
        JsonMapper mapper = nesting == Limits.DEFAULT.nesting() ? Usual.MAPPER : mapper(nesting);
        try {
            return present(mapper.readTree(counted(file, false)), file);
        } catch (JacksonException e) {
            if (e instanceof StreamConstraintsException
                    && e.getOriginalMessage().contains("nesting")) {
                throw tooDeep(file, 0, 0);
            }
            TokenStreamLocation at = requireNonNullElse(e.getLocation(), TokenStreamLocation.NA);
            // The parser's advice is about its own settings, which are of no use to the sender.
            String cause = e.getOriginalMessage()
                    .replaceAll(
                            "(?s)(: enable `| \\((not recognized|start marker|for \\w+ starting|bound as|from `)).*",
                            "");
            throw file.malformed(
                    at.getLineNr(),
                    at.getColumnNr(),
                    "This is not valid JSON: " + cause
                            + ". Correct it; or if it is YAML, send it as application/yaml.");
        }
    }

    public static JsonNode yaml(SourceFile file) {
        return present(new YamlTree(file).read(counted(file, true)), file);
    }

    /** A tree's size follows from its punctuation: two characters can make an object of a hundred bytes. In YAML, any value may be a text. */
    private static String counted(SourceFile file, boolean yaml) {
        String text = unicode(file);
        long bytes = 2L * text.length();
        for (int i = 0; i < text.length(); i++) {
            bytes += switch (text.charAt(i)) {
                case '{' -> yaml ? 190 : 90;
                case '[' -> 100;
                case ':' -> yaml ? 140 : 44;
                case '"' -> yaml ? 0 : 20;
                case ',' -> yaml ? 72 : 20;
                case '\n' -> yaml ? 72 : 0;
                default -> 0;
            };
        }
        file.holdings().add(bytes);
        return text;
    }

    private static String unicode(SourceFile file) {
        String text = file.text();
        if (file.isLegacy()) {
            long line =
                    text.chars().takeWhile(c -> c < 0x80).filter(c -> c == '\n').count() + 1;
            throw file.malformed((int) line, 0, "The text is neither UTF-8 nor UTF-16. Save it as UTF-8.");
        }
        return text;
    }

    private static JsonNode present(JsonNode tree, SourceFile file) {
        if (tree.isMissingNode()) {
            throw file.malformed(0, 0, "The document is empty. Send a JSON or YAML object.");
        }
        return tree;
    }

    static UnreadableInputException tooDeep(SourceFile file, int line, int column) {
        return file.malformed(
                line,
                column,
                "Lists and objects are nested too deeply"
                        + Limits.exceeded("nesting", file.limits().nesting()));
    }

    private static JsonMapper mapper(int nesting) {
        return JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(nesting)
                                .build())
                        .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                        // Python writes -Infinity without quotes. A field that needs a finite number refuses it.
                        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                        .build())
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION, StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .build();
    }

    private static final class Usual {
        static final JsonMapper MAPPER = mapper(Limits.DEFAULT.nesting());
    }
}
