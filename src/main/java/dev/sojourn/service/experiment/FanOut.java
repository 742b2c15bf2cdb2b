package dev.sojourn.service.experiment;

import dev.sojourn.input.Fault;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Text;
import dev.sojourn.service.Settings;
import dev.sojourn.service.job.Submissions;
import dev.sojourn.service.web.Idempotency;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Checks every job of an experiment, and then queues them all or none. */
@Service
class FanOut {
    private final Submissions submissions;
    private final ExperimentStore experiments;
    private final JdbcClient jdbc;
    private final int mostJobs;
    private final long mostBytes;

    private record Planned(ObjectNode point, Supplier<UUID> model, long newBytes, Submissions.Accepted job) {}

    FanOut(Submissions submissions, ExperimentStore experiments, JdbcClient jdbc, Settings settings, Limits limits) {
        this.submissions = submissions;
        this.experiments = experiments;
        this.jdbc = jdbc;
        this.mostJobs = settings.quotas().experimentJobs();
        this.mostBytes = limits.documentBytes();
    }

    UUID submit(Tenant tenant, JsonNode document, Idempotency idempotency) {
        return idempotency.once(jdbc, "experiment", tenant, () -> {
            ExperimentRequest request = Registry.BINDER.bind(document, ExperimentRequest.class);
            List<Planned> plan = plan(tenant, request);
            return submissions.store(
                    tenant, plan.stream().mapToLong(Planned::newBytes).sum(), () -> {
                        UUID id = experiments.insert(tenant, request, idempotency);
                        for (int number = 0; number < plan.size(); number++) {
                            Planned planned = plan.get(number);
                            experiments.add(
                                    id,
                                    number,
                                    submissions.enqueue(tenant, planned.model().get(), planned.job(), Idempotency.NONE),
                                    planned.point());
                        }
                        return id;
                    });
        });
    }

    /** Neighbouring points with the same model share it, so it is built and stored once. */
    private List<Planned> plan(Tenant tenant, ExperimentRequest request) {
        if (request.size().compareTo(BigInteger.valueOf(mostJobs)) > 0) {
            throw new InvalidInputException(
                    "/grid",
                    "The grid makes " + Text.count(request.size()) + " jobs, and an experiment may have "
                            + Text.count(mostJobs) + " (sojourn.quotas.experiment-jobs). Split it.");
        }
        List<Planned> plan = new ArrayList<>();
        List<JsonNode> lastModel = List.of();
        Submissions.Subject subject = null;
        long bytes = 0;
        for (int number = 0; number < request.size().intValue(); number++) {
            ObjectNode point = request.point(number);
            JsonNode document = request.jobAt(point);
            bytes += Json.write(document).length();
            if (bytes > mostBytes) {
                throw new InvalidInputException(
                        "/grid",
                        "Written out, the jobs have too many bytes" + Limits.exceeded("document-bytes", mostBytes)
                                + " Store the model, and give its 'modelId'.");
            }
            List<JsonNode> model = List.of(document.path("model"), document.path("modelId"));
            try {
                JobRequest job = Registry.BINDER.bind(document, JobRequest.class);
                boolean fresh = subject == null || !model.equals(lastModel);
                subject = subject == null || fresh ? submissions.subject(tenant, job, document) : subject;
                plan.add(new Planned(
                        point,
                        subject.id(),
                        fresh ? subject.newBytes() : 0,
                        submissions.check(tenant, job, document, subject)));
            } catch (InvalidInputException refusal) {
                throw new InvalidInputException(refusal.under("/job").faults().stream()
                        .map(fault -> new Fault(
                                fault.pointer(),
                                fault.file(),
                                fault.line(),
                                fault.column(),
                                "At " + Text.shorten(point.toString()) + ": " + fault.detail()))
                        .toList());
            }
            lastModel = model;
        }
        return plan;
    }
}
