package dev.sojourn.service.cluster;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.X509KeyManager;
import javax.net.ssl.X509TrustManager;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.core.NestedExceptionUtils;

/** What one reading of an SSL bundle presents and trusts. */
record Certificates(X509KeyManager keys, X509TrustManager trust, List<X509Certificate> chain) {

    static Certificates of(SslBundle bundle) {
        X509KeyManager keys = (X509KeyManager) bundle.getManagers().getKeyManagers()[0];
        List<X509Certificate> chain = Stream.of("EC", "RSA", "RSASSA-PSS", "EdDSA")
                .map(type -> keys.chooseServerAlias(type, null, null))
                .filter(Objects::nonNull)
                .findFirst()
                .map(alias -> List.of(keys.getCertificateChain(alias)))
                .orElseThrow(() -> new IllegalStateException("The keystore holds no certificate with its key."));
        return new Certificates(keys, (X509TrustManager) bundle.getManagers().getTrustManagers()[0], chain);
    }

    boolean isSameAs(Certificates other) {
        return chain.equals(other.chain)
                && Set.of(trust.getAcceptedIssuers()).equals(Set.of(other.trust.getAcceptedIssuers()));
    }

    Instant expiry() {
        return chain.stream()
                .map(certificate -> certificate.getNotAfter().toInstant())
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Why workers with the same trust store would refuse this one. Each both calls and answers, so it must pass as either. */
    Optional<String> fault() {
        try {
            X509Certificate[] own = chain.toArray(X509Certificate[]::new);
            trust.checkClientTrusted(own, "UNKNOWN");
            trust.checkServerTrusted(own, "UNKNOWN");
            return Optional.empty();
        } catch (CertificateException e) {
            return Optional.of(reason(e));
        }
    }

    static String reason(CertificateException refusal) {
        return String.valueOf(NestedExceptionUtils.getMostSpecificCause(refusal).getMessage())
                .replaceAll("\\p{Cntrl}", " ");
    }
}
