package dev.sojourn.service.job;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Json;
import dev.sojourn.input.Union;
import dev.sojourn.service.database.Rows;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.Paging;
import dev.sojourn.service.web.ProblemDetails;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Search;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Result;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.util.RawValue;

/** The jobs in the database, as their owners may read and change them. */
@Repository
public class JobStore {
    private static final String COLUMNS = """
            id, position, status, attempt, task, model_id, labels, request, created_at, started_at, finished_at, progress, result, error,
            (SELECT point FROM experiment_job WHERE job_id = job.id) AS point""";

    private static final String SEARCHED = """
            concat_ws(' ', id, request ->> 'name', labels,
                (SELECT concat_ws(' ', summary ->> 'name', summary ->> 'kind') FROM model WHERE model.id = model_id),
                (SELECT name FROM experiment JOIN experiment_job ON experiment_id = experiment.id WHERE job_id = job.id))""";

    /** What reading a job takes grows with these. Its request is passed on as text, and the rest as trees. */
    private static final String WEIGHT =
            "(6::bigint * octet_length(request::text) + %d::bigint * coalesce(octet_length(result::text), 0))"
                    .formatted(RequestMemory.TREE_PER_BYTE);

    /** A job up to this weight is read without asking for memory first. */
    private static final long LIGHT = 128 << 10;

    /** A page ends with the job that takes it past this weight. */
    private static final long HEAVIEST_PAGE = 12 << 20;

    private final JdbcClient jdbc;
    private final RequestMemory memory;

    /** How a job stands, without its request or result. */
    record Standing(boolean hasEnded, @Nullable JobProgress progress) {}

    /** What a list is narrowed to. A label is a name, or {@code name=value}. A single job is one outside any experiment. */
    record Filter(
            Job.@Nullable Status status,
            @Nullable UUID modelId,
            List<String> labels,
            JobRequest.@Nullable Kind task,
            Search search,
            boolean single) {}

    JobStore(JdbcClient jdbc, RequestMemory memory) {
        this.memory = memory;
        this.jdbc = jdbc;
    }

    UUID insert(Tenant tenant, UUID modelId, Submissions.Accepted job, Idempotency idempotency) {
        UUID id = UUID.randomUUID();
        jdbc.sql("""
                INSERT INTO job (id, tenant, model_id, task, request, labels, lane, priority, memory,
                                 workers, fewest_workers, idempotency_key, fingerprint)
                VALUES (?, ?, ?, ?, ?::json, ?::jsonb, ?, ?, ?, ?, ?, ?, ?)""")
                .params(
                        id,
                        tenant.name(),
                        modelId,
                        Union.tagOf(job.request().kind()),
                        Json.write(job.document()),
                        Json.write(job.request().labelValues()),
                        job.lane().table(),
                        requireNonNullElse(job.request().priority(), 0),
                        job.memory(),
                        job.workers(),
                        job.fewestWorkers())
                .param(idempotency.key())
                .param(idempotency.fingerprint())
                .update();
        return id;
    }

    public Job get(Tenant tenant, UUID id) {
        return find(tenant, id, LIGHT)
                .or(() -> {
                    jdbc.sql("SELECT " + WEIGHT + " FROM job WHERE tenant = ? AND id = ?")
                            .params(tenant.name(), id)
                            .query(Long.class)
                            .optional()
                            .ifPresent(memory::hold);
                    return find(tenant, id, Long.MAX_VALUE);
                })
                .orElseThrow(() -> Refusal.notFound("job", id));
    }

    private Optional<Job> find(Tenant tenant, UUID id, long heaviest) {
        return jdbc.sql("SELECT " + COLUMNS + " FROM job WHERE tenant = ? AND id = ? AND " + WEIGHT + " <= ?")
                .params(tenant.name(), id, heaviest)
                .query(JobStore::job)
                .optional();
    }

    Standing standing(Tenant tenant, UUID id) {
        return jdbc.sql("SELECT status NOT IN ('queued', 'running'), progress FROM job WHERE tenant = ? AND id = ?")
                .params(tenant.name(), id)
                .query((row, number) -> new Standing(row.getBoolean(1), Rows.json(row, "progress", JobProgress.class)))
                .optional()
                .orElseThrow(() -> Refusal.notFound("job", id));
    }

    Job.JobPage list(Tenant tenant, Filter filter, Paging paging) {
        Map<String, String> valued = new HashMap<>();
        filter.labels().stream()
                .map(label -> label.split("=", 2))
                .filter(parts -> parts.length == 2)
                .forEach(parts -> valued.put(parts[0], parts[1]));
        List<Paging.Placed<Long>> weights = jdbc.sql("SELECT position, " + WEIGHT + """
                 FROM job
                WHERE tenant = :tenant AND position < :before
                  AND (:status::text IS NULL OR status = :status) AND (:model::uuid IS NULL OR model_id = :model)
                  AND labels @> :valued::jsonb AND jsonb_exists_all(labels, :named)
            AND (:task::text IS NULL OR task = :task)
            AND NOT (:single AND EXISTS (SELECT FROM experiment_job WHERE job_id = job.id))
            AND\s""" + Search.within(SEARCHED)
                        + " ORDER BY position DESC LIMIT :rows")
                .param("tenant", tenant.name())
                .param("before", paging.before())
                .param("status", filter.status() == null ? null : Union.tagOf(filter.status()))
                .param("model", filter.modelId())
                .param("task", filter.task() == null ? null : Union.tagOf(filter.task()))
                .params(filter.search().parameters())
                .param("single", filter.single())
                .param("valued", Json.write(valued))
                .param(
                        "named",
                        filter.labels().stream()
                                .filter(label -> !label.contains("="))
                                .toArray(String[]::new))
                .param("rows", paging.rowsToFetch())
                .query((row, number) -> new Paging.Placed<>(row.getLong(1), row.getLong(2)))
                .list();
        return paging.within(weights, HEAVIEST_PAGE).page(weights, (taken, cursor) -> {
            memory.hold(taken.stream().mapToLong(Long::longValue).sum());
            return new Job.JobPage(
                    jdbc.sql("SELECT " + COLUMNS
                                    + " FROM job WHERE tenant = ? AND position = ANY (?) ORDER BY position DESC")
                            .param(tenant.name())
                            .param(weights.stream()
                                    .limit(taken.size())
                                    .map(Paging.Placed::position)
                                    .toArray(Long[]::new))
                            .query(JobStore::job)
                            .list(),
                    cursor);
        });
    }

    JobProgress.Trace trace(Tenant tenant, UUID id) {
        return jdbc.sql("SELECT trace FROM job WHERE tenant = ? AND id = ?")
                .params(tenant.name(), id)
                .query((row, number) -> requireNonNullElse(
                        Rows.json(row, "trace", JobProgress.Trace.class), new JobProgress.Trace(List.of())))
                .optional()
                .orElseThrow(() -> Refusal.notFound("job", id));
    }

    /** A queued job ends at once, with the answer that it had if it was handed back. A running one is flagged, and its worker ends it. One that has ended stays as it is. */
    public void cancel(Tenant tenant, List<UUID> ids) {
        jdbc.sql("""
            WITH asked AS (
                UPDATE job SET cancel_requested = true,
                               status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END,
                               finished_at = CASE status WHEN 'queued' THEN now() END,
                    run = CASE status WHEN 'queued' THEN coalesce(kept_run, run) ELSE run END,
                    result = CASE status WHEN 'queued' THEN kept_result END,
                    policy = CASE status WHEN 'queued' THEN kept_policy END,
                    bytes = CASE status WHEN 'queued' THEN coalesce(kept_bytes, 0) ELSE bytes END
                WHERE tenant = ? AND id = ANY (?) AND status IN ('queued', 'running') RETURNING id, status),
            spent AS (DELETE FROM checkpoint_chunk USING asked WHERE job_id = asked.id AND status = 'cancelled')
            SELECT pg_notify('sojourn', id::text) FROM asked""")
                .param(tenant.name())
                .param(ids.toArray(UUID[]::new))
                .query()
                .listOfRows();
    }

    /** Returns the id of the job's model. A worker on the job finds its next write refused, and stops. */
    UUID delete(Tenant tenant, UUID id) {
        return jdbc.sql("DELETE FROM job WHERE tenant = ? AND id = ? RETURNING model_id")
                .params(tenant.name(), id)
                .query(UUID.class)
                .optional()
                .orElseThrow(() -> Refusal.notFound("job", id));
    }

    private static Job job(ResultSet row, int number) throws SQLException {
        Map<String, String> labels = new TreeMap<>();
        Rows.required(row, "labels", JsonNode.class).forEachEntry((name, value) -> labels.put(name, value.asString()));
        return new Job(
                row.getObject("id", UUID.class),
                Rows.constant(row, "status", Job.Status.class),
                row.getInt("attempt"),
                Rows.constant(row, "task", JobRequest.Kind.class),
                row.getObject("model_id", UUID.class),
                labels,
                JsonNodeFactory.instance.rawValueNode(new RawValue(row.getString("request"))),
                requireNonNull(Rows.instant(row, "created_at")),
                Rows.instant(row, "started_at"),
                Rows.instant(row, "finished_at"),
                Rows.json(row, "progress", JobProgress.class),
                Rows.json(row, "result", Result.class),
                Rows.json(row, "error", ProblemDetails.class),
                Rows.json(row, "point", JsonNode.class));
    }
}
