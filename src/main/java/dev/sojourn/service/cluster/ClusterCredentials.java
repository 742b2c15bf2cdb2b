package dev.sojourn.service.cluster;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.service.Settings;
import dev.sojourn.service.StartupRefusal;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The key by which a worker proves itself to its peers, and the certificates that it accepts of them. */
@Component
public class ClusterCredentials {
    private static final Duration VALIDITY = Duration.ofDays(100 * 365);

    private final JdbcClient jdbc;
    private final SslBundles bundles;
    private final String bundleName;

    /** A self-signed certificate and its key, as PEM. */
    public record Pem(String certificate, String privateKey) {
        /** Presents the certificate, and trusts no other. */
        public SSLContext context() {
            PemSslStoreDetails trusted = PemSslStoreDetails.forCertificate(certificate);
            return SslBundle.of(new PemSslStoreBundle(trusted.withPrivateKey(privateKey), trusted))
                    .createSslContext();
        }
    }

    ClusterCredentials(JdbcClient jdbc, SslBundles bundles, Settings settings) {
        this.jdbc = jdbc;
        this.bundles = bundles;
        this.bundleName = settings.cluster().sslBundle();
    }

    SSLContext context() {
        return bundleName.isEmpty() ? shared().context() : supplied().createSslContext();
    }

    /** Of workers that start together, the first to write decides for all. */
    private Pem shared() {
        Pem made = generate();
        jdbc.sql("INSERT INTO cluster_credential (certificate, private_key) VALUES (?, ?) ON CONFLICT DO NOTHING")
                .params(made.certificate(), made.privateKey())
                .update();
        return jdbc.sql("SELECT certificate, private_key FROM cluster_credential")
                .query((row, number) -> new Pem(row.getString(1), row.getString(2)))
                .single();
    }

    /** Without a trust store of its own, a bundle would let in whoever has a certificate of a public authority. */
    private SslBundle supplied() {
        if (!bundles.getBundleNames().contains(bundleName)) {
            throw new StartupRefusal(
                    "sojourn.cluster.ssl-bundle is " + quote(bundleName) + ", and there is no such bundle.",
                    "Define it under spring.ssl.bundle, or leave the setting out to let the service make credentials.");
        }
        SslBundle bundle = bundles.getBundle(bundleName);
        if (bundle.getStores().getKeyStore() == null || bundle.getStores().getTrustStore() == null) {
            throw new StartupRefusal(
                    "The bundle " + quote(bundleName)
                            + " (sojourn.cluster.ssl-bundle) lacks a keystore or a truststore.",
                    "Give it the worker's certificate and key, and the authority that signs only your workers' certificates.");
        }
        return bundle;
    }

    /** The certificate is backdated, as the workers' clocks need not agree. */
    public static Pem generate() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256);
            KeyPair keys = generator.generateKeyPair();
            X500Name name = new X500Name("CN=Sojourn workers");
            byte[] certificate = new JcaX509v3CertificateBuilder(
                            name,
                            BigInteger.ONE,
                            Date.from(Instant.EPOCH),
                            Date.from(Instant.now().plus(VALIDITY)),
                            name,
                            keys.getPublic())
                    .build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()))
                    .getEncoded();
            return new Pem(
                    pem("CERTIFICATE", certificate),
                    pem("PRIVATE KEY", keys.getPrivate().getEncoded()));
        } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
            throw new IllegalStateException("This Java cannot make an elliptic-curve certificate", e);
        }
    }

    private static String pem(String type, byte[] encoded) {
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                .formatted(type, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(encoded), type);
    }
}
