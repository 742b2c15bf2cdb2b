package dev.sojourn.service.catalog;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.Documents;
import dev.sojourn.format.sheet.PatientRecords;
import dev.sojourn.format.sheet.SheetFormat;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.task.Registry;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import tools.jackson.databind.JsonNode;

/** Reads a model from a request: as a body in some format, or as a form with files. */
@Component
class Uploads {
    private static final Set<String> PARTS = Set.of("file", "format", "constants", ModelSource.COLUMNS);
    private static final Map<String, String> FORMAT_BY_TYPE = Map.of(
            "json", "json", "yaml", "yaml", "csv", "csv", "tab-separated-values", "csv", "spreadsheetml.sheet", "xlsx");

    private final Bodies bodies;

    private final RequestMemory memory;

    Uploads(Bodies bodies, RequestMemory memory) {
        this.bodies = bodies;
        this.memory = memory;
    }

    Upload read(HttpServletRequest request) throws IOException {
        bodies.checkLength(request);
        if (request instanceof MultipartHttpServletRequest form) {
            return readForm(form);
        }
        LongConsumer held = memory.growing();
        ModelSource source = ModelSource.of(bodies.read(request)).watchedBy(held);
        String type = Bodies.mediaType(request);
        String format = FORMAT_BY_TYPE.keySet().stream()
                .filter(type::endsWith)
                .map(FORMAT_BY_TYPE::get)
                .findFirst()
                .orElse(null);
        return Upload.of(format(format, source, held), source);
    }

    /** Patient records come as a table too, so naming a table's format leaves room for them. */
    private Format format(@Nullable String named, ModelSource source, LongConsumer held) {
        // Telling a workbook's format already takes it into memory, and no format needs less than a table does.
        held.accept(named != null && named.matches("json|yaml") ? 0 : source.heapBytes(SheetFormat.CSV));
        Format format = Registry.format(named, source);
        PatientRecords records = new PatientRecords();
        Format chosen = named != null && format instanceof SheetFormat && records.recognises(source) ? records : format;
        held.accept(source.heapBytes(chosen));
        return chosen;
    }

    private Upload readForm(MultipartHttpServletRequest form) throws IOException {
        Faults faults = new Faults();
        Stream.concat(form.getMultiFileMap().keySet().stream(), form.getParameterMap().keySet().stream())
                .filter(part -> !PARTS.contains(part))
                .forEach(part -> faults.at(part).add("Unknown part " + quote(part) + ". " + Text.suggest(part, PARTS)));
        List<SourceFile> files = new ArrayList<>();
        for (MultipartFile file : form.getFiles("file")) {
            String name = requireNonNullElse(file.getOriginalFilename(), "").replaceAll("(?s).*[/\\\\]|\\p{Cntrl}", "");
            try (InputStream in = file.getInputStream()) {
                files.add(bodies.read(name.isEmpty() ? "file" : name, in));
            }
        }
        if (files.isEmpty()) {
            faults.at("file")
                    .add(
                            "The form has no file. Send each as a part named 'file', with a file name: curl -F file=@model.csv.");
        }
        faults.throwIfAny();
        Map<String, JsonNode> constants = constants(field(form, "constants"));
        String columns = field(form, ModelSource.COLUMNS);
        if (columns != null) {
            constants.put(ModelSource.COLUMNS, Documents.json(SourceFile.of(ModelSource.COLUMNS, columns)));
        }
        LongConsumer held = memory.growing();
        ModelSource source = new ModelSource(files, constants).watchedBy(held);
        Format format = format(field(form, "format"), source, held);
        if (columns != null && !(format instanceof SheetFormat || format instanceof PatientRecords)) {
            throw faults.at(ModelSource.COLUMNS)
                    .fatal("'columns' is for tables, and these files were read as " + quote(format.tag())
                            + ". Remove it.");
        }
        return Upload.of(format, source);
    }

    private @Nullable String field(MultipartHttpServletRequest form, String name) throws IOException {
        MultipartFile file = form.getFile(name);
        String text = file == null
                ? form.getParameter(name)
                : bodies.read(name, file.getInputStream()).text();
        return text == null || text.isBlank() ? null : text.strip();
    }

    private static Map<String, JsonNode> constants(@Nullable String text) {
        Map<String, JsonNode> constants = new TreeMap<>();
        JsonNode tree = Documents.json(SourceFile.of("constants", requireNonNullElse(text, "{}")));
        if (!tree.isObject()) {
            throw new InvalidInputException("/constants", "The constants must be a JSON object, such as {\"N\": 20}.");
        }
        tree.forEachEntry(constants::put);
        return constants;
    }
}
