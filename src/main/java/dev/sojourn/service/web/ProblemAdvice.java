package dev.sojourn.service.web;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.format.CappedStream;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Limits;
import dev.sojourn.service.database.Outage;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.UUID;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.apache.tomcat.util.http.fileupload.impl.FileCountLimitExceededException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.multipart.MaxUploadSizeExceededException;
import org.springframework.web.multipart.MultipartException;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns every failure of a route into problem details. */
@RestControllerAdvice
class ProblemAdvice {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemAdvice.class);

    private final Limits limits;

    ProblemAdvice(Limits limits) {
        this.limits = limits;
    }

    @ExceptionHandler
    void answer(Exception failure, HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (DisconnectedClientHelper.isClientDisconnectedException(failure) && response.isCommitted()) {
            return;
        } else if (response.isCommitted()
                && failure instanceof Refusal
                && request.getRequestURI().endsWith("/events")) {
            // The job was deleted while it was watched. A stream that ends without a 'job' event says as much.
            return;
        } else if (response.isCommitted()) {
            // The container then breaks the connection, so that half a download cannot pass for a whole one.
            throw failure;
        }
        response.resetBuffer();
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, null);
        if (failure instanceof ErrorResponse known) {
            known.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        describe(failure, request).send(response);
    }

    private ProblemDetails describe(Exception failure, HttpServletRequest request) {
        if (NestedExceptionUtils.getMostSpecificCause(failure) instanceof OutOfMemoryError) {
            LOG.warn("A request ran out of memory");
            return ProblemDetails.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The node ran out of memory, which need not be this request's doing. Try again, or give it a larger heap (-Xmx).");
        } else if (failure instanceof InvalidInputException invalid) {
            return ProblemDetails.of(invalid);
        } else if (failure instanceof Refusal refusal) {
            return refusal.problem();
        } else if (failure instanceof MaxUploadSizeExceededException
                && NestedExceptionUtils.getMostSpecificCause(failure).toString().contains("Header section")) {
            return ProblemDetails.of(
                    HttpStatus.BAD_REQUEST,
                    "The headers of a part of the form are too long. Give the file a shorter name.");
        } else if (NestedExceptionUtils.getMostSpecificCause(failure)
                instanceof FileCountLimitExceededException parts) {
            return ProblemDetails.of(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The form has more than " + parts.getLimit()
                            + " parts (server.tomcat.max-part-count). Put matrices in the sheets of one workbook.");
        } else if (failure instanceof MaxUploadSizeExceededException) {
            return ProblemDetails.of(CappedStream.refusal(null, "body-bytes", limits.bodyBytes()));
        } else if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
            return Refusal.badParameter(
                            mismatch.getName(),
                            String.valueOf(mismatch.getValue()),
                            UUID.class.equals(mismatch.getRequiredType())
                                    ? "Use the 'id' from the reply that created it."
                                    : "Give a whole number.")
                    .problem();
        } else if (failure instanceof NoResourceFoundException) {
            return ProblemDetails.of(
                    HttpStatus.NOT_FOUND,
                    "There is no route " + quote(request.getRequestURI()) + ". /swagger-ui.html lists them.");
        } else if (failure instanceof ErrorResponse known) {
            return ProblemDetails.of(
                    HttpStatus.valueOf(known.getStatusCode().value()),
                    String.valueOf(known.getBody().getDetail()));
        } else if (failure instanceof MultipartException
                || failure instanceof IOException
                || failure instanceof InvalidParameterException) {
            return ProblemDetails.of(
                    HttpStatus.BAD_REQUEST,
                    "The request is damaged or cut short. Check its encoding, and send it again.");
        } else if (Outage.caused(failure)) {
            LOG.warn("The database is out of reach: {}", failure.getMessage());
            return ProblemDetails.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The database is out of reach. Accepted jobs are safe; try again shortly.");
        }
        LOG.error("A request failed", failure);
        return ProblemDetails.of(HttpStatus.INTERNAL_SERVER_ERROR, "The service failed. Its log has the cause.");
    }
}
