package dev.sojourn.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.sojourn.input.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** A stand-in for an OpenID Connect issuer, on loopback. */
public final class Issuer implements AutoCloseable {

    public final AtomicInteger fetches = new AtomicInteger();
    public final RSAKey signing = new RSAKeyGenerator(2048).keyID("one").generate();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    public final String url = "http://127.0.0.1:" + server.getAddress().getPort();

    public Issuer() throws IOException, JOSEException {
        server.createContext("/", exchange -> {
            fetches.incrementAndGet();
            byte[] body = (exchange.getRequestURI().getPath().equals("/keys")
                            ? new JWKSet(signing).toString()
                            : Json.write(Map.of("issuer", url, "jwks_uri", url + "/keys")))
                    .getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
    }

    public JWTClaimsSet.Builder claims(String subject, String audience, int secondsLeft) {
        return new JWTClaimsSet.Builder()
                .issuer(url)
                .subject(subject)
                .audience(audience)
                .expirationTime(Date.from(Instant.now().plusSeconds(secondsLeft)));
    }

    public String token(String subject, int secondsLeft) throws JOSEException {
        return token(
                signing,
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID("one"),
                claims(subject, "sojourn", secondsLeft));
    }

    public static String token(RSAKey key, JWSHeader.Builder header, JWTClaimsSet.Builder claims) throws JOSEException {
        SignedJWT token = new SignedJWT(header.build(), claims.build());
        token.sign(new RSASSASigner(key));
        return token.serialize();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
