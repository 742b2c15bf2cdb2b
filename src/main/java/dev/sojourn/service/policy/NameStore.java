package dev.sojourn.service.policy;

import static dev.sojourn.input.Text.quote;
import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.service.database.Rows;
import dev.sojourn.service.web.Paging;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Tenant;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The published policies in the database. A name changes in one statement, so a reader sees the old version or the new. */
@Repository
public class NameStore {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

    private static final String SELECT = """
        SELECT id, name, one.version, one.version = named.version AS served, job_id, stop_reason, published_at
        FROM named_policy named JOIN policy_version one ON policy_id = id WHERE tenant = ?""";

    private final JdbcClient jdbc;

    NameStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    static String checked(String name) {
        if (!NAME.matcher(name).matches()) {
            throw Refusal.badParameter(
                    "name",
                    name,
                    "Use up to 100 letters, digits, dots, hyphens and underscores, with a letter or digit first.");
        }
        return name;
    }

    /** A version of a name, by default the one that it serves. */
    Optional<NamedPolicy> find(Tenant tenant, String name, @Nullable Integer version) {
        return !NAME.matcher(name).matches()
                ? Optional.empty()
                : jdbc.sql(SELECT + " AND name = ? AND one.version = coalesce(?::integer, named.version)")
                        .params(tenant.name(), name)
                        .param(version)
                        .query(NameStore::policy)
                        .optional();
    }

    NamedPolicy get(Tenant tenant, String name, @Nullable Integer version) {
        return find(tenant, name, version).orElseThrow(() -> new Refusal(HttpStatus.NOT_FOUND, missing(name, version)));
    }

    static String missing(String name, @Nullable Integer version) {
        return version == null
                ? "No policy is published as " + quote(name) + ". GET /v1/policies lists yours."
                : "There is no version " + version + " of a policy " + quote(name)
                        + ". GET /v1/policies/{name}/versions lists those that there are.";
    }

    NamedPolicy.NamedPolicyPage list(Tenant tenant, Paging paging) {
        return paging.page(
                jdbc.sql(SELECT + " AND one.version = named.version AND id < ? ORDER BY id DESC LIMIT ?")
                        .params(tenant.name(), paging.before(), paging.rowsToFetch())
                        .query((row, number) -> new Paging.Placed<>(row.getLong("id"), policy(row, number)))
                        .list(),
                NamedPolicy.NamedPolicyPage::new);
    }

    NamedPolicy.NamedPolicyPage history(Tenant tenant, String name, Paging paging) {
        return paging.page(
                jdbc.sql(SELECT + " AND name = ? AND one.version < ? ORDER BY one.version DESC LIMIT ?")
                        .params(tenant.name(), get(tenant, name, null).name(), paging.before(), paging.rowsToFetch())
                        .query((row, number) -> new Paging.Placed<>(row.getLong("version"), policy(row, number)))
                        .list(),
                NamedPolicy.NamedPolicyPage::new);
    }

    /** Until the transaction ends, nobody else changes the tenant's names. */
    void lock(Tenant tenant) {
        jdbc.sql("SELECT pg_advisory_xact_lock(hashtextextended(?, 1))")
                .param(tenant.name())
                .query()
                .singleRow();
    }

    long versions(Tenant tenant) {
        return jdbc.sql("SELECT count(*) FROM named_policy JOIN policy_version ON policy_id = id WHERE tenant = ?")
                .param(tenant.name())
                .query(Long.class)
                .single();
    }

    void publish(Tenant tenant, String name, UUID jobId, StopReason stop) {
        try {
            jdbc.sql("""
                WITH named AS (
                    INSERT INTO named_policy (tenant, name, version, last_version) VALUES (?, ?, 1, 1)
                    ON CONFLICT (tenant, name) DO UPDATE
                    SET version = named_policy.last_version + 1, last_version = named_policy.last_version + 1, changed_at = now()
                    RETURNING id, version)
                INSERT INTO policy_version (policy_id, version, job_id, stop_reason) SELECT id, version, ?, ? FROM named""").params(tenant.name(), name, jobId, Union.tagOf(stop)).update();
        } catch (DataIntegrityViolationException deleted) {
            throw Refusal.notFound("job", jobId);
        }
    }

    void serve(Tenant tenant, String name, int version) {
        jdbc.sql("UPDATE named_policy SET version = ?, changed_at = now() WHERE tenant = ? AND name = ?")
                .params(version, tenant.name(), name)
                .update();
    }

    void delete(Tenant tenant, String name) {
        jdbc.sql("DELETE FROM named_policy WHERE tenant = ? AND name = ?")
                .params(tenant.name(), name)
                .update();
    }

    void deleteVersion(Tenant tenant, String name, int version) {
        jdbc.sql(
                        "DELETE FROM policy_version one USING named_policy WHERE policy_id = id AND tenant = ? AND name = ? AND one.version = ?")
                .params(tenant.name(), name, version)
                .update();
    }

    /** Runs the deletion of some jobs, unless one of them is published. */
    public <T> T unlessPublished(Tenant tenant, List<UUID> jobs, Supplier<T> deletion) {
        jdbc.sql(SELECT + " AND job_id = ANY (?) LIMIT 1")
                .param(tenant.name())
                .param(jobs.toArray(UUID[]::new))
                .query(NameStore::policy)
                .optional()
                .ifPresent(policy -> {
                    throw new Refusal(
                            HttpStatus.CONFLICT,
                            "The job " + policy.jobId() + " is version " + policy.version() + " of the policy "
                                    + quote(policy.name()) + ". Delete that version, or the name, first.");
                });
        try {
            return deletion.get();
        } catch (DataIntegrityViolationException meanwhile) {
            throw new Refusal(
                    HttpStatus.CONFLICT, "The job has just been published. Delete that version, or the name, first.");
        }
    }

    /** A job's request, with the version and the job put beside each name. What the job does then cannot change while it waits. */
    public ObjectNode pinned(Tenant tenant, ObjectNode request) {
        ObjectNode copy = request.deepCopy();
        Stream.of("policy", "policies", "compareWith", "warmStart")
                .forEach(field -> pin(tenant, copy.path(field), new Faults().at(field)));
        pin(tenant, copy.at("/truncation/beyond"), new Faults().at("truncation").at("beyond"));
        return copy;
    }

    private void pin(Tenant tenant, JsonNode node, Faults faults) {
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            pin(tenant, node.get(i), faults.at(i));
        }
        if (node instanceof ObjectNode policy && policy.hasNonNull("name")) {
            String name = policy.get("name").asString();
            Integer version =
                    policy.hasNonNull("version") ? policy.get("version").asInt() : null;
            NamedPolicy found = find(tenant, name, version)
                    .orElseThrow(() -> faults.at("name").fatal(missing(name, version)));
            policy.put("version", found.version()).put("jobId", found.jobId().toString());
        } else if (node.isObject()) {
            pin(tenant, node.path("base"), faults.at("base"));
        }
    }

    private static NamedPolicy policy(ResultSet row, int number) throws SQLException {
        return new NamedPolicy(
                row.getString("name"),
                row.getInt("version"),
                row.getBoolean("served"),
                row.getObject("job_id", UUID.class),
                Rows.constant(row, "stop_reason", StopReason.class),
                requireNonNull(Rows.instant(row, "published_at")),
                "\"" + row.getInt("version") + "-" + row.getLong("id") + "\"");
    }
}
