package dev.sojourn.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** A reverse proxy on loopback. It serves a service under a path, passes replies on in small pieces, and hangs up on long ones. */
public final class Relay implements AutoCloseable {

    private static final String PATH = "/behind";
    private static final long LONGEST_REPLY_NANOS = 1_500_000_000;

    public final AtomicInteger streamsCut = new AtomicInteger();

    /** While this is set, every request for the API is dropped without a reply. */
    public final AtomicBoolean down = new AtomicBoolean();

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Api service;

    public Relay(Api service) throws IOException {
        this.service = service;
        server.setExecutor(threads);
        server.createContext(PATH, this::pass);
        server.start();
    }

    public String base() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + PATH + "/";
    }

    private void pass(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().toString().substring(PATH.length());
        if (down.get() && path.startsWith("/v1")) {
            throw new IOException("The network is down");
        }
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(service.base() + path))
                .method(
                        exchange.getRequestMethod(),
                        HttpRequest.BodyPublishers.ofByteArray(
                                exchange.getRequestBody().readAllBytes()));
        exchange.getRequestHeaders()
                .getOrDefault("Content-Type", List.of())
                .forEach(type -> request.header("Content-Type", type));
        HttpResponse<InputStream> reply = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream())
                .join();
        reply.headers()
                .firstValue("Content-Type")
                .ifPresent(type -> exchange.getResponseHeaders().add("Content-Type", type));
        exchange.sendResponseHeaders(reply.statusCode(), 0);
        boolean isStream = path.endsWith("/events");
        long began = System.nanoTime();
        try (InputStream body = reply.body()) {
            byte[] piece = new byte[isStream ? 7 : 8192];
            for (int count = body.read(piece); count >= 0; count = body.read(piece)) {
                exchange.getResponseBody().write(piece, 0, count);
                exchange.getResponseBody().flush();
                if (isStream && System.nanoTime() - began > LONGEST_REPLY_NANOS) {
                    streamsCut.incrementAndGet();
                    throw new IOException("The reply took too long");
                }
            }
        }
        exchange.close();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
