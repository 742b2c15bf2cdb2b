package dev.sojourn.service.experiment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.sojourn.archive.PolicyExport;
import dev.sojourn.input.Doc;
import dev.sojourn.input.Json;
import dev.sojourn.input.Union;
import dev.sojourn.service.job.Job;
import dev.sojourn.task.Result;
import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Doc("An experiment and how it stands.")
public record Experiment(
        @Doc("Its id.") UUID id,
        @Doc("The name that you gave it.") @Nullable String name,
        @Doc("When it was accepted.") Instant createdAt,
        @Doc("The fields of its grid.") List<String> fields,

        @Doc("Queued until a job starts, running until all have ended, and then failed or cancelled if any job is.")
        Job.Status status,

        @Doc("The number of its jobs, less any that were deleted.")
        int jobs,

        @Doc("How many of those have ended.") int ended,

        @Doc("One for each job, the last field running fastest. Absent in a list.") @Nullable
        List<ExperimentRow> rows) {

    @Doc("One job of an experiment. Its own route has the rest of its result.")
    public record ExperimentRow(
            @Doc("The job.") UUID jobId,
            @Doc("The value of each field of the grid.") Map<String, JsonNode> point,
            @Doc("The job's status.") Job.Status status,

            @Doc("Its result without details, once it has one.") @Nullable
            Result result,

            @Doc("Why it failed.") @Nullable String error) {}

    @Doc("A page of experiments, the newest first.")
    public record ExperimentPage(
            @Doc("The experiments.") List<Experiment> items,

            @Doc("Give this as 'cursor' for the next page. Absent on the last.") @Nullable
            String nextCursor) {}

    Experiment with(List<ExperimentRow> table) {
        return new Experiment(id, name, createdAt, fields, status, jobs, ended, table);
    }

    /** Writes the table with a byte-order mark, and with no cell that a spreadsheet would run. */
    void writeCsv(Writer out) throws IOException {
        List<String> figures = List.of(
                "value",
                "lower",
                "upper",
                "stopReason",
                "solver",
                "states",
                "iterations",
                "buildSeconds",
                "solveSeconds",
                "action");
        List<JsonNode> results = requireNonNull(rows).stream()
                .map(row -> row.result() == null ? Json.MAPPER.missingNode() : Json.tree(row.result()))
                .toList();
        List<String> measures = results.stream()
                .flatMap(result -> result.path("measures").propertyNames().stream())
                .distinct()
                .toList();
        out.write('\uFEFF');
        CsvWriter csv = PolicyExport.csvWriter(out);
        csv.writeRecord(Stream.of(
                        fields,
                        List.of("status"),
                        figures,
                        measures.stream().map(measure -> "measures." + measure).toList(),
                        List.of("error", "jobId"))
                .flatMap(List::stream)
                .map(PolicyExport::asText)
                .toList());
        for (int i = 0; i < rows.size(); i++) {
            ExperimentRow row = rows.get(i);
            JsonNode result = results.get(i);
            List<String> cells = new ArrayList<>();
            fields.forEach(field -> cells.add(cell(row.point().get(field))));
            cells.add(Union.tagOf(row.status()));
            figures.forEach(figure -> cells.add(cell(result.get(figure))));
            measures.forEach(measure -> cells.add(cell(result.path("measures").get(measure))));
            cells.addAll(List.of(
                    PolicyExport.asText(requireNonNullElse(row.error(), "")),
                    row.jobId().toString()));
            csv.writeRecord(cells);
        }
        csv.flush();
    }

    private static String cell(@Nullable JsonNode value) {
        if (value == null || value.isNull()) {
            return "";
        }
        return value.isNumber()
                ? value.asString()
                : PolicyExport.asText(value.isString() ? value.stringValue() : value.toString());
    }
}
