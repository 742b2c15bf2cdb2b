package dev.sojourn.service;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Limits;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/** Everything under {@code sojourn} in the configuration. docs/operations.md explains each setting. */
@ConfigurationProperties(prefix = "sojourn", ignoreUnknownFields = false)
public record Settings(
        @DefaultValue("sojourn-data") String dataDir,
        @DefaultValue("all") Role role,
        @Nullable Duration retention,
        @DefaultValue Worker worker,
        @DefaultValue Security security,
        @DefaultValue TenantLimits quotas,
        @DefaultValue InputLimits limits,
        @DefaultValue ClusterOptions cluster) {

    /** Whether a node serves the API, runs jobs, or both. */
    public enum Role {
        ALL,
        API,
        WORKER
    }

    /** Who may call. Each key is {@code tenant:sha256}. With {@code open}, anyone may, from anywhere. */
    public record Security(
            @DefaultValue List<String> keys,
            @DefaultValue Oidc oidc,
            @DefaultValue("false") boolean open) {
        public boolean hasLogin() {
            return !keys.isEmpty() || !oidc.issuer().isEmpty();
        }
    }

    /** An issuer whose access tokens are taken, if {@code issuer} is not empty. */
    public record Oidc(
            @DefaultValue("") String issuer,
            @DefaultValue("sojourn") String audience,
            @DefaultValue("sub") String tenantClaim) {}
    /** How jobs are run. A worker that misses five heartbeats in a row counts as dead. */
    public record Worker(
            @DefaultValue("2") int threads,
            @DefaultValue("2") int shortThreads,
            @DefaultValue("3") int maxAttempts,
            @DefaultValue("2s") Duration heartbeat,
            @DefaultValue("30s") Duration checkpointInterval,
            @Nullable DataSize memory,
            @DefaultValue("1s") Duration shortTime,
            @DefaultValue("1m") Duration memoryPatience,
            @Nullable Duration maxRunTime) {
        public static final int MISSED_HEARTBEATS = 5;

        /** The silence after which a worker counts as dead. */
        public Duration longestSilence() {
            return heartbeat.multipliedBy(MISSED_HEARTBEATS);
        }
    }

    /**
     * How workers share one solve.
     *
     * @param sslBundle the name of the operator's own credentials, under {@code spring.ssl.bundle}
     * @param patience how long a job waits for a cluster that is large enough, unless it has had one before
     */
    public record ClusterOptions(
            @DefaultValue("false") boolean enabled,
            @DefaultValue("127.0.0.1") String address,
            @DefaultValue("7800") int port,
            @DefaultValue("") String sslBundle,
            @DefaultValue("1m") Duration patience) {}

    /** What one tenant may hold at once. */
    public record TenantLimits(
            @DefaultValue("100") int streams,
            @DefaultValue("10000") int queuedJobs,
            @DefaultValue("100") int runningJobs,
            @DefaultValue("50GB") DataSize storedBytes,
            @DefaultValue("1000") int experimentJobs,
            @DefaultValue("10000") int policyVersions) {}

    /** Changes to {@link Limits#DEFAULT}. */
    public record InputLimits(
            @Nullable DataSize bodyBytes,
            @Nullable DataSize unpackedBytes,
            @Nullable DataSize documentBytes,
            @Nullable Integer nesting,
            @Nullable Integer yamlAliases,
            @Nullable Integer expressionLength,
            @Nullable Integer decisionsPerState,
            @Nullable Integer outcomesPerDecision,
            @Nullable Integer states) {
        Limits toLimits() {
            Limits usual = Limits.DEFAULT;
            return new Limits(
                    bodyBytes == null ? usual.bodyBytes() : bodyBytes.toBytes(),
                    unpackedBytes == null ? usual.unpackedBytes() : unpackedBytes.toBytes(),
                    documentBytes == null ? usual.documentBytes() : documentBytes.toBytes(),
                    requireNonNullElse(nesting, usual.nesting()),
                    requireNonNullElse(yamlAliases, usual.yamlAliases()),
                    requireNonNullElse(expressionLength, usual.expressionLength()),
                    requireNonNullElse(decisionsPerState, usual.decisionsPerState()),
                    requireNonNullElse(outcomesPerDecision, usual.outcomesPerDecision()),
                    requireNonNullElse(states, usual.states()));
        }
    }
}
