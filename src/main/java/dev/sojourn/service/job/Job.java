package dev.sojourn.service.job;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Fault;
import dev.sojourn.service.web.ProblemDetails;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Result;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Doc("A job and how it stands.")
public record Job(
        @Doc("The job's id.") UUID id,
        @Doc("Where it is in its life.") Status status,

        @Doc("How many times it has been started; more than once only after a worker died.")
        int attempt,

        @Doc("What it does.") JobRequest.Kind task,

        @Doc("The id of its model, also if that came inside the request.")
        UUID modelId,

        @Doc("Your tags.") Map<String, String> labels,

        @Doc("The request as it was sent, without the model.")
        JsonNode request,

        @Doc("When it was accepted.") Instant createdAt,
        @Doc("When it last started.") @Nullable Instant startedAt,
        @Doc("When it ended.") @Nullable Instant finishedAt,
        @Doc("The latest news from its run.") @Nullable JobProgress progress,

        @Doc("Present once it has succeeded, or was cancelled with an answer in hand.") @Nullable
        Result result,

        @Doc("Why it failed, or why a job that was cancelled while it ran has no answer.") @Nullable
        ProblemDetails error,

        @Doc("For a job of an experiment: its value of each field of the grid.") @Nullable
        JsonNode point) {

    @Doc("Why a job failed.")
    record JobFaults(
            @Doc("Each fault, with its line in the text that was sent.")
            List<Fault> errors) {}
    /** The last three are final. */
    public enum Status {
        QUEUED,
        RUNNING,
        SUCCEEDED,
        FAILED,
        CANCELLED
    }

    @Doc("A page of jobs, the newest first.")
    public record JobPage(
            @Doc("The jobs.") List<Job> items,

            @Doc("Give this as 'cursor' for the next page. Absent on the last.") @Nullable
            String nextCursor) {}

    public boolean hasEnded() {
        return status != Status.QUEUED && status != Status.RUNNING;
    }
}
