package dev.sojourn.service.security;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.service.web.ProblemDetails;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Guards a service that has no login against web pages open in its user's browser. Such a page can send requests to
 * loopback, but they carry its {@code Origin}, or its {@code Host} if it has pointed its own name at 127.0.0.1.
 */
final class BrowserGuard extends OncePerRequestFilter {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?");

    private final boolean anyHost;

    BrowserGuard(boolean anyHost) {
        this.anyHost = anyHost;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        String host = requireNonNullElse(request.getHeader(HttpHeaders.HOST), "localhost");
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (!anyHost && !LOOPBACK.matcher(host).matches()) {
            ProblemDetails.of(
                            HttpStatus.FORBIDDEN,
                            "The Host " + quote(host)
                                    + " is not a loopback name. Use localhost or 127.0.0.1, or configure keys.")
                    .send(response);
        } else if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            ProblemDetails.of(
                            HttpStatus.FORBIDDEN,
                            "Pages from " + quote(origin)
                                    + " may not call this service. Use its own pages, or a program.")
                    .send(response);
        } else {
            chain.doFilter(request, response);
        }
    }
}
