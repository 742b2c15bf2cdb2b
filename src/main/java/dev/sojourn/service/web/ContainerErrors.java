package dev.sojourn.service.web;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Json;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.Writer;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.valves.ErrorReportValve;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.webmvc.error.ErrorController;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Makes problem details of the refusals that come from Tomcat itself, before any route has seen the request. */
@RestController
class ContainerErrors implements ErrorController, WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        // curl -d calls every body a form. Tomcat would then consume it as soon as a route reads a query parameter.
        factory.addConnectorCustomizers(connector -> connector.setParseBodyMethods(""));
        factory.addContextCustomizers(context -> {
            StandardHost host = (StandardHost) context.getParent();
            // The valve that is added last is the first to see an error on its way out.
            host.setErrorReportValveClass(Report.class.getName());
        });
    }

    @RequestMapping("/error")
    void error(HttpServletRequest request, HttpServletResponse response) throws IOException {
        describe(
                        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer status
                                ? status
                                : HttpStatus.NOT_FOUND.value())
                .send(response);
    }

    private static ProblemDetails describe(int code) {
        HttpStatus status = requireNonNullElse(HttpStatus.resolve(code), HttpStatus.BAD_REQUEST);
        return ProblemDetails.of(
                status,
                switch (status) {
                    case BAD_REQUEST ->
                        "The request line or a header is malformed or too long. Percent-encode the path and the query, and keep the headers within 8 KB.";
                    case INTERNAL_SERVER_ERROR -> "The service failed. Its log has the cause.";
                    default ->
                        "The server does not take this request. /swagger-ui.html lists the routes and their methods.";
                });
    }

    /** Tomcat makes this by its name. */
    public static final class Report extends ErrorReportValve {
        @Override
        protected void report(Request request, Response response, @Nullable Throwable failure) {
            if (response.getStatus() < 400 || response.getContentWritten() > 0 || !response.setErrorReported()) {
                return;
            }
            try {
                response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
                Writer out = response.getReporter();
                if (out != null) {
                    out.write(Json.write(describe(response.getStatus())));
                    response.finishResponse();
                }
            } catch (IOException | IllegalStateException gone) {
                getContainer().getLogger().debug("The client left before it was refused", gone);
            }
        }
    }
}
