package dev.sojourn.service.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.format.Blob;
import dev.sojourn.format.Derived;
import dev.sojourn.format.Format;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.DocumentFormat;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.ModelDefinition;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A model's files and the format that they are in. Workers build the model from these again. */
public record Upload(Format format, ModelSource source, List<String> warnings) {
    /** Data is replaced by the definition estimated from it, so that the model can be read, and never changes. */
    static Upload of(Format format, ModelSource source) {
        if (format instanceof Derived derived) {
            Derived.Estimate estimate = derived.estimate(source);
            return new Upload(
                    DocumentFormat.JSON,
                    of(estimate.definition(), source.first().limits()).source(),
                    estimate.warnings());
        }
        return new Upload(format, source, List.of());
    }
    /** A definition that came inside another document. */
    public static Upload of(JsonNode definition, Limits limits) {
        Blob text = Blob.of(Json.MAPPER.writeValueAsBytes(definition));
        return new Upload(DocumentFormat.JSON, ModelSource.of(new SourceFile(null, text, limits)), List.of());
    }

    public ModelDefinition definition() {
        return format.read(source);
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
