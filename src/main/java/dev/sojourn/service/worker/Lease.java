package dev.sojourn.service.worker;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.input.Json;
import dev.sojourn.input.Union;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.service.job.Job;
import dev.sojourn.service.job.JobProgress;
import dev.sojourn.service.web.ProblemDetails;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.Result;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/**
 * The right to run one job. The queue may give the job to another worker at any time, for it cannot tell a frozen
 * process from a dead one. So each write is a single statement that takes effect only while the job's {@code run} is
 * still this one's, and none leaves a lock held while this process could freeze. The
 * members of a group all write under their leader's lease.
 *
 * @param workers how many the job asks for, or {@link Submissions#AS_NEEDED}
 * @param shared whether this run needs a group
 */
record Lease(
        JdbcClient jdbc,
        UUID id,
        int run,
        int attempt,
        Tenant tenant,
        UUID modelId,
        String task,
        JsonNode request,
        long memory,
        int workers,
        boolean shared,
        Duration waited) {
    static final String HELD = "id = :id AND run = :run AND status = 'running'";

    /** What a worker learns when it reports. */
    enum Standing {
        HELD,
        CANCEL_REQUESTED,
        LOST
    }

    /** How a job ended. {@code bytes} is the size of the policy's chunks. */
    record Ending(
            Job.Status status,
            @Nullable Result result,
            @Nullable ProblemDetails error,
            @Nullable PolicyHeader policy,
            long bytes) {
        static Ending failed(ProblemDetails error) {
            return new Ending(Job.Status.FAILED, null, error, null, 0);
        }

        static Ending cancelledUnbuilt() {
            return new Ending(
                    Job.Status.CANCELLED,
                    null,
                    ProblemDetails.of(
                            HttpStatus.CONFLICT,
                            "The job was cancelled while its model was being built, so there is no answer."),
                    null,
                    0);
        }

        static Ending of(Result result, @Nullable PolicyHeader policy, long bytes) {
            return new Ending(
                    result.stopReason() == StopReason.CANCELLED ? Job.Status.CANCELLED : Job.Status.SUCCEEDED,
                    result,
                    null,
                    policy,
                    bytes);
        }

        static Ending unstored(Result result, StopReason reason) {
            return of(
                    result.stopped(
                            reason,
                            "The job was stopped while its policy was being stored, so it has these figures and no policy."),
                    null,
                    0);
        }
    }

    Standing report(JobProgress progress, JobProgress.@Nullable Trace trace) {
        return standing(fenced("UPDATE job SET progress = :progress::json, trace = coalesce(:trace::json, trace) WHERE "
                        + HELD + " RETURNING cancel_requested")
                .param("progress", Json.write(progress))
                .param("trace", text(trace)));
    }

    /** For a member of a group, whose leader does the reporting. */
    Standing standing() {
        return standing(fenced("SELECT cancel_requested FROM job WHERE " + HELD));
    }

    private static Standing standing(JdbcClient.StatementSpec asking) {
        return asking.query((row, number) -> row.getBoolean(1) ? Standing.CANCEL_REQUESTED : Standing.HELD)
                .optional()
                .orElse(Standing.LOST);
    }

    /** Stores chunks of the policy, which nobody sees until {@link #end}. Returns false if the lease is lost. */
    boolean store(int firstNumber, List<byte[]> chunks) {
        return fenced("""
                INSERT INTO policy_chunk
                SELECT id, run, :first + place - 1, data
                FROM (SELECT id, run FROM job WHERE %s FOR KEY SHARE) held,
                     unnest(:chunks::bytea[]) WITH ORDINALITY AS chunk (data, place)
                ON CONFLICT (job_id, run, number) DO UPDATE SET data = excluded.data""".formatted(HELD))
                        .param("first", firstNumber)
                        .param("chunks", chunks.toArray(byte[][]::new))
                        .update()
                > 0;
    }

    /** Ends a cancelled job with the answer that an earlier run kept. Returns false if there is none, or the lease is lost. */
    boolean endAsKept() {
        return !fenced("""
            WITH ended AS (
                UPDATE job SET status = 'cancelled', run = kept_run, result = kept_result, policy = kept_policy,
                    bytes = kept_bytes, checkpoint = NULL, ticket = NULL, finished_at = now()
                WHERE kept_run IS NOT NULL AND %s RETURNING id, run),
            spent AS (DELETE FROM checkpoint_chunk USING ended WHERE job_id = ended.id),
            stale AS (DELETE FROM policy_chunk chunk USING ended WHERE job_id = ended.id AND chunk.run <> ended.run)
            SELECT pg_notify('sojourn', id::text) FROM ended""".formatted(HELD)).query().listOfRows().isEmpty();
    }

    /** Sets an answer aside, in case the job is cancelled before it has a better one. */
    void keep(Ending ending) {
        fenced("""
            WITH kept AS (
                UPDATE job SET kept_run = run, kept_result = :result::json, kept_policy = :policy::json, kept_bytes = :bytes
                WHERE %s RETURNING id)
            DELETE FROM policy_chunk USING kept WHERE job_id = kept.id AND run <> :run""".formatted(HELD))
                .param("result", text(ending.result()))
                .param("policy", text(ending.policy()))
                .param("bytes", ending.bytes())
                .update();
    }

    /** Ends the job and publishes its policy at one stroke. Returns false if the lease is lost. */
    boolean end(Ending ending, JobProgress progress, JobProgress.Trace trace) {
        return !fenced("""
                WITH ended AS (
                    UPDATE job SET status = :status, result = :result::json, error = :error::json, policy = :policy::json,
                                   bytes = :bytes + octet_length(concat(request, :result::text, :trace::text)), checkpoint = NULL,
                    kept_run = NULL, kept_result = NULL, kept_policy = NULL, progress = :progress::json, trace = :trace::json, ticket = NULL, finished_at = now()
                    WHERE %s RETURNING id),
                spent AS (DELETE FROM checkpoint_chunk USING ended WHERE job_id = ended.id),
                stale AS (
                    DELETE FROM policy_chunk USING ended WHERE job_id = ended.id AND (run <> :run OR :policy::json IS NULL))
                SELECT pg_notify('sojourn', id::text) FROM ended""".formatted(HELD))
                .param("status", Union.tagOf(ending.status()))
                .param("result", text(ending.result()))
                .param("error", text(ending.error()))
                .param("policy", text(ending.policy()))
                .param("bytes", ending.bytes())
                .param("progress", Json.write(progress))
                .param("trace", Json.write(trace))
                .query()
                .listOfRows()
                .isEmpty();
    }

    /** Puts the job back in the queue as if this attempt had not been made. Returns false if the lease is lost. */
    boolean handBack() {
        return fenced("UPDATE job SET status = 'queued', attempt = attempt - 1, ticket = NULL WHERE " + HELD)
                        .update()
                > 0;
    }

    /** The same, but the attempt counts, as after the death of the worker that held the ticket. */
    boolean retry() {
        return fenced("UPDATE job SET status = 'queued', ticket = NULL WHERE " + HELD)
                        .update()
                > 0;
    }

    /** Makes it a long job that needs so much memory, from its next run on. */
    void lengthen(long needed) {
        fenced("UPDATE job SET lane = 'ticket_long', memory = :needed WHERE " + HELD)
                .param("needed", needed)
                .update();
    }

    JdbcClient.StatementSpec fenced(String sql) {
        return jdbc.sql(sql).param("id", id).param("run", run);
    }

    private static @Nullable String text(@Nullable Object value) {
        return value == null ? null : Json.write(value);
    }
}
