package dev.sojourn.service.security;

import static dev.sojourn.input.Text.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.service.Settings;
import dev.sojourn.service.StartupRefusal;
import dev.sojourn.service.web.Idempotency;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.JwtAudienceValidator;
import org.springframework.security.oauth2.jwt.JwtClaimNames;
import org.springframework.security.oauth2.jwt.JwtClaimValidator;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtDecoderInitializationException;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.JwtIssuerValidator;
import org.springframework.security.oauth2.jwt.JwtTypeValidator;
import org.springframework.security.oauth2.jwt.JwtValidators;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.SupplierJwtDecoder;
import org.springframework.security.oauth2.server.resource.InvalidBearerTokenException;
import org.springframework.web.client.RestOperations;

/** Finds the tenant of a bearer token: an API key, known only by its hash, or an access token from the issuer. */
final class Credentials implements AuthenticationManager {
    private static final Logger LOG = LoggerFactory.getLogger(Credentials.class);
    private static final long BETWEEN_WARNINGS_NANOS = 10_000_000_000L;
    private static final Pattern KEY = Pattern.compile("([\\w.@-]{1,200}):(\\p{XDigit}{64})");

    private final Map<String, String> tenantByHash = new HashMap<>();
    private final AtomicLong loggedAt = new AtomicLong(System.nanoTime() - 2 * BETWEEN_WARNINGS_NANOS);
    private final Settings.Oidc oidc;
    private final @Nullable JwtDecoder decoder;

    Credentials(Settings.Security settings) {
        for (String entry : settings.keys()) {
            Matcher key = KEY.matcher(entry.strip());
            if (!key.matches() || tenantByHash.put(key.group(2).toLowerCase(Locale.ROOT), key.group(1)) != null) {
                // The entry may be a key in the clear, so it is not shown.
                throw new StartupRefusal(
                        "Entry " + (settings.keys().indexOf(entry) + 1)
                                + " of sojourn.security.keys is not tenant:sha256, or shares its hash with another.",
                        "Hash each key with: echo -n \"$KEY\" | sha256sum");
            }
        }
        oidc = settings.oidc();
        // The issuer is first asked when a token comes, so the service can start while it is away.
        RestOperations issuer = IssuerCalls.client();
        decoder = oidc.issuer().isEmpty()
                ? null
                : new SupplierJwtDecoder(() -> {
                    NimbusJwtDecoder nimbus = NimbusJwtDecoder.withIssuerLocation(oidc.issuer())
                            .restOperations(issuer)
                            .validateType(false)
                            .build();
                    JwtTypeValidator types = new JwtTypeValidator("JWT", "at+jwt", "application/at+jwt");
                    types.setAllowEmpty(true);
                    nimbus.setJwtValidator(JwtValidators.createDefaultWithValidators(
                            types,
                            new JwtClaimValidator<Instant>(JwtClaimNames.EXP, Objects::nonNull),
                            new JwtIssuerValidator(oidc.issuer()),
                            new JwtAudienceValidator(oidc.audience())));
                    return nimbus;
                });
    }

    /** Only hashes are compared, so the time taken tells nothing of a key. */
    @Override
    public Authentication authenticate(Authentication bearer) {
        String token = String.valueOf(bearer.getCredentials());
        String tenant = tenantByHash.get(HexFormat.of().formatHex(Idempotency.sha256(List.of(token.getBytes(UTF_8)))));
        return UsernamePasswordAuthenticationToken.authenticated(
                tenant != null ? tenant : tenantOf(token), null, List.of());
    }

    private String tenantOf(String token) {
        if (decoder == null || !token.contains(".")) {
            throw new InvalidBearerTokenException("The key is not known.");
        }
        try {
            if (decoder.decode(token).getClaims().get(oidc.tenantClaim()) instanceof String tenant
                    && tenant.matches("\\P{Cc}{1,255}")) {
                return tenant;
            }
            throw new InvalidBearerTokenException(
                    "The token has no claim " + quote(oidc.tenantClaim()) + " to name its tenant.");
        } catch (BadJwtException e) {
            throw new InvalidBearerTokenException(
                    "The token is expired or has no expiry, or is not one of the issuer's for this service.", e);
        } catch (JwtException | JwtDecoderInitializationException e) {
            long logged = loggedAt.get();
            if (System.nanoTime() - logged > BETWEEN_WARNINGS_NANOS
                    && loggedAt.compareAndSet(logged, System.nanoTime())) {
                LOG.warn(
                        "The issuer {} failed: {}",
                        oidc.issuer(),
                        NestedExceptionUtils.getMostSpecificCause(e).toString());
            }
            throw new AuthenticationServiceException("The token's issuer is out of reach.", e);
        }
    }
}
