package dev.sojourn.service.web;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Fault;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.input.UnreadableInputException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

@Doc("An error, in the form of RFC 9457.")
public record ProblemDetails(
        @Doc("Always about:blank: the status says what kind of error it is.")
        String type,

        @Doc("The name of the status.") String title,
        @Doc("The HTTP status.") int status,
        @Doc("What went wrong, and how to fix it.") String detail,
        @Doc("Each fault in the input, up to 50.") @Nullable List<Fault> errors) {
    public static ProblemDetails of(HttpStatus status, String detail) {
        return new ProblemDetails("about:blank", status.getReasonPhrase(), status.value(), detail, null);
    }

    public static ProblemDetails of(InvalidInputException refusal) {
        HttpStatus status = refusal instanceof UnreadableInputException unreadable
                ? (unreadable.isTooLarge() ? HttpStatus.CONTENT_TOO_LARGE : HttpStatus.BAD_REQUEST)
                : HttpStatus.UNPROCESSABLE_CONTENT;
        return new ProblemDetails(
                "about:blank",
                status.getReasonPhrase(),
                status.value(),
                requireNonNull(refusal.getMessage()),
                refusal.faults());
    }

    public void send(HttpServletResponse response) throws IOException {
        response.setStatus(status);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (status == HttpStatus.SERVICE_UNAVAILABLE.value() || status == HttpStatus.TOO_MANY_REQUESTS.value()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, "5");
        }
        response.getOutputStream().write(Json.MAPPER.writeValueAsBytes(this));
    }
}
