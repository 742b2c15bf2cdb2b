package dev.sojourn.service.web;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.input.InvalidInputException;
import jakarta.servlet.http.HttpServletRequest;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A request's {@code Idempotency-Key}, with a digest of what was sent under it. */
@SuppressWarnings("ArrayRecordComponent")
public record Idempotency(@Nullable String key, byte @Nullable [] fingerprint) {
    public static final String HEADER = "Idempotency-Key";
    public static final Idempotency NONE = new Idempotency(null, null);

    public static Idempotency of(HttpServletRequest request, Supplier<List<byte[]>> content) {
        String key = request.getHeader(HEADER);
        if (key == null) {
            return NONE;
        } else if (!key.matches("[ -~]{1,255}")) {
            throw Refusal.badParameter(HEADER, key, "Use 1 to 255 ASCII characters, such as a UUID.");
        }
        // The header's standard puts a key in quotes, and many clients leave them out.
        String bare =
                key.matches("\".+\"") ? key.substring(1, key.length() - 1).replaceAll("\\\\([\"\\\\])", "$1") : key;
        return new Idempotency(bare, sha256(content.get()));
    }

    public static byte[] sha256(List<byte[]> parts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            parts.forEach(digest::update);
            return digest.digest();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    /** The id that this key made in a table before, or else the one that {@code create} makes now, in a transaction. */
    public UUID once(JdbcClient jdbc, String table, Tenant tenant, Supplier<UUID> create) {
        try {
            return earlier(jdbc, table, tenant).orElseGet(create);
        } catch (DuplicateKeyException raced) {
            return earlier(jdbc, table, tenant).orElseThrow(() -> raced);
        }
    }

    private Optional<UUID> earlier(JdbcClient jdbc, String table, Tenant tenant) {
        if (key == null) {
            return Optional.empty();
        }
        return jdbc.sql("SELECT id, fingerprint FROM " + table
                        + " WHERE tenant = ? AND idempotency_key IN (?, ?) ORDER BY position LIMIT 1")
                // The first release stored a key with its quotes.
                .params(tenant.name(), key, '"' + key.replaceAll("[\"\\\\]", "\\\\$0") + '"')
                .query((row, number) -> {
                    if (!Arrays.equals(row.getBytes("fingerprint"), fingerprint)) {
                        throw new InvalidInputException(
                                "",
                                "The " + HEADER + " " + quote(requireNonNull(key))
                                        + " was used for another request. Use a new key for a new request.");
                    }
                    return row.getObject("id", UUID.class);
                })
                .optional();
    }
}
