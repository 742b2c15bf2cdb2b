package dev.sojourn.service.catalog;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.Blob;
import dev.sojourn.format.CappedStream;
import dev.sojourn.format.ModelSource;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.DocumentFormat;
import dev.sojourn.format.document.Places;
import dev.sojourn.input.Fault;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.service.web.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Takes in request bodies, within the limits and within the memory that is free. */
@Component
public class Bodies {
    private final Limits limits;
    private final RequestMemory memory;

    Bodies(Limits limits, RequestMemory memory) {
        this.limits = limits;
        this.memory = memory;
    }

    SourceFile read(HttpServletRequest request) throws IOException {
        checkLength(request);
        return read(null, request.getInputStream());
    }

    SourceFile read(@Nullable String name, InputStream in) throws IOException {
        return new SourceFile(
                name, Blob.of(new CappedStream(in, name, "body-bytes", limits.bodyBytes()), memory.growing()), limits);
    }

    void checkLength(HttpServletRequest request) {
        if (request.getContentLengthLong() > limits.bodyBytes()) {
            throw CappedStream.refusal(null, "body-bytes", limits.bodyBytes());
        }
    }

    /** Hands the body over as a tree. It is JSON unless it says that it is YAML, so a bare {@code curl -d} works. */
    public <T> T document(HttpServletRequest request, Function<JsonNode, T> use) throws IOException {
        if (request.getContentLengthLong() > limits.documentBytes()) {
            throw CappedStream.refusal(null, "document-bytes", limits.documentBytes());
        }
        String type = mediaType(request);
        if (type.startsWith("multipart/") || type.endsWith("xml") || type.endsWith("csv")) {
            throw new Refusal(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "This route does not take " + quote(type)
                            + ". Send application/json or application/yaml; files go to POST /v1/models.");
        }
        DocumentFormat format = type.endsWith("yaml") ? DocumentFormat.YAML : DocumentFormat.JSON;
        SourceFile body = counted(request, format);
        try {
            return use.apply(format.parse(body));
        } catch (InvalidInputException refusal) {
            throw Places.locate(refusal, body);
        }
    }

    /** Places some faults in the body, which is the text of the document that they point into. */
    public List<Fault> locate(HttpServletRequest request, List<Fault> faults) throws IOException {
        return Places.locate(new InvalidInputException(faults), counted(request, DocumentFormat.YAML))
                .faults();
    }

    private SourceFile counted(HttpServletRequest request, DocumentFormat format) throws IOException {
        LongConsumer held = memory.growing();
        ModelSource body = ModelSource.of(read(request)).watchedBy(held);
        held.accept(body.heapBytes(format));
        return body.first();
    }

    /** The type of the body in lower case and without parameters, or empty. */
    static String mediaType(HttpServletRequest request) {
        return requireNonNullElse(request.getContentType(), "")
                .replaceFirst(";.*", "")
                .strip()
                .toLowerCase(Locale.ROOT);
    }
}
