package dev.sojourn.service.web;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.format.Blob;
import dev.sojourn.format.CappedStream;
import dev.sojourn.format.SourceFile;
import dev.sojourn.format.document.DocumentFormat;
import dev.sojourn.input.Limits;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Takes in request bodies, within the limits. */
@Component
public class Bodies {
    private final Limits limits;

    Bodies(Limits limits) {
        this.limits = limits;
    }

    public SourceFile read(HttpServletRequest request) throws IOException {
        checkLength(request);
        return read(null, request.getInputStream());
    }

    public SourceFile read(@Nullable String name, InputStream in) throws IOException {
        return new SourceFile(name, Blob.of(new CappedStream(in, name, "body-bytes", limits.bodyBytes())), limits);
    }

    public void checkLength(HttpServletRequest request) {
        if (request.getContentLengthLong() > limits.bodyBytes()) {
            throw CappedStream.refusal(null, "body-bytes", limits.bodyBytes());
        }
    }

    /** The body as a tree. It is JSON unless it says that it is YAML, so a bare {@code curl -d} works. */
    public JsonNode document(HttpServletRequest request) throws IOException {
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
        return (type.endsWith("yaml") ? DocumentFormat.YAML : DocumentFormat.JSON).parse(read(request));
    }

    /** The type of the body in lower case and without parameters, or empty. */
    public static String mediaType(HttpServletRequest request) {
        return requireNonNullElse(request.getContentType(), "")
                .replaceFirst(";.*", "")
                .strip()
                .toLowerCase(Locale.ROOT);
    }
}
