package dev.sojourn.service.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestDatabase;
import dev.sojourn.testing.TestService;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** Workers whose certificates an authority signs, and what happens when one of those will not do. */
@Tag("slow")
@ExtendWith(OutputCaptureExtension.class)
class CertificatesTest {

    private static final X500Name AUTHORITY = new X500Name("CN=Authority");
    private static final KeyPurposeId[] BOTH = {KeyPurposeId.id_kp_serverAuth, KeyPurposeId.id_kp_clientAuth};

    private final TestDatabase database = TestDatabase.create();
    private KeyPair authority;

    @TempDir
    Path folder;

    private static KeyPair keys() throws Exception {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        return generator.generateKeyPair();
    }

    private void write(String file, String type, byte[] encoded) throws IOException {
        Files.writeString(
                folder.resolve(file),
                "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                        .formatted(type, Base64.getMimeEncoder().encodeToString(encoded), type));
    }

    private void issue(String name, int days, KeyPurposeId... purposes) throws Exception {
        boolean isRoot = purposes.length == 0;
        KeyPair own = isRoot ? authority : keys();
        X509v3CertificateBuilder certificate = new JcaX509v3CertificateBuilder(
                AUTHORITY,
                BigInteger.valueOf(System.nanoTime()).abs(),
                Date.from(Instant.EPOCH),
                Date.from(Instant.now().plus(Duration.ofDays(days))),
                isRoot ? AUTHORITY : new X500Name("CN=" + name),
                own.getPublic());
        if (isRoot) {
            certificate.addExtension(Extension.basicConstraints, true, new BasicConstraints(true));
        } else {
            certificate.addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes));
        }
        write(name + ".key", "PRIVATE KEY", own.getPrivate().getEncoded());
        write(
                name + ".crt",
                "CERTIFICATE",
                certificate
                        .build(new JcaContentSignerBuilder("SHA256withECDSA").build(authority.getPrivate()))
                        .getEncoded());
    }

    private TestService worker(String name) {
        String bundle = "--spring.ssl.bundle.pem.own.";
        return TestService.on(
                database,
                "--sojourn.cluster.enabled=true",
                "--sojourn.cluster.port=0",
                "--sojourn.cluster.patience=1s",
                "--sojourn.worker.heartbeat=500ms",
                "--sojourn.cluster.ssl-bundle=own",
                bundle + "keystore.certificate=" + folder.resolve(name + ".crt"),
                bundle + "keystore.private-key=" + folder.resolve(name + ".key"),
                bundle + "truststore.certificate=" + folder.resolve("authority.crt"));
    }

    private static double gauge(TestService worker, String name) {
        return worker.context()
                .getBean(MeterRegistry.class)
                .get("sojourn.cluster." + name)
                .gauge()
                .value();
    }

    @Test
    void anExpiredCertificateIsReportedFailsNoJobAndIsReplacedWithoutARestart(CapturedOutput log) throws Exception {
        authority = keys();
        issue("authority", 99);
        issue("sound", 30, BOTH);
        issue("stale", -1, BOTH);
        try (TestService sound = worker("sound");
                TestService stale = worker("stale")) {
            String job = sound.api().submit(Models.inventory(4, 14), "workers: 2");
            await().during(Duration.ofSeconds(4))
                    .atMost(Duration.ofSeconds(60))
                    .untilAsserted(() -> assertThat(sound.api()
                                    .get("/v1/jobs/" + job)
                                    .json()
                                    .get("status")
                                    .asString())
                            .isEqualTo("queued"));
            assertThat(log.getAll())
                    .contains("Refused a worker's certificate, of 'CN=stale'", "will refuse this one's certificate");
            assertThat(stale.api().get("/actuator/health").status()).isEqualTo(503);
            assertThat(gauge(stale, "certificate.left")).isNegative();
            assertThat(gauge(stale, "workers.reached")).isLessThan(gauge(stale, "workers.live"));

            issue("stale", 30, KeyPurposeId.id_kp_serverAuth);
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> log.getAll().contains("does not permit use for TLS client"));

            issue("stale", 30, BOTH);
            assertThat(sound.api().finish(job).at("/result/details/workers").asInt())
                    .isEqualTo(2);
            await().atMost(Duration.ofSeconds(60))
                    .until(() -> stale.api().get("/actuator/health").status() == 200);
        }
    }
}
