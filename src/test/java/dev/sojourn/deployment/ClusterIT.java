package dev.sojourn.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Commands;
import dev.sojourn.testing.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** The chart on a real Kubernetes API server, and the alerts under Prometheus's own tester. No node runs the pods. */
@org.junit.jupiter.api.Tag("slow")
class ClusterIT {
    private static final String RESTRICTED = """
            {apiVersion: apiserver.config.k8s.io/v1, kind: AdmissionConfiguration, plugins: [{name: PodSecurity, configuration:
              {apiVersion: pod-security.admission.config.k8s.io/v1, kind: PodSecurityConfiguration,
               defaults: {enforce: restricted, warn: restricted}}}]}""";

    @TempDir
    Path folder;

    private final List<Process> servers = new ArrayList<>();
    private final String token = UUID.randomUUID().toString();
    private String address;

    @AfterEach
    void stop() {
        servers.forEach(server -> server.destroyForcibly().onExit().join());
    }

    @Test
    void eachAlertFiresOnItsFault() throws IOException {
        Commands.assumeInstalled("promtool");
        assertThat(Commands.run(Map.of(), "promtool", "test", "rules", "monitoring/alerts-test.yaml"))
                .contains("SUCCESS");
    }

    @Test
    void theChartInstallsAndUpgradesUnderTheRestrictedProfile() throws IOException, GeneralSecurityException {
        Commands.assumeInstalled("etcd", "kube-apiserver", "helm");
        startCluster();
        assertThat(helm("install", "test", "helm/sojourn"))
                .contains("STATUS: deployed")
                .doesNotContain("PodSecurity");
        // These three need operators, whose resources a bare API server does not know.
        assertThat(helm(
                        "upgrade",
                        "test",
                        "helm/sojourn",
                        "--values",
                        file("values.yaml", ChartTest.EVERYTHING),
                        "--set",
                        "worker.autoscaling.enabled=false,monitoring.serviceMonitor=false,monitoring.alerts=false"))
                .contains("REVISION: 2")
                .doesNotContain("PodSecurity");
        assertThat(
                        helm(
                                "upgrade",
                                "test",
                                "helm/sojourn",
                                "--set",
                                "access.keysSecret=null,access.open=true,image.tag=7,settings.SPRING_DATASOURCE_URL=jdbc:postgresql:x"))
                .contains("REVISION: 3", "There is no login");

        Path lax = folder.resolve("lax");
        FileSystemUtils.copyRecursively(Path.of("helm", "sojourn"), lax);
        Path pods = lax.resolve("templates/deployments.yaml");
        Files.writeString(pods, Files.readString(pods).replace("runAsNonRoot: true", ""));
        assertThat(helm("install", "lax", lax.toString()))
                .as("the profile is in force")
                .contains("PodSecurity");
    }

    private void startCluster() throws IOException, GeneralSecurityException {
        String store = "http://127.0.0.1:" + ServiceProcess.freePort();
        start(
                "etcd",
                "--data-dir=" + folder.resolve("store"),
                "--listen-client-urls=" + store,
                "--advertise-client-urls=" + store,
                "--listen-peer-urls=http://127.0.0.1:" + ServiceProcess.freePort());
        String key = file(
                "key.pem",
                "-----BEGIN PRIVATE KEY-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(KeyPairGenerator.getInstance("RSA")
                                        .generateKeyPair()
                                        .getPrivate()
                                        .getEncoded())
                        + "\n-----END PRIVATE KEY-----\n");
        int port = ServiceProcess.freePort();
        address = "https://127.0.0.1:" + port;
        start(
                "kube-apiserver",
                "--etcd-servers=" + store,
                "--bind-address=127.0.0.1",
                "--advertise-address=127.0.0.1",
                "--endpoint-reconciler-type=none",
                "--secure-port=" + port,
                "--cert-dir=" + folder,
                "--service-cluster-ip-range=10.0.0.0/24",
                "--service-account-issuer=" + address,
                "--service-account-key-file=" + key,
                "--service-account-signing-key-file=" + key,
                "--token-auth-file=" + file("tokens.csv", token + ",admin,1,system:masters"),
                "--admission-control-config-file=" + file("admission.yaml", "# YAML\n" + RESTRICTED));
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> Commands.run(
                        Map.of(),
                        "curl",
                        "--fail",
                        "--silent",
                        "--noproxy",
                        "*",
                        "--cacert",
                        folder.resolve("apiserver.crt").toString(),
                        "--header",
                        "Authorization: Bearer " + token,
                        address + "/api/v1/namespaces/default"));
    }

    private void start(String... command) throws IOException {
        servers.add(new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve(command[0] + ".log").toFile())
                .start());
    }

    /** It reads no configuration of the user's, so it can reach no other cluster. */
    private String helm(String... arguments) throws IOException {
        return Commands.run(
                Map.of(
                        "KUBECONFIG",
                        file("kubeconfig", ""),
                        "HELM_KUBEAPISERVER",
                        address,
                        "HELM_KUBETOKEN",
                        token,
                        "HELM_KUBECAFILE",
                        folder.resolve("apiserver.crt").toString(),
                        "HELM_NAMESPACE",
                        "default",
                        "HOME",
                        folder.toString()),
                Stream.concat(Stream.of("helm"), Stream.of(arguments)).toArray(String[]::new));
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
