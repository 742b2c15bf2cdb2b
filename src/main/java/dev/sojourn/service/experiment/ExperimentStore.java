package dev.sojourn.service.experiment;

import static java.util.Objects.requireNonNull;

import dev.sojourn.input.Json;
import dev.sojourn.service.database.Rows;
import dev.sojourn.service.job.Job;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.service.policy.NameStore;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.Paging;
import dev.sojourn.service.web.ProblemDetails;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Search;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.Result;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The experiments in the database. An experiment has no state of its own: it is read off its jobs. */
@Repository
class ExperimentStore {
    private static final String SELECT = """
            SELECT id, position, name, fields, created_at, tally.* FROM experiment, LATERAL (
                SELECT count(*) AS jobs, count(finished_at) AS ended,
                       CASE WHEN bool_and(status = 'queued') THEN 'queued' WHEN count(finished_at) < count(*) THEN 'running'
                            WHEN bool_or(status = 'cancelled') THEN 'cancelled' WHEN bool_or(status = 'failed') THEN 'failed'
                            ELSE 'succeeded' END AS status
                FROM experiment_job JOIN job ON job.id = job_id WHERE experiment_id = experiment.id) tally
            WHERE tenant = :tenant""";

    private final JdbcClient jdbc;

    private final RequestMemory memory;

    private final NameStore names;

    ExperimentStore(JdbcClient jdbc, RequestMemory memory, NameStore names) {
        this.names = names;
        this.memory = memory;
        this.jdbc = jdbc;
    }

    UUID insert(Tenant tenant, ExperimentRequest request, Idempotency idempotency) {
        UUID id = UUID.randomUUID();
        jdbc.sql(
                        "INSERT INTO experiment (id, tenant, fields, name, idempotency_key, fingerprint) VALUES (?, ?, ?::json, ?, ?, ?)")
                .params(id, tenant.name(), Json.write(request.grid().keySet()))
                .param(request.name())
                .param(idempotency.key())
                .param(idempotency.fingerprint())
                .update();
        return id;
    }

    void add(UUID id, int number, UUID jobId, JsonNode point) {
        jdbc.sql("INSERT INTO experiment_job VALUES (?, ?, ?, ?::json)")
                .params(id, number, jobId, Json.write(point))
                .update();
    }

    Experiment summary(Tenant tenant, UUID id) {
        return jdbc.sql(SELECT + " AND id = :id")
                .param("tenant", tenant.name())
                .param("id", id)
                .query(ExperimentStore::experiment)
                .optional()
                .orElseThrow(() -> Refusal.notFound("experiment", id));
    }

    Experiment get(Tenant tenant, UUID id) {
        Experiment summary = summary(tenant, id);
        memory.hold(RequestMemory.TREE_PER_BYTE
                * jdbc.sql(
                                "SELECT coalesce(sum(octet_length(concat(point, result, error))), 0) FROM experiment_job JOIN job ON id = job_id WHERE experiment_id = ?")
                        .param(id)
                        .query(Long.class)
                        .single());
        return summary.with(jdbc.sql(
                        "SELECT job_id, point, status, result, error FROM experiment_job JOIN job ON id = job_id WHERE experiment_id = ? ORDER BY number")
                .param(id)
                .query((row, number) -> {
                    Map<String, JsonNode> point = new LinkedHashMap<>();
                    Rows.required(row, "point", JsonNode.class).forEachEntry(point::put);
                    ObjectNode result = Rows.json(row, "result", ObjectNode.class);
                    ProblemDetails error = Rows.json(row, "error", ProblemDetails.class);
                    return new Experiment.ExperimentRow(
                            row.getObject("job_id", UUID.class),
                            point,
                            Rows.constant(row, "status", Job.Status.class),
                            result == null
                                    ? null
                                    : Json.MAPPER.treeToValue(
                                            result.without("candidates").set("details", result.objectNode()),
                                            Result.class),
                            error == null ? null : error.detail());
                })
                .list());
    }

    Experiment.ExperimentPage list(Tenant tenant, Search search, Paging paging) {
        return paging.page(
                jdbc.sql(SELECT + " AND position < :before AND " + Search.within("name")
                                + " ORDER BY position DESC LIMIT :rows")
                        .params(search.parameters())
                        .param("tenant", tenant.name())
                        .param("before", paging.before())
                        .param("rows", paging.rowsToFetch())
                        .query((row, number) -> new Paging.Placed<>(row.getLong("position"), experiment(row, number)))
                        .list(),
                Experiment.ExperimentPage::new);
    }

    List<UUID> jobs(Tenant tenant, UUID id) {
        return jdbc.sql("SELECT job_id FROM experiment_job WHERE experiment_id = ?")
                .param(summary(tenant, id).id())
                .query((row, number) -> row.getObject(1, UUID.class))
                .list();
    }

    /** Must run in a transaction. Returns the models of the jobs that went with it. */
    List<UUID> delete(Tenant tenant, UUID id) {
        List<UUID> jobs = jobs(tenant, id);
        List<UUID> models = names.unlessPublished(
                tenant,
                jobs,
                () -> jdbc.sql("DELETE FROM job WHERE id = ANY (?) RETURNING model_id")
                        .param(jobs.toArray(UUID[]::new))
                        .query((row, number) -> row.getObject(1, UUID.class))
                        .list());
        jdbc.sql("DELETE FROM experiment WHERE id = ?").param(id).update();
        return models;
    }

    private static Experiment experiment(ResultSet row, int number) throws SQLException {
        return new Experiment(
                row.getObject("id", UUID.class),
                row.getString("name"),
                requireNonNull(Rows.instant(row, "created_at")),
                List.of(Rows.required(row, "fields", String[].class)),
                Rows.constant(row, "status", Job.Status.class),
                row.getInt("jobs"),
                row.getInt("ended"),
                null);
    }
}
