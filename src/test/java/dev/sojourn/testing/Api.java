package dev.sojourn.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.input.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A client of a running service, as plain as a user's would be. */
public record Api(String base, List<String> usualHeaders) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A reply, read whole. */
    public record Reply(int status, HttpHeaders headers, String text) {
        public JsonNode json() {
            return Json.MAPPER.readTree(text);
        }

        public String id() {
            assertThat(status).as(text).isBetween(200, 202);
            return json().get("id").asString();
        }

        public String header(String name) {
            return headers.firstValue(name).orElse("");
        }
    }

    public static Api at(int port) {
        return new Api("http://127.0.0.1:" + port, List.of());
    }

    public Api with(String header, String value) {
        return new Api(
                base,
                Stream.concat(usualHeaders.stream(), Stream.of(header, value)).toList());
    }

    public Reply get(String path) {
        return send("GET", path, "application/json", new byte[0]);
    }

    public Reply delete(String path) {
        return send("DELETE", path, "application/json", new byte[0]);
    }

    /** JSON is YAML too. */
    public Reply post(String path, String yaml) {
        return send("POST", path, "application/yaml", yaml.getBytes(UTF_8));
    }

    public Reply put(String path, String yaml) {
        return send("PUT", path, "application/yaml", yaml.getBytes(UTF_8));
    }

    public Reply send(String method, String path, String type, byte[] body) {
        HttpResponse<String> reply = exchange(method, path, type, body, HttpResponse.BodyHandlers.ofString());
        return new Reply(reply.statusCode(), reply.headers(), reply.body());
    }

    public HttpResponse<InputStream> open(String path) {
        return exchange("GET", path, "application/json", new byte[0], HttpResponse.BodyHandlers.ofInputStream());
    }

    /** Posts a form. A part whose name has a dot in it is a file. */
    public Reply upload(Map<String, String> parts) {
        StringBuilder body = new StringBuilder();
        parts.forEach((name, text) -> body.append("--edge\r\nContent-Disposition: form-data; ")
                .append(name.contains(".") ? "name=\"file\"; filename=\"" : "name=\"")
                .append(name + "\"\r\n\r\n" + text + "\r\n"));
        return send(
                "POST", "/v1/models", "multipart/form-data; boundary=edge", (body + "--edge--\r\n").getBytes(UTF_8));
    }

    public String submit(String model, String fields) {
        return post("/v1/jobs", "{model: " + model + ", " + fields + "}").id();
    }

    /** The job once it has ended. */
    public JsonNode finish(String id) {
        JsonNode job = with("Prefer", "wait=240").get("/v1/jobs/" + id).json();
        assertThat(job.has("finishedAt")).as(job.toString()).isTrue();
        return job;
    }

    public void awaitIteration(String id, int iteration) {
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(30))
                .until(() ->
                        get("/v1/jobs/" + id).json().at("/progress/iteration").asLong(0) >= iteration);
    }

    private <T> HttpResponse<T> exchange(
            String method, String path, String type, byte[] body, HttpResponse.BodyHandler<T> handler) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .header("Content-Type", type)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        try {
            return HTTP.send(
                    (usualHeaders.isEmpty() ? request : request.headers(usualHeaders.toArray(String[]::new))).build(),
                    handler);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
