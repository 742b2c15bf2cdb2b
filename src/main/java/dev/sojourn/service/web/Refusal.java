package dev.sojourn.service.web;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import java.util.UUID;
import org.springframework.http.HttpStatus;

/** A request that is well formed, but cannot be met. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final HttpStatus status;

    public Refusal(HttpStatus status, String detail) {
        super(detail);
        this.status = status;
    }

    /** Another tenant's things are refused in the same words as those that do not exist. */
    public static Refusal notFound(String what, UUID id) {
        return new Refusal(
                HttpStatus.NOT_FOUND, "There is no " + what + " " + id + ". GET /v1/" + what + "s lists yours.");
    }

    public static Refusal badParameter(String name, String value, String fix) {
        return new Refusal(HttpStatus.BAD_REQUEST, quote(value) + " will not do for " + quote(name) + ". " + fix);
    }

    ProblemDetails problem() {
        return ProblemDetails.of(status, requireNonNull(getMessage()));
    }
}
