package dev.sojourn.service.web;

import dev.sojourn.input.Text;
import dev.sojourn.service.Settings;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What one tenant may keep stored, and waiting. */
@Component
public class Quotas {
    /** A sum that is slow to take is reused, so that taking it never fills more than a twentieth of the time. */
    private static final long SLOW_NANOS = 20_000_000;

    private final JdbcClient jdbc;
    private final Settings.TenantLimits limits;
    private final Map<Tenant, Measured> recent = new ConcurrentHashMap<>();

    private record Measured(long bytes, long goodUntil) {}

    Quotas(JdbcClient jdbc, Settings settings) {
        this.jdbc = jdbc;
        this.limits = settings.quotas();
    }

    /** Refuses anything new from a tenant whose store is full. Jobs that were accepted still store their results. */
    public void checkStorage(Tenant tenant, long adding) {
        long stored = stored(tenant);
        if (stored + adding > limits.storedBytes().toBytes()) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "You have " + Text.count(stored) + " bytes stored and ask for " + Text.count(adding)
                            + " more, and a tenant may have "
                            + Text.count(limits.storedBytes().toBytes())
                            + " (sojourn.quotas.stored-bytes). Delete jobs or models that you no longer need.");
        }
    }

    private long stored(Tenant tenant) {
        long began = System.nanoTime();
        recent.values().removeIf(measured -> measured.goodUntil() - began < 0);
        Measured known = recent.get(tenant);
        if (known != null) {
            return known.bytes();
        }
        long bytes =
                jdbc.sql("""
                SELECT (SELECT coalesce(sum(bytes), 0) FROM job WHERE tenant = :tenant)
                     + (SELECT coalesce(sum(bytes), 0) FROM model WHERE tenant = :tenant)""").param("tenant", tenant.name()).query(Long.class).single();
        long took = System.nanoTime() - began;
        if (took > SLOW_NANOS && bytes < limits.storedBytes().toBytes() / 2 && bytes > 10_000_000) {
            recent.put(tenant, new Measured(bytes, began + 20 * took));
        }
        return bytes;
    }

    /** Must run in the transaction that has added the jobs. The lock makes a tenant's submissions count each other. */
    public void checkQueue(Tenant tenant) {
        jdbc.sql("SELECT pg_advisory_xact_lock(hashtextextended(?, 0))")
                .param(tenant.name())
                .query()
                .singleRow();
        long queued = jdbc.sql("SELECT count(*) FROM job WHERE tenant = ? AND status = 'queued'")
                .param(tenant.name())
                .query(Long.class)
                .single();
        if (queued > limits.queuedJobs()) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "That would make " + Text.count(queued) + " queued jobs, and a tenant may have "
                            + Text.count(limits.queuedJobs())
                            + " (sojourn.quotas.queued-jobs). Wait for some to start, or cancel them.");
        }
    }
}
