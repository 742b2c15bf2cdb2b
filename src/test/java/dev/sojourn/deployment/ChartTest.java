package dev.sojourn.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.marcnuri.helm.Helm;
import dev.sojourn.input.Json;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.ssl.DefaultJavaSSLFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.JsonNode;

class ChartTest {
    private static final Path CHART = Path.of("helm", "sojourn").toAbsolutePath();
    static final String EVERYTHING = """
            {ingress: {enabled: true, className: edge, tlsSecret: tls, annotations: {a/b: c}}, access: {oidc: {issuer: "https://id.example.com"}},
             worker: {autoscaling: {enabled: true}, tolerations: [{key: batch, operator: Exists}]}, database: {sslMode: verify-full, caSecret: {name: authority, key: root.pem}}, image: {tag: 20261223}, cluster: {enabled: true, port: 7900, tlsSecret: peers},
             settings: {SOJOURN_RETENTION: 30d, SOJOURN_LIMITS_STATES: 1000000, SPRING_DATASOURCE_USERNAME: other},

             networkPolicy: {apiFrom: [{podSelector: {}}]}, monitoring: {serviceMonitor: true, alerts: true, dashboard: true, labels: {release: p}}}""";

    @TempDir
    Path folder;

    private List<JsonNode> render(String values) throws IOException {
        String manifests = new Helm(CHART)
                .template()
                .withName("test")
                .withKubeVersion("1.21.0")
                .withValuesFile(Files.writeString(folder.resolve("values.yaml"), values))
                .call();
        return Stream.of(manifests.split("(?m)^---$", -1))
                .filter(document -> document.contains("kind:"))
                .map(Requests::tree)
                .toList();
    }

    @Test
    void theChartLints() {
        var result = new Helm(CHART).lint().strict().call();
        assertThat(result.isFailed()).as(result.getMessages().toString()).isFalse();
    }

    static Stream<Arguments> valueSets() {
        return Stream.of(
                Arguments.of("{}", 7),
                Arguments.of(EVERYTHING, 14),
                Arguments.of(
                        "{access: {keysSecret: null, open: true}, networkPolicy: {enabled: false}, podDisruptionBudget: {enabled: false}}",
                        3));
    }

    @ParameterizedTest
    @MethodSource("valueSets")
    void everyManifestParsesStrictly(String values, int count) throws IOException {
        assertThat(render(values)).hasSize(count).allSatisfy(manifest -> {
            Object parsed = new KubernetesSerialization().unmarshal(manifest.toString());
            assertThat(parsed instanceof GenericKubernetesResource)
                    .isEqualTo(manifest.get("apiVersion").asString().matches("(keda|monitoring).*"));
            if (!(parsed instanceof GenericKubernetesResource)) {
                assertThat(unknownFields(parsed)).isEmpty();
            }
        });
    }

    @Test
    void aMisspeltFieldWouldBeNoticed() throws IOException {
        String deployment = only(render("{}"), "Deployment").toString();
        assertThat(unknownFields(
                        new KubernetesSerialization().unmarshal(deployment.replace("runAsNonRoot", "runAsNoRoot"))))
                .containsExactly("runAsNoRoot");
    }

    /** The client keeps the fields that it does not know in a map on each object. */
    private static List<String> unknownFields(Object value) {
        List<String> unknown = new ArrayList<>();
        if (value instanceof Collection<?> items) {
            items.forEach(item -> unknown.addAll(unknownFields(item)));
        } else if (value instanceof KubernetesResource) {
            ReflectionUtils.doWithFields(
                    value.getClass(),
                    field -> {
                        field.setAccessible(true);
                        if (field.getName().equals("additionalProperties")
                                && field.get(value) instanceof Map<?, ?> extra) {
                            extra.keySet().forEach(name -> unknown.add(name.toString()));
                        } else {
                            unknown.addAll(unknownFields(field.get(value)));
                        }
                    },
                    field -> !Modifier.isStatic(field.getModifiers()));
        }
        return unknown;
    }

    private static JsonNode only(List<JsonNode> manifests, String kind) {
        return manifests.stream()
                .filter(manifest -> manifest.get("kind").asString().equals(kind))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void settingsReplaceTheChartsOwnAndTheDatabasesAuthorityIsMounted() throws IOException {
        JsonNode pod = only(render(EVERYTHING), "Deployment").at("/spec/template/spec");
        JsonNode container = pod.at("/containers/0");
        Map<String, String> variables = container
                .get("env")
                .valueStream()
                .collect(Collectors.toMap(
                        entry -> entry.get("name").asString(),
                        entry -> entry.path("value").asString("")));
        assertThat(variables)
                .containsEntry("SOJOURN_LIMITS_STATES", "1000000")
                .containsEntry("SPRING_DATASOURCE_USERNAME", "other");
        assertThat(container.get("image").asString()).isEqualTo("sojourn:20261223");
        assertThat(variables.get("SPRING_DATASOURCE_URL"))
                .endsWith("sslrootcert="
                        + container.at("/volumeMounts/1/mountPath").asString() + "/"
                        + pod.at("/volumes/1/secret/items/0/path").asString());
        assertThat(render("{database: {sslMode: verify-ca}}").toString())
                .contains("sslfactory=" + DefaultJavaSSLFactory.class.getName());
    }

    @Test
    void theClustersPortIsOpenBetweenWorkersAloneAndOnlyIfAskedFor() throws IOException {
        Map<String, JsonNode> named = render(EVERYTHING).stream()
                .collect(Collectors.toMap(
                        manifest -> manifest.get("kind").asString() + " "
                                + manifest.at("/metadata/name").asString(),
                        manifest -> manifest.path("spec")));
        JsonNode policy = named.get("NetworkPolicy test-sojourn-worker");
        JsonNode pod = named.get("Deployment test-sojourn-worker").at("/template/spec");

        for (String peers : List.of("/ingress/1/from", "/egress/0/to")) {
            assertThat(policy.at(peers))
                    .singleElement()
                    .isEqualTo(Json.tree(Map.of("podSelector", policy.get("podSelector"))));
            assertThat(policy.at(peers.replaceFirst("\\w+$", "ports/0/port")).asInt())
                    .isEqualTo(7900);
        }
        assertThat(pod.at("/containers/0/env").toString())
                .contains(
                        "status.podIP",
                        "\"7900\"",
                        pod.at("/containers/0/volumeMounts/2/mountPath").asString() + "/tls.key");
        assertThat(pod.at("/volumes/2/secret/secretName").asString()).isEqualTo("peers");
        assertThat(named.get("Deployment test-sojourn-api").toString())
                .contains("SOJOURN_CLUSTER_ENABLED")
                .doesNotContain("7900", "peers");
        assertThat(named.get("NetworkPolicy test-sojourn-api").toString()).doesNotContain("7900");
        assertThat(render("{}").toString()).doesNotContain("7800", "CLUSTER");
    }

    @Test
    void aClusterWithoutDisruptionBudgetsIsRefused() {
        assertThatThrownBy(() ->
                        new Helm(CHART).template().withKubeVersion("1.20.15").call())
                .hasMessageContaining("kubeVersion");
    }

    @Test
    void valuesThatAreUnsafeOrMisspeltAreRefused() {
        assertThatThrownBy(() -> render("{access: {keysSecret: {name: ''}}}")).hasMessageContaining("needs a login");
        assertThatThrownBy(() -> render("{worker: {replica: 3}}")).hasMessageContaining("replica");
    }

    @Test
    void theAutoscalerAsksForALargeJobsLastWorkerByMoreThanKubernetesIgnores() throws IOException {
        JsonNode trigger = only(render(EVERYTHING), "ScaledObject").at("/spec/triggers/0/metadata");
        String query = trigger.get("query").asString();
        JdbcClient jdbc = TestService.shared().database().jdbc();

        assertThat(jdbc.sql(query).query(Long.class).single()).isNotNegative();
        for (int workers : new int[] {2, 10, 11, 12, 40, 256}) {
            double asked =
                    jdbc.sql("WITH job (workers, fewest_workers, had_workers, status) AS (VALUES (?, 1, 0, 'queued')) "
                                            + query)
                                    .param(workers)
                                    .query(Double.class)
                                    .single()
                            / Double.parseDouble(trigger.get("targetQueryValue").asString());
            assertThat(asked / (workers - 1)).isGreaterThan(1.1);
            assertThat(asked).isBetween((double) workers, workers <= 10 ? workers : 1.11 * workers);
        }
    }

    @Test
    void behindATransactionPoolerNoStatementStaysPrepared() throws IOException {
        assertThat(render("{database: {transactionPooling: true}}").toString())
                .contains("sslmode=prefer&prepareThreshold=0");
        assertThat(render("{}").toString()).doesNotContain("prepareThreshold");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"helm/sojourn/files/alerts.yaml", "helm/sojourn/files/dashboard.json", "docs/operations.md"})
    void everyMetricThatIsNamedIsInALiveScrape(String file) throws IOException {
        Api api = TestService.shared().api();
        api.finish(api.submit(Models.TAXICAB, "seed: 0"));
        List<String> named = Pattern.compile("\\b(sojourn|http|jvm|hikaricp)_[a-z_]+")
                .matcher(Files.readString(Path.of(file)))
                .results()
                .map(found -> found.group())
                .toList();
        await().untilAsserted(() -> assertThat(
                        api.get("/actuator/prometheus").text().lines().map(line -> line.replaceFirst("[{ ].*", "")))
                .containsAll(named));
        assertThat(named).hasSizeGreaterThan(3);
    }
}
