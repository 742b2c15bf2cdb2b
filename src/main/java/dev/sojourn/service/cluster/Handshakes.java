package dev.sojourn.service.cluster;

import dev.sojourn.input.Text;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509KeyManager;
import javax.net.ssl.X509TrustManager;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes each handshake with the certificates of the moment, so that a listening socket outlives them. It logs those that it refuses. */
final class Handshakes implements X509KeyManager, X509TrustManager {

    private static final Logger LOG = LoggerFactory.getLogger(Handshakes.class);

    /** A refused worker tries again at every heartbeat. */
    private static final long BETWEEN_WARNINGS_NANOS = 30_000_000_000L;

    private final Supplier<Certificates> present;
    private final AtomicLong loggedAt = new AtomicLong(System.nanoTime() - 2 * BETWEEN_WARNINGS_NANOS);

    private Handshakes(Supplier<Certificates> present) {
        this.present = present;
    }

    static SSLContext context(Supplier<Certificates> present) throws GeneralSecurityException {
        Handshakes handshakes = new Handshakes(present);
        SSLContext context = SSLContext.getInstance("TLSv1.3");
        context.init(new KeyManager[] {handshakes}, new TrustManager[] {handshakes}, null);
        return context;
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        try {
            present.get().trust().checkClientTrusted(chain, type);
        } catch (CertificateException e) {
            throw logged(chain, e);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        try {
            present.get().trust().checkServerTrusted(chain, type);
        } catch (CertificateException e) {
            throw logged(chain, e);
        }
    }

    private CertificateException logged(X509Certificate[] chain, CertificateException refusal) {
        long last = loggedAt.get();
        if (System.nanoTime() - last > BETWEEN_WARNINGS_NANOS && loggedAt.compareAndSet(last, System.nanoTime())) {
            LOG.warn(
                    "Refused a worker's certificate, of {}: {}",
                    Text.quote(chain[0].getSubjectX500Principal().getName().replaceAll("\\p{Cntrl}", " ")),
                    Certificates.reason(refusal));
        }
        return refusal;
    }

    /** None is named, so that a worker of another authority still shows its certificate, and the log can say whose it is. */
    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return new X509Certificate[0];
    }

    @Override
    public String[] getClientAliases(String type, Principal[] issuers) {
        return present.get().keys().getClientAliases(type, issuers);
    }

    @Override
    public String chooseClientAlias(String[] types, Principal[] issuers, Socket socket) {
        return present.get().keys().chooseClientAlias(types, null, null);
    }

    @Override
    public String[] getServerAliases(String type, Principal[] issuers) {
        return present.get().keys().getServerAliases(type, issuers);
    }

    @Override
    public String chooseServerAlias(String type, Principal[] issuers, Socket socket) {
        return present.get().keys().chooseServerAlias(type, null, null);
    }

    @Override
    public X509Certificate[] getCertificateChain(String alias) {
        return present.get().keys().getCertificateChain(alias);
    }

    @Override
    public PrivateKey getPrivateKey(String alias) {
        return present.get().keys().getPrivateKey(alias);
    }
}
