package dev.sojourn.service.security;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import dev.sojourn.service.Settings;
import dev.sojourn.service.StartupRefusal;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Issuer;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;

class AccessTest {
    private static Issuer issuer;
    private static TestService service;

    @BeforeAll
    static void start() throws IOException, JOSEException {
        issuer = new Issuer();
        service = TestService.start(TestService.keys("ann", "bob"), "--sojourn.security.oidc.issuer=" + issuer.url);
    }

    @AfterAll
    static void stop() {
        service.close();
        issuer.close();
    }

    @Test
    void noRouteServesWithoutAKeyOrServesAnotherTenantsData() {
        Api ann = service.as("ann");
        String model = ann.post("/v1/models", Models.TAXICAB).id();
        String job = ann.submit(Models.inventory(1, 1), "seed: 0");
        ann.finish(job);
        ann.send("PUT", "/v1/policies/of-ann", "application/yaml", ("jobId: " + job).getBytes(UTF_8));
        Map<String, String> ids = Map.of(
                "policies",
                "of-ann",
                "models",
                model,
                "jobs",
                job,
                "experiments",
                ann.post("/v1/experiments", "{job: {model: " + Models.TAXICAB + "}, grid: {seed: [1]}}")
                        .id());
        List<String> walked = new ArrayList<>();
        service.api()
                .get("/v3/api-docs")
                .json()
                .get("paths")
                .forEachEntry((path, item) -> item.forEachEntry((verb, operation) -> {
                    String method = verb.toUpperCase(Locale.ROOT);
                    boolean namesOne = path.contains("{");
                    String route = namesOne
                            ? path.replaceFirst("\\{(id|name)}", ids.get(path.split("/", -1)[2]))
                                    .replace("{version}", "1")
                                    .replace("{other}", job)
                            : path;
                    byte[] body = operation
                            .at("/requestBody/content/application~1json/examples")
                            .valueStream()
                            .findFirst()
                            .map(example -> example.get("value").toString())
                            .filter(example -> !method.equals("PUT"))
                            .orElse(method.equals("PUT") ? "{\"version\": 1}" : "")
                            .getBytes(UTF_8);
                    assertThat(service.api()
                                    .send(method, route, "application/json", body)
                                    .status())
                            .as(method + path)
                            .isEqualTo(401);
                    assertThat(service.as("eve")
                                    .send(method, route, "application/json", body)
                                    .status())
                            .as(method + path)
                            .isEqualTo(401);
                    Api.Reply reply = service.as("bob").send(method, route, "application/json", body);
                    if (namesOne) {
                        assertThat(reply.status()).as(method + path).isEqualTo(404);
                    } else {
                        assertThat(reply.status()).as(method + path).isBetween(200, 202);
                        assertThat(reply.text()).doesNotContain(ids.values());
                    }
                    walked.add(operation.get("operationId").asString());
                }));
        assertThat(walked).contains("downloadPolicy", "watchJob", "deleteModel", "cancelExperiment");
        ids.forEach((kind, id) ->
                assertThat(ann.get("/v1/" + kind + "/" + id).status()).isEqualTo(200));
        for (String fields : List.of(
                "modelId: " + model,
                "model: " + Models.inventory(1, 1) + ", warmStart: {jobId: " + job + "}",
                "model: " + Models.inventory(1, 1) + ", task: evaluate, policy: {jobId: " + job + "}")) {
            assertThat(service.as("bob").post("/v1/jobs", "{" + fields + "}").text())
                    .contains("There is no ");
            assertThat(ann.post("/v1/jobs", "{" + fields + "}").status()).isEqualTo(202);
        }
    }

    @Test
    void anIdempotencyKeyBelongsToItsTenant() {
        Function<String, String> create = tenant -> service.as(tenant)
                .with("Idempotency-Key", "same")
                .post("/v1/models", Models.TAXICAB)
                .id();
        assertThat(create.apply("ann")).isEqualTo(create.apply("ann")).isNotEqualTo(create.apply("bob"));
    }

    @Test
    void onlyHealthAndPagesAreOpen() {
        assertThat(Stream.of(
                                "/actuator/health",
                                "/swagger-ui/index.html",
                                "/",
                                "/actuator/prometheus",
                                "/actuator/info")
                        .map(path -> service.api().get(path).status()))
                .containsExactly(200, 200, 200, 401, 401);
    }

    @Test
    void aTokenCountsOnlyIfItIsFreshSignedAndMeantForThisService() throws JOSEException {
        String path = "/v1/models/"
                + service.as("ann").post("/v1/models", Models.TAXICAB).id();
        assertThat(bearing(issuer.signing, "ann", "sojourn", 60).get(path).status())
                .isEqualTo(200);
        assertThat(bearing(issuer.signing, "bob", "sojourn", 60).get(path).status())
                .isEqualTo(404);
        assertThat(bearing(issuer.signing, "ann", "other", 60).get(path).status())
                .isEqualTo(401);
        assertThat(bearing(issuer.signing, "ann", "sojourn", -600).get(path).status())
                .isEqualTo(401);
        assertThat(bearing(issuer.signing, null, "sojourn", 60).get(path).status())
                .isEqualTo(401);
        assertThat(bearing(new RSAKeyGenerator(2048).keyID("one").generate(), "ann", "sojourn", 60)
                        .get(path)
                        .status())
                .isEqualTo(401);
    }

    @Test
    void anAccessTokenMayBeTypedAsOneButMustExpire() throws JOSEException {
        JWSHeader.Builder typed =
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("one").type(new JOSEObjectType("at+jwt"));
        assertThat(bearing(issuer.signing, typed, issuer.claims("ann", "sojourn", 60))
                        .get("/v1/jobs")
                        .status())
                .isEqualTo(200);
        assertThat(bearing(
                                issuer.signing,
                                typed,
                                issuer.claims("ann", "sojourn", 60).expirationTime(null))
                        .get("/v1/jobs")
                        .status())
                .isEqualTo(401);
        assertThat(bearing(
                                issuer.signing,
                                typed.type(new JOSEObjectType("logout+jwt")),
                                issuer.claims("ann", "sojourn", 60))
                        .get("/v1/jobs")
                        .status())
                .isEqualTo(401);
    }

    @Test
    void unknownKeyIdsDoNotEachFetchTheKeys() throws JOSEException {
        int before = issuer.fetches.get();
        for (int i = 0; i < 30; i++) {
            assertThat(bearing(
                                    issuer.signing,
                                    new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("other" + i),
                                    issuer.claims("ann", "sojourn", 60))
                            .get("/v1/jobs")
                            .status())
                    .isEqualTo(401);
        }
        assertThat(issuer.fetches.get() - before).isLessThan(6);
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void whyAnIssuerFailsIsLogged(CapturedOutput log) {
        Credentials credentials = new Credentials(
                new Settings.Security(List.of(), new Settings.Oidc(issuer.url + "/other", "sojourn", "sub"), false));
        assertThatThrownBy(() -> credentials.authenticate(new BearerTokenAuthenticationToken("a.b.c")))
                .isInstanceOf(AuthenticationServiceException.class);
        assertThat(log.getAll()).contains("/other failed", "did not match");
    }

    private static Api bearing(RSAKey key, String subject, String audience, int secondsLeft) throws JOSEException {
        return bearing(
                key,
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("one"),
                issuer.claims(subject, audience, secondsLeft));
    }

    private static Api bearing(RSAKey key, JWSHeader.Builder header, JWTClaimsSet.Builder claims) throws JOSEException {
        return service.api().with("Authorization", "Bearer " + Issuer.token(key, header, claims));
    }

    @Test
    void anUnsafeConfigurationDoesNotStart() {
        Settings keyless = TestService.shared().context().getBean(Settings.class);
        assertThatThrownBy(() -> new SecurityConfiguration(
                        keyless, new MockEnvironment().withProperty("server.address", "0.0.0.0")))
                .isInstanceOf(StartupRefusal.class)
                .hasMessageContaining("no login");
        assertThatThrownBy(() -> new Credentials(new Settings.Security(
                        List.of("ann:in-the-clear"), keyless.security().oidc(), false)))
                .isInstanceOf(StartupRefusal.class)
                .hasMessageNotContaining("in-the-clear");
    }
}
