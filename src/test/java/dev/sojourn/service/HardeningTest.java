package dev.sojourn.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.ServiceProcess;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the server does with requests and failures that never reach a route. */
class HardeningTest {
    private final Api api = TestService.shared().api();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /v1/jobs?label={a} HTTP/1.1",
                "GET /v1/%zz HTTP/1.1",
                "GET /v1/a%2Fb HTTP/1.1",
                "TRACE /v1/jobs HTTP/1.1",
                "GET /error HTTP/1.1"
            })
    void tomcatsOwnRefusalsAreProblemDetails(String line) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(api.base()).getPort())) {
            socket.getOutputStream()
                    .write((line + "\r\nHost: localhost\r\nAccept: text/html\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 4")
                    .contains("application/problem+json", "\"detail\"");
        }
    }

    @Test
    void aKeyIsTheSameWithAndWithoutQuotes() {
        String key = UUID.randomUUID().toString();
        assertThat(api.with("Idempotency-Key", '"' + key + '"')
                        .post("/v1/models", Models.TAXICAB)
                        .id())
                .isEqualTo(api.with("Idempotency-Key", key)
                        .post("/v1/models", Models.TAXICAB)
                        .id());
    }

    @Test
    void aLongFileNameIsTakenOrBlamedItself() {
        assertThat(api.upload(Map.of("é".repeat(250) + ".yaml", Models.TAXICAB)).status())
                .isEqualTo(201);
        assertThat(api.upload(Map.of("a".repeat(9000) + ".yaml", Models.TAXICAB))
                        .text())
                .contains("shorter name");
    }

    @Test
    void aBackgroundLoopOutlivesAnErrorAndAThreadThatDoesNotFailsLiveness() throws IOException, InterruptedException {
        AtomicInteger starts = new AtomicInteger();
        Runnable failing = () -> {
            if (starts.incrementAndGet() != 2) {
                throw new OutOfMemoryError("Only a test");
            }
        };
        Background.restarting(failing).run();
        assertThat(starts).hasValue(2);

        int port = ServiceProcess.freePort();
        try (TestService service = TestService.start("--management.server.port=" + port)) {
            assertThat(service.context().getEnvironment().getProperty("management.server.address"))
                    .as("with no login")
                    .isEqualTo("127.0.0.1");
            assertThat(Api.at(port).get("/actuator/health/liveness").status()).isEqualTo(200);
            Thread doomed = new Thread(failing);
            doomed.start();
            doomed.join();
            assertThat(Api.at(port).get("/actuator/health/liveness").status()).isEqualTo(503);
        }
    }

    @Test
    void aNodeThatCanTakeNoMoreConnectionsEnds() {
        List<Integer> statuses = new ArrayList<>();
        Thread.UncaughtExceptionHandler handler = Background.onDeath(event -> {}, statuses::add);

        handler.uncaughtException(new Thread(() -> {}, "another"), new OutOfMemoryError("Only a test"));
        assertThat(statuses).isEmpty();
        assertThat(api.get("/v1/me").json().get("tenant").asString()).isEqualTo("default");
        for (String part : List.of("Acceptor", "Poller")) {
            Thread tomcats = Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith("http")
                            && thread.getName().contains(part))
                    .findFirst()
                    .orElseThrow();
            handler.uncaughtException(tomcats, new OutOfMemoryError("Only a test"));
        }
        assertThat(statuses).containsExactly(3, 3);
    }
}
