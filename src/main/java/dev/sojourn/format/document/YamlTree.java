package dev.sojourn.format.document;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.input.UnreadableInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Builds a tree from the events of YAML 1.2, so {@code no} and {@code on} are text. Working from events lets the
 * limits apply before anything is expanded, and no tag is ever turned into an object.
 */
final class YamlTree {
    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d{1,18}");
    private static final Pattern REAL = Pattern.compile("[-+]?(\\.\\d+|\\d++(\\.\\d*+)?)([eE][-+]?\\d+)?");
    private static final int LEAST_BYTES_PER_NODE = 8;
    private static final String NO_BREAK = "[\u00A0\u2007\u202F]";

    /** A no-break space where YAML needs a plain one: in the indentation, or after a colon or a dash. */
    private static final Pattern IN_LAYOUT = Pattern.compile("(?m)^[ -]*+" + NO_BREAK + "|[:,]" + NO_BREAK);

    private static final Pattern IN_KEY = Pattern.compile("^-?" + NO_BREAK + "|:" + NO_BREAK);
    private static final Pattern IN_VALUE =
            Pattern.compile("^(-|[\\w-]++:)" + NO_BREAK + "|^" + NO_BREAK + "++[-+.\\d]++$");
    private static final String NO_BREAK_FIX =
            "There is a no-break space (U+00A0) here, as text copied from a web page often has. Replace each with a plain space.";

    private final SourceFile file;
    private final Limits limits;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private Iterator<Event> events = Collections.emptyIterator();
    private int aliases;
    private long nodes;

    private record Anchored(JsonNode node, long size) {}

    YamlTree(SourceFile file) {
        this.file = file;
        this.limits = file.limits();
    }

    JsonNode read(String text) {
        JsonNode root = MissingNode.getInstance();
        try {
            events = new Parse(LoadSettings.builder()
                            .setCodePointLimit(Integer.MAX_VALUE)
                            .build())
                    .parseString(text)
                    .iterator();
            while (events.hasNext()) {
                Event event = events.next();
                if (event.getEventId() == Event.ID.DocumentStart) {
                    JsonNode document = node(events.next(), 0);
                    if (!root.isMissingNode() && !document.isNull()) {
                        throw refusal(event, "A second YAML document starts here. Send one at a time.");
                    }
                    root = document.isNull() ? root : document;
                }
            }
        } catch (MarkedYamlEngineException e) {
            Matcher space = IN_LAYOUT.matcher(text);
            int line = space.find()
                    ? (int) text.substring(0, space.start())
                            .chars()
                            .filter(c -> c == '\n')
                            .count()
                    : Integer.MAX_VALUE;
            if (line <= e.getProblemMark().map(Mark::getLine).orElse(-1)) {
                throw file.malformed(line + 1, 0, NO_BREAK_FIX);
            }
            throw refusal(
                    e.getProblemMark(),
                    "This is not valid YAML: " + e.getProblem()
                            + ". Indent with spaces, and put text that holds ':', '?' or '#' in quotes.");
        } catch (YamlEngineException e) {
            throw file.malformed(0, 0, "This is not valid YAML: " + e.getMessage() + ".");
        }
        return root;
    }

    private JsonNode node(Event event, int depth) {
        String anchor = ((NodeEvent) event).getAnchor().map(Object::toString).orElse("");
        if (event instanceof AliasEvent) {
            return alias(event, anchor);
        }
        if (depth > limits.nesting()) {
            throw Documents.tooDeep(
                    file, event.getStartMark().map(Mark::getLine).orElse(-1) + 1, 0);
        }
        checkSpaces(event, IN_VALUE);
        long before = nodes++;
        JsonNode node = event instanceof ScalarEvent scalar
                ? scalar(scalar)
                : event.getEventId() == Event.ID.SequenceStart ? list(depth) : object(depth);
        if (!anchor.isEmpty()) {
            anchors.put(anchor, new Anchored(node, nodes - before));
        }
        return node;
    }

    private JsonNode alias(Event event, String name) {
        Anchored anchored = anchors.get(name);
        if (anchored == null) {
            throw refusal(
                    event,
                    "The alias " + quote(name) + " has no anchor that ends before it. Define it with &"
                            + Text.shorten(name) + ".");
        } else if (++aliases > limits.yamlAliases()) {
            throw refusal(event, "There are too many aliases" + Limits.exceeded("yaml-aliases", limits.yamlAliases()));
        }
        nodes += anchored.size();
        if (nodes * LEAST_BYTES_PER_NODE > limits.documentBytes()) {
            throw refusal(
                    event,
                    "The aliases expand to too many bytes" + Limits.exceeded("document-bytes", limits.documentBytes()));
        }
        return anchored.node();
    }

    private JsonNode list(int depth) {
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        for (Event event = events.next(); event.getEventId() != Event.ID.SequenceEnd; event = events.next()) {
            list.add(node(event, depth + 1));
        }
        return list;
    }

    private JsonNode object(int depth) {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        List<JsonNode> merged = new ArrayList<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            if (!(event instanceof ScalarEvent key)) {
                throw refusal(event, "A key must be plain text. Put it in quotes.");
            }
            checkSpaces(key, IN_KEY);
            JsonNode value = node(events.next(), depth + 1);
            if (key.isPlain() && key.getValue().equals("<<") && value.isContainer()) {
                merged.addAll(value.isArray() ? value.values() : List.of(value));
            } else if (object.replace(key.getValue(), value) != null) {
                throw refusal(event, "The key " + quote(key.getValue()) + " appears twice. Remove one.");
            }
        }
        merged.forEach(defaults -> defaults.forEachEntry(object::putIfAbsent));
        return object;
    }

    private void checkSpaces(Event event, Pattern misplaced) {
        if (event instanceof ScalarEvent scalar
                && scalar.isPlain()
                && misplaced.matcher(scalar.getValue()).find()) {
            throw refusal(event, NO_BREAK_FIX);
        }
    }

    private static JsonNode scalar(ScalarEvent event) {
        String text = event.getValue();
        JsonNodeFactory make = JsonNodeFactory.instance;
        if (!event.isPlain()
                || event.getTag().filter(tag -> tag.endsWith(":str")).isPresent()) {
            return make.stringNode(text);
        }
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> make.nullNode();
            case "true", "True", "TRUE" -> make.booleanNode(true);
            case "false", "False", "FALSE" -> make.booleanNode(false);
            default ->
                INTEGER.matcher(text).matches()
                        ? make.numberNode(Long.parseLong(text))
                        : REAL.matcher(text).matches()
                                ? make.numberNode(Double.parseDouble(text))
                                : make.stringNode(text);
        };
    }

    private UnreadableInputException refusal(Event event, String detail) {
        return refusal(event.getStartMark(), detail);
    }

    private UnreadableInputException refusal(Optional<Mark> mark, String detail) {
        return file.malformed(
                mark.map(Mark::getLine).orElse(-1) + 1,
                mark.map(Mark::getColumn).orElse(-1) + 1,
                detail);
    }
}
