package dev.sojourn.service.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.archive.PolicyExport;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Union;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.service.catalog.Bodies;
import dev.sojourn.service.catalog.BuiltModels;
import dev.sojourn.service.catalog.Upload;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Streams;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.PolicyFile;
import dev.sojourn.task.Registry;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Downloads and lookups, whether a request names a job or a published policy. */
@Component
class PolicyReplies {
    static final String CSV = "text/csv";
    static final String NDJSON = MediaType.APPLICATION_NDJSON_VALUE;

    private final PolicyStore policies;
    private final BuiltModels models;
    private final Bodies bodies;
    private final Streams streams;
    private final RequestMemory memory;
    private final Limits limits;

    PolicyReplies(
            PolicyStore policies,
            BuiltModels models,
            Bodies bodies,
            Streams streams,
            RequestMemory memory,
            Limits limits) {
        this.limits = limits;
        this.policies = policies;
        this.models = models;
        this.bodies = bodies;
        this.streams = streams;
        this.memory = memory;
    }

    void download(
            HttpServletRequest request,
            UUID id,
            String fileName,
            @Nullable String format,
            @Nullable Integer stage,
            HttpServletResponse response)
            throws IOException {
        StoredPolicy policy = policies.get(Tenant.of(request), id);
        if (policy.function().isPresent()) {
            file(Tenant.of(request), id, policy.function().get(), fileName, format, response);
            return;
        }
        String chosen = requireNonNullElse(
                format, String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).contains("ndjson") ? "ndjson" : "csv");
        if (!chosen.matches("csv|ndjson")) {
            throw Refusal.badParameter("format", chosen, "Use 'csv' or 'ndjson'.");
        }
        int stages = policy.header().stages();
        if (stage != null && (stage < 0 || stage >= stages)) {
            throw Refusal.badParameter(
                    "stage", stage.toString(), "This policy has the stages 0 to " + (stages - 1) + ".");
        }
        try (Streams.Slot slot = streams.open(Tenant.of(request))) {
            response.setContentType(chosen.equals("csv") ? CSV + ";charset=UTF-8" : NDJSON);
            attach(Tenant.of(request), id, fileName, chosen, response);
            Writer out = new OutputStreamWriter(response.getOutputStream(), UTF_8);
            int first = requireNonNullElse(stage, 0);
            int end = stage == null ? stages : stage + 1;
            if (chosen.equals("csv")) {
                new PolicyExport(policy).csv(out, first, end);
            } else {
                new PolicyExport(policy).ndjson(out, first, end);
            }
            out.flush();
        }
    }

    private void file(
            Tenant tenant,
            UUID id,
            PolicyFunction function,
            String fileName,
            @Nullable String format,
            HttpServletResponse response)
            throws IOException {
        if (format != null && !format.equals("json")) {
            throw Refusal.badParameter(
                    "format",
                    format,
                    "This policy is a function of the state, and has no rows. Leave 'format' out to get its file. For a table, run the task 'evaluate' on it.");
        }
        Upload model =
                models.files(tenant, policies.modelOf(tenant, id)).orElseThrow(() -> Refusal.notFound("job", id));
        memory.hold(model.heapBytes());
        String text = PolicyFile.write(model.format(), model.source(), policies.question(tenant, id), function);
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        attach(tenant, id, fileName, "json", response);
        response.getOutputStream().write(text.getBytes(UTF_8));
    }

    /** A saved file has lost its headers, so its name says if the policy is unfinished. */
    private void attach(Tenant tenant, UUID id, String fileName, String extension, HttpServletResponse response) {
        StopReason stop = policies.stopReason(tenant, id);
        response.setHeader("Sojourn-Stop-Reason", Union.tagOf(stop));
        String suffix = stop == StopReason.CONVERGED ? "" : "-" + Union.tagOf(stop);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                "attachment; filename=\"" + fileName + suffix + "." + extension + "\"");
    }

    List<Lookup.Decision> lookUp(HttpServletRequest request, UUID id, StoredPolicy policy) throws IOException {
        return bodies.document(request, document -> Registry.BINDER.bind(document, Lookup.class))
                .answer(policy, () -> job(Tenant.of(request), id));
    }

    /** What a job asked, with its model built. */
    Context job(Tenant tenant, UUID id) {
        UUID model = policies.modelOf(tenant, id);
        JobRequest request =
                Registry.BINDER.bind(policies.question(tenant, id).put("modelId", model.toString()), JobRequest.class);
        return models.get(tenant, model, memory.growing(), () -> {})
                .map(built -> new Context(request, built.model(), limits, other -> Optional.empty()))
                .orElseThrow(() -> Refusal.notFound("job", id));
    }
}
