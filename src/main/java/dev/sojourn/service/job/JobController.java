package dev.sojourn.service.job;

import dev.sojourn.input.Fault;
import dev.sojourn.input.Json;
import dev.sojourn.input.Text;
import dev.sojourn.input.Union;
import dev.sojourn.service.catalog.Bodies;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.Paging;
import dev.sojourn.service.web.ProblemDetails;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Route;
import dev.sojourn.service.web.Search;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.JobRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes under {@code /v1/jobs}, but for those of the policy. */
@RestController
@RequestMapping("/v1/jobs")
class JobController {
    /** Long enough for most runs to stop, so that the reply can hold what they had found. */
    private static final Duration WAIT_FOR_CANCEL = Duration.ofSeconds(2);

    private final Bodies bodies;
    private final Submissions submissions;
    private final JobStore jobs;
    private final JobWatch watch;

    JobController(Bodies bodies, Submissions submissions, JobStore jobs, JobWatch watch) {
        this.bodies = bodies;
        this.submissions = submissions;
        this.jobs = jobs;
        this.watch = watch;
    }

    @PostMapping
    @Route(
            id = "createJob",
            summary = "Queue a job; the status is 200 if it ends within the wait",
            body = JobRequest.class,
            reply = Job.class,
            statuses = {200, 202},
            headers = {JobWatch.PREFER, Idempotency.HEADER})
    ResponseEntity<Job> create(HttpServletRequest request) throws IOException {
        UUID id = bodies.document(
                request,
                document -> submissions.submit(
                        Tenant.of(request),
                        document,
                        Idempotency.of(request, () -> List.of(Json.MAPPER.writeValueAsBytes(document)))));
        Job job = watch.await(request, id, Duration.ZERO);
        return ResponseEntity.status(
                        job.hasEnded() && request.getHeader(JobWatch.PREFER) != null
                                ? HttpStatus.OK
                                : HttpStatus.ACCEPTED)
                .location(URI.create("/v1/jobs/" + id))
                .body(job);
    }

    @GetMapping
    @Route(id = "listJobs", summary = "List your jobs", reply = Job.JobPage.class)
    Job.JobPage list(
            HttpServletRequest request,
            @RequestParam @Nullable String status,
            @RequestParam @Nullable UUID modelId,
            @RequestParam @Nullable UUID model,
            @RequestParam @Nullable String label,
            @RequestParam @Nullable String cursor,
            @RequestParam @Nullable Integer limit,
            @RequestParam @Nullable String task,
            @RequestParam @Nullable String search,
            @RequestParam @Nullable Boolean single) {

        List<String> labels = label == null ? List.of() : List.of(request.getParameterValues("label"));
        if (label != null && label.contains("\0")) {
            throw Refusal.badParameter("label", label.replace("\0", "%00"), "Give a name, or name=value.");
        }
        JobStore.Filter filter = new JobStore.Filter(
                constant("status", status, Job.Status.class),
                modelId != null ? modelId : model,
                labels,
                constant("task", task, JobRequest.Kind.class),
                new Search(search),
                Boolean.TRUE.equals(single));
        return jobs.list(Tenant.of(request), filter, Paging.of(cursor, limit));
    }

    @GetMapping("/{id}")
    @Route(
            id = "getJob",
            summary = "Read a job, perhaps waiting for it to end",
            reply = Job.class,
            headers = JobWatch.PREFER)
    Job get(HttpServletRequest request, @PathVariable UUID id) throws IOException {
        return watch.await(request, id, Duration.ZERO);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Route(id = "deleteJob", summary = "Delete a job and its policy, stopping it if it runs", statuses = 204)
    void delete(HttpServletRequest request, @PathVariable UUID id) {
        submissions.delete(Tenant.of(request), id);
    }

    @GetMapping("/{id}/events")
    @Route(
            id = "watchJob",
            summary = "Stream 'progress' events, then one 'job' event",
            streams = MediaType.TEXT_EVENT_STREAM_VALUE)
    void events(HttpServletRequest request, @PathVariable UUID id, HttpServletResponse response) throws IOException {
        watch.stream(Tenant.of(request), id, response);
    }

    @GetMapping("/{id}/trace")
    @Route(id = "getTrace", summary = "Read how the bounds closed", reply = JobProgress.Trace.class)
    JobProgress.Trace trace(HttpServletRequest request, @PathVariable UUID id) {
        return jobs.trace(Tenant.of(request), id);
    }

    @PostMapping("/{id}/faults")
    @Route(
            id = "placeJobFaults",
            summary = "Find the lines of a failed job's faults in the text of its request",
            body = JobRequest.class,
            reply = Job.JobFaults.class)
    Job.JobFaults faults(HttpServletRequest request, @PathVariable UUID id) throws IOException {
        ProblemDetails error = watch.await(request, id, Duration.ZERO).error();
        List<Fault> faults = error == null ? null : error.errors();
        return new Job.JobFaults(faults == null ? List.of() : bodies.locate(request, faults));
    }

    @PostMapping("/{id}/cancel")
    @Route(
            id = "cancelJob",
            summary = "Stop a job, keeping its best policy; the status is 202 if it is still stopping",
            reply = Job.class,
            statuses = {200, 202},
            headers = JobWatch.PREFER)
    ResponseEntity<Job> cancel(HttpServletRequest request, @PathVariable UUID id) throws IOException {
        jobs.cancel(Tenant.of(request), List.of(id));
        Job job = watch.await(request, id, WAIT_FOR_CANCEL);
        return ResponseEntity.status(job.hasEnded() ? HttpStatus.OK : HttpStatus.ACCEPTED)
                .body(job);
    }

    private static <E extends Enum<E>> @Nullable E constant(String parameter, @Nullable String text, Class<E> type) {
        List<String> known =
                Arrays.stream(type.getEnumConstants()).map(Union::tagOf).toList();
        if (text != null && !known.contains(text)) {
            throw Refusal.badParameter(parameter, text, Text.suggest(text, known));
        }
        return text == null ? null : type.getEnumConstants()[known.indexOf(text)];
    }
}
