package dev.sojourn.service.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestDatabase;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jgroups.JChannel;
import org.jgroups.stack.IpAddress;
import org.jgroups.util.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.NestedExceptionUtils;

/** One worker's end of the cluster. */
@org.junit.jupiter.api.Tag("slow")
class ClusterTest {
    private static final String ON = "--sojourn.cluster.enabled=true";
    private static final String ANY_PORT = "--sojourn.cluster.port=0";

    @Test
    void byDefaultThereIsNoChannelAndSeveralWorkersAreRefused() {
        TestService service = TestService.shared();
        Api api = service.api();
        String model = Models.inventory(4, 14);

        assertThat(service.context().getBeanFactory().containsSingleton("channel"))
                .isFalse();
        assertThat(api.post("/v1/jobs", "{workers: 2, model: " + model + "}").text())
                .contains("/workers", "sojourn.cluster.enabled=true");
        assertThat(api.post("/v1/jobs", "{workers: auto, model: " + Models.inventory(999, 1000) + "}")
                        .text())
                .contains("needs 16 workers");
        assertThat(api.finish(api.submit(model, "workers: auto"))
                        .at("/result/details/workers")
                        .asInt())
                .isOne();
    }

    @Test
    void aWorkerDeserialisesNoClassAndNeverWaitsForASilentPeer() throws Exception {
        try (TestService service = TestService.start(ON, ANY_PORT, "--sojourn.worker.heartbeat=1m");
                ServerSocket frozen = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Transport transport = (Transport)
                    service.context().getBean(JChannel.class).getProtocolStack().getTransport();
            byte[] serialised = Util.objectToByteBuffer(new ArrayList<>(List.of(1)));

            assertThat(transport.getBindAddress().isLoopbackAddress()).isTrue();
            assertThat(transport.getDiagnosticsHandler().isRunning()).isFalse();
            assertThatThrownBy(() -> Util.objectFromByteBuffer(serialised)).hasMessageContaining("REJECTED");
            assertTimeoutPreemptively(
                    Duration.ofSeconds(30),
                    () -> transport.send(
                            new IpAddress(frozen.getInetAddress(), frozen.getLocalPort()), new byte[1], 0, 1));
            frozen.setSoTimeout(30_000);
            frozen.accept().close();
        }
    }

    @Test
    void settingsThatWouldNotWorkOrWouldLetStrangersInStopTheStart(@TempDir Path folder) throws IOException {
        ClusterCredentials.Pem own = ClusterCredentials.generate();
        TestDatabase database = TestDatabase.create();
        Function<String[], String> refusal =
                settings -> NestedExceptionUtils.getMostSpecificCause(catchThrowable(() -> TestService.on(
                                database,
                                Stream.concat(
                                                Stream.of(ON, ANY_PORT, "--logging.level.org.springframework.boot=off"),
                                                Stream.of(settings))
                                        .toArray(String[]::new))))
                        .getMessage();

        assertThat(refusal.apply(new String[] {"--sojourn.cluster.address=0.0.0.0"}))
                .contains("'0.0.0.0'", "not one address");
        assertThat(refusal.apply(new String[] {"--sojourn.cluster.ssl-bundle=mine"}))
                .contains("'mine'", "no such bundle");
        assertThat(refusal.apply(new String[] {
                    "--sojourn.cluster.ssl-bundle=mine",
                    "--spring.ssl.bundle.pem.mine.keystore.certificate="
                            + Files.writeString(folder.resolve("crt"), own.certificate()),
                    "--spring.ssl.bundle.pem.mine.keystore.private-key="
                            + Files.writeString(folder.resolve("key"), own.privateKey())
                }))
                .contains("truststore");
    }
}
