package dev.sojourn.service.cluster;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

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
import java.util.Optional;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.ssl.JksSslBundleProperties;
import org.springframework.boot.autoconfigure.ssl.PemSslBundleProperties;
import org.springframework.boot.autoconfigure.ssl.PropertiesSslBundle;
import org.springframework.boot.autoconfigure.ssl.SslProperties;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The key by which a worker proves itself to its peers, and the certificates that it accepts of them. */
@Component
public class ClusterCredentials {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterCredentials.class);
    private static final Duration VALIDITY = Duration.ofDays(100 * 365);

    private final JdbcClient jdbc;
    private final SslProperties bundles;
    private final DefaultSslBundleRegistry registry;
    private final String bundleName;
    private volatile @Nullable Certificates present;
    private volatile Optional<String> fault = Optional.empty();

    /** A self-signed certificate and its key, as PEM. */
    public record Pem(String certificate, String privateKey) {
        /** Presents the certificate, and trusts no other. */
        public SslBundle bundle() {
            PemSslStoreDetails trusted = PemSslStoreDetails.forCertificate(certificate);
            return SslBundle.of(new PemSslStoreBundle(trusted.withPrivateKey(privateKey), trusted));
        }
    }

    ClusterCredentials(JdbcClient jdbc, SslProperties bundles, DefaultSslBundleRegistry registry, Settings settings) {
        this.registry = registry;
        this.jdbc = jdbc;
        this.bundles = bundles;
        this.bundleName = settings.cluster().sslBundle();
    }

    SSLContext context() throws GeneralSecurityException {
        present = Certificates.of(bundleName.isEmpty() ? shared().bundle() : supplied());
        if (!bundleName.isEmpty()) {
            registry.addBundleUpdateHandler(bundleName, renewed -> present = Certificates.of(renewed));
        }
        return Handshakes.context(() -> requireNonNull(present));
    }

    /** Reads the operator's files again. If they cannot be read, as while they are being replaced, the earlier ones stay in use. */
    public void renew() {
        try {
            if (!bundleName.isEmpty()) {
                adopt(supplied());
            }
        } catch (RuntimeException e) {
            LOG.warn(
                    "The cluster's certificates could not be read again: {}",
                    NestedExceptionUtils.getMostSpecificCause(e).toString());
        }
        Optional<String> found = requireNonNull(present).fault();
        if (found.isPresent() && !found.equals(fault)) {
            LOG.error(
                    "Other workers will refuse this one's certificate: {}. It must be valid now, signed by the trusted authority, and allow both clientAuth and serverAuth.",
                    found.get());
        }
        fault = found;
    }

    /** The bundle goes through Spring Boot's registry, whose own health check would otherwise watch the old one expire. */
    private void adopt(SslBundle bundle) {
        if (!Certificates.of(bundle).isSameAs(requireNonNull(present))) {
            registry.updateBundle(bundleName, bundle);
            LOG.info(
                    "Loaded the cluster's renewed certificates, valid until {}",
                    requireNonNull(present).expiry());
        }
    }

    Optional<String> fault() {
        return fault;
    }

    /** Not a number on a node that is in no cluster. */
    public double secondsLeft() {
        Certificates own = present;
        return own == null
                ? Double.NaN
                : (double) Duration.between(Instant.now(), own.expiry()).toSeconds();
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
        PemSslBundleProperties pem = bundles.getBundle().getPem().get(bundleName);
        JksSslBundleProperties jks = bundles.getBundle().getJks().get(bundleName);
        if (pem == null && jks == null) {
            throw new StartupRefusal(
                    "sojourn.cluster.ssl-bundle is " + quote(bundleName) + ", and there is no such bundle.",
                    "Define it under spring.ssl.bundle, or leave the setting out to let the service make credentials.");
        }
        SslBundle bundle = pem != null ? PropertiesSslBundle.get(pem) : PropertiesSslBundle.get(requireNonNull(jks));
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
