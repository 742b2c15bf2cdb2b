package dev.sojourn.archive;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Variable;
import dev.sojourn.solver.PolicyTable;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.io.NumberOutput;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationFeature;

/** Streams a stored policy as text, one line per state and stage. */
public record PolicyExport(StoredPolicy policy) {
    /** What makes a spreadsheet take a cell for a formula, even after blanks. */
    private static final Pattern FORMULA = Pattern.compile("(?s)[\\t\\r].*|[\\s\\p{Z}]*[=+\\-@＝＋－＠].*");

    private static final String DISTRIBUTION = "distribution";
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");

    /** Text for a spreadsheet's cell: an apostrophe goes before any that could be run as a formula. */
    public static String asText(String text) {
        return FORMULA.matcher(text).matches() && !NEGATIVE_NUMBER.matcher(text).matches() ? "'" + text : text;
    }

    /** In many countries a spreadsheet splits rows at semicolons, and what follows one could then be run as a formula. */
    @ApiStatus.Internal
    public static CsvWriter csvWriter(Writer out) {
        return CsvWriter.builder()
                .quoteStrategy(new QuoteStrategy() {
                    @Override
                    public boolean quoteValue(int line, int column, String value) {
                        return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
                    }
                })
                .build(out);
    }

    /** Writes the stages from {@code first} up to {@code end}. */
    public void csv(Writer out, int first, int end) throws IOException {
        PolicyHeader header = policy.header();
        if (!header.ascii()) {
            // Without the mark, Excel reads UTF-8 in the local code page.
            out.write('\uFEFF');
        }
        CsvWriter csv = csvWriter(out);
        csv.writeRecord(titles());
        List<Variable> variables = requireNonNullElse(header.stateVariables(), List.of());
        int[] state = new int[variables.size()];
        Map<JsonNode, List<String>> actions = new HashMap<>();
        List<String> cells = new ArrayList<>();
        for (int stage = first; stage < end; stage++) {
            for (long row = 0; row < header.rows(); row++) {
                cells.clear();
                if (header.staged()) {
                    cells.add(Integer.toString(stage));
                }
                if (header.stateVariables() == null) {
                    cells.add(asText(policy.name((int) row)));
                } else {
                    policy.readState(row, state);
                    for (int i = 0; i < state.length; i++) {
                        Object value = variables.get(i).describe(state[i]);
                        cells.add(value instanceof String symbol ? asText(symbol) : value.toString());
                    }
                }
                cells.addAll(actions.computeIfAbsent(policy.action(stage, row), this::cells));
                for (int column = 0; column < header.columns().size(); column++) {
                    double number = policy.number(stage, row, column);
                    cells.add(
                            isFlag(column)
                                    ? Boolean.toString(number != 0)
                                    : Double.isNaN(number) ? "" : NumberOutput.toString(number, true));
                }
                if (policy.randomises()) {
                    JsonNode distribution = policy.distribution(stage, row);
                    cells.add(distribution == null ? "" : distribution.toString());
                }
                csv.writeRecord(cells);
            }
        }
        csv.flush();
    }

    private boolean isFlag(int column) {
        return policy.header().columns().get(column).equals(PolicyTable.OPTIMISED);
    }

    private List<String> titles() {
        PolicyHeader header = policy.header();
        Set<String> taken = new HashSet<>(header.columns());
        List<String> titles = new ArrayList<>(header.staged() ? List.of("stage") : List.of());
        taken.addAll(titles);
        for (String part : List.of("state", "action")) {
            List<Variable> variables = part.equals("state") ? header.stateVariables() : header.actionVariables();
            for (String name : variables == null
                    ? List.of(part)
                    : variables.stream().map(Variable::name).toList()) {
                titles.add(asText(taken.add(name) ? name : part + "." + name));
            }
        }
        titles.addAll(header.columns());
        if (policy.randomises()) {
            titles.add(taken.add(DISTRIBUTION) ? DISTRIBUTION : "policy." + DISTRIBUTION);
        }
        return titles;
    }

    private List<String> cells(JsonNode action) {
        List<Variable> variables = policy.header().actionVariables();
        return (variables == null
                        ? Stream.of(action)
                        : variables.stream().map(variable -> action.path(variable.name())))
                .map(value -> value.isValueNode() && !value.isNull() ? asText(value.asString()) : "")
                .toList();
    }

    public void ndjson(Writer out, int first, int end) {
        Grid grid = policy.grid();
        int[] state = new int[grid == null ? 0 : grid.dimension()];
        try (JsonGenerator json = Json.MAPPER
                .writer()
                .withRootValueSeparator("")
                .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .without(StreamWriteFeature.AUTO_CLOSE_CONTENT)
                .createGenerator(out)) {
            for (int stage = first; stage < end; stage++) {
                for (long row = 0; row < policy.header().rows(); row++) {
                    json.writeStartObject();
                    if (policy.header().staged()) {
                        json.writeNumberProperty("stage", stage);
                    }
                    if (grid != null) {
                        policy.readState(row, state);
                    }
                    json.writePOJOProperty("state", grid == null ? policy.name((int) row) : grid.describe(state));
                    json.writePOJOProperty("action", policy.action(stage, row));
                    if (policy.distribution(stage, row) != null) {
                        json.writePOJOProperty(DISTRIBUTION, policy.distribution(stage, row));
                    }
                    for (int column = 0; column < policy.header().columns().size(); column++) {
                        String name = policy.header().columns().get(column);
                        double number = policy.number(stage, row, column);
                        if (isFlag(column)) {
                            json.writeBooleanProperty(name, number != 0);
                        } else if (!Double.isNaN(number)) {
                            json.writeNumberProperty(name, number);
                        }
                    }
                    json.writeEndObject().writeRaw('\n');
                }
            }
        }
    }
}
