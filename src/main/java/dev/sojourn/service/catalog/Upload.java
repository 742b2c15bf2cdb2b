package dev.sojourn.service.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.format.Blob;
import dev.sojourn.format.Derived;
import dev.sojourn.format.FileReading;
import dev.sojourn.format.Format;
import dev.sojourn.format.Imported;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.DocumentFormat;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.ModelDefinition;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A model's files and the format that they are in. Workers build the model from these again. */
public record Upload(Format format, ModelSource source, List<String> warnings, List<FileReading> estimated) {
    Upload(Format format, ModelSource source) {
        this(format, source, List.of(), List.of());
    }
    /** Data is replaced by the definition estimated from it, so that the model can be read, and never changes. */
    static Upload of(Format format, ModelSource source) {
        if (format instanceof Derived derived) {
            Derived.Estimate estimate = derived.estimate(source);
            return new Upload(
                    DocumentFormat.JSON,
                    of(estimate.definition(), source.first().limits()).source(),
                    estimate.warnings(),
                    estimate.reading());
        }
        return new Upload(format, source);
    }
    /** A definition that came inside another document. */
    public static Upload of(JsonNode definition, Limits limits) {
        Blob text = Blob.of(Json.MAPPER.writeValueAsBytes(definition));
        return new Upload(DocumentFormat.JSON, ModelSource.of(new SourceFile(null, text, limits)));
    }

    Upload watchedBy(LongConsumer listener) {
        return new Upload(format, source.watchedBy(listener), warnings, estimated);
    }

    public ModelDefinition definition() {
        return format.read(source);
    }

    /** What each file was taken for, given the {@link #definition} that came of them. */
    List<FileReading> reading(ModelDefinition definition) {
        return definition instanceof Imported imported && !imported.reading().isEmpty()
                ? imported.reading()
                : estimated.isEmpty()
                        ? source.files().stream().map(FileReading::of).toList()
                        : estimated;
    }

    public long heapBytes() {
        return source.heapBytes(format);
    }

    public long bytes() {
        return source.files().stream()
                .mapToLong(file -> file.content().compressedBytes())
                .sum();
    }

    List<byte[]> content() {
        return Stream.concat(
                        Stream.of((format.tag() + Json.write(source.constants())).getBytes(UTF_8)),
                        source.files().stream().flatMap(file -> file.content().chunks().stream()))
                .toList();
    }
}
