package dev.sojourn.service.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Json;
import dev.sojourn.service.catalog.Bodies;
import dev.sojourn.service.catalog.ModelStore;
import dev.sojourn.service.job.JobStore;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.Paging;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Route;
import dev.sojourn.service.web.Search;
import dev.sojourn.service.web.Tenant;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes under {@code /v1/experiments}. */
@RestController
@RequestMapping("/v1/experiments")
class ExperimentController {
    private final Bodies bodies;
    private final FanOut fanOut;
    private final ExperimentStore experiments;
    private final JobStore jobs;
    private final ModelStore models;
    private final TransactionTemplate transactions;

    ExperimentController(
            Bodies bodies,
            FanOut fanOut,
            ExperimentStore experiments,
            JobStore jobs,
            ModelStore models,
            TransactionTemplate transactions) {
        this.bodies = bodies;
        this.fanOut = fanOut;
        this.experiments = experiments;
        this.jobs = jobs;
        this.models = models;
        this.transactions = transactions;
    }

    @PostMapping
    @Route(
            id = "createExperiment",
            summary = "Queue a job for every point of a grid",
            body = ExperimentRequest.class,
            reply = Experiment.class,
            statuses = 202,
            headers = Idempotency.HEADER)
    ResponseEntity<Experiment> create(HttpServletRequest request) throws IOException {
        Tenant tenant = Tenant.of(request);
        UUID id = bodies.document(
                request,
                document -> fanOut.submit(
                        tenant,
                        document,
                        Idempotency.of(request, () -> List.of(Json.MAPPER.writeValueAsBytes(document)))));
        return ResponseEntity.accepted()
                .location(URI.create("/v1/experiments/" + id))
                .body(experiments.get(tenant, id));
    }

    @GetMapping
    @Route(id = "listExperiments", summary = "List your experiments", reply = Experiment.ExperimentPage.class)
    Experiment.ExperimentPage list(
            HttpServletRequest request,
            @RequestParam @Nullable String cursor,
            @RequestParam @Nullable Integer limit,
            @RequestParam @Nullable String search) {
        return experiments.list(Tenant.of(request), new Search(search), Paging.of(cursor, limit));
    }

    @GetMapping("/{id}")
    @Route(
            id = "getExperiment",
            summary = "Read the progress and the table of results",
            reply = Experiment.class,
            streams = "text/csv")
    void get(
            HttpServletRequest request,
            @PathVariable UUID id,
            @RequestParam @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        String accepted = String.valueOf(request.getHeader(HttpHeaders.ACCEPT));
        String chosen = requireNonNullElse(
                format, accepted.contains("text/csv") && !accepted.contains("json") ? "csv" : "json");
        if (!chosen.matches("csv|json")) {
            throw Refusal.badParameter("format", chosen, "Use 'json' or 'csv'.");
        }
        Experiment experiment = experiments.get(Tenant.of(request), id);
        if (chosen.equals("json")) {
            response.setContentType("application/json");
            response.getOutputStream().write(Json.MAPPER.writeValueAsBytes(experiment));
            return;
        }
        response.setContentType("text/csv;charset=UTF-8");
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"experiment-" + id + ".csv\"");
        experiment.writeCsv(new OutputStreamWriter(response.getOutputStream(), UTF_8));
    }

    @PostMapping("/{id}/cancel")
    @Route(id = "cancelExperiment", summary = "Cancel every job that has not ended", reply = Experiment.class)
    Experiment cancel(HttpServletRequest request, @PathVariable UUID id) {
        Tenant tenant = Tenant.of(request);
        jobs.cancel(tenant, experiments.jobs(tenant, id));
        return experiments.get(tenant, id);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Route(id = "deleteExperiment", summary = "Delete an experiment with its jobs", statuses = 204)
    void delete(HttpServletRequest request, @PathVariable UUID id) {
        transactions.executeWithoutResult(status -> models.deleteOrphans(experiments.delete(Tenant.of(request), id)));
    }
}
