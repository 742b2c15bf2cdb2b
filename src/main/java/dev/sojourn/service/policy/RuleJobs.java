package dev.sojourn.service.policy;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.archive.PolicyWriter;
import dev.sojourn.input.Faults;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.input.Limits;
import dev.sojourn.learning.policy.PolicyFunction;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.service.catalog.BuiltModels;
import dev.sojourn.service.memory.RequestMemory;
import dev.sojourn.service.web.Quotas;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.task.AppliedFunction;
import dev.sojourn.task.Context;
import dev.sojourn.task.JobRequest;
import dev.sojourn.task.Registry;
import dev.sojourn.task.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Stores a rule as the policy of a job that has ended at once. It is then served, read and deleted as any other policy is. */
@Repository
class RuleJobs {
    private final JdbcClient jdbc;
    private final BuiltModels models;
    private final RequestMemory memory;
    private final Quotas quotas;
    private final Limits limits;

    /** A rule that has passed its checks. */
    record Checked(UUID modelId, String request, PolicyFunction function) {}

    RuleJobs(JdbcClient jdbc, BuiltModels models, RequestMemory memory, Quotas quotas, Limits limits) {
        this.jdbc = jdbc;
        this.models = models;
        this.memory = memory;
        this.quotas = quotas;
        this.limits = limits;
    }

    Checked check(Tenant tenant, UUID modelId, PolicyDefinition rule) {
        Model model = models.get(tenant, modelId, memory.growing(), () -> {})
                .orElseThrow(() -> noModel(modelId))
                .model();
        ObjectNode request =
                JsonNodeFactory.instance.objectNode().put("task", "learn").put("modelId", modelId.toString());
        Context context =
                new Context(Registry.BINDER.bind(request, JobRequest.class), model, limits, id -> Optional.empty());
        PolicyFunction function = AppliedFunction.ofRule(context, rule, new Faults().at("policy"));
        request.put("name", "A rule as it was published")
                .set("policy", function.rule().orElseThrow());
        return new Checked(modelId, Json.write(request), function);
    }

    /** Whether a job was made from just this rule. */
    boolean holds(UUID jobId, Checked rule) {
        return jdbc.sql("SELECT EXISTS (SELECT FROM job WHERE id = ? AND attempt = 0 AND request::jsonb = ?::jsonb)")
                .params(jobId, rule.request)
                .query(Boolean.class)
                .single();
    }

    /** Must run in a transaction. */
    UUID store(Tenant tenant, Checked rule) {
        List<byte[]> chunks = new ArrayList<>();
        PolicyHeader header = PolicyWriter.store(rule.function, chunks::add);
        long bytes = chunks.get(0).length + (long) rule.request.length();
        quotas.checkStorage(tenant, bytes);
        UUID id = UUID.randomUUID();
        try {
            jdbc.sql("""
                WITH ended AS (
                    INSERT INTO job (id, tenant, model_id, task, request, labels, lane, priority, memory, status, result, policy, bytes,
                                     started_at, finished_at)
                    VALUES (?, ?, ?, 'learn', ?::json, '{}', 'ticket_short', 0, 0, 'succeeded', ?::json, ?::json, ?, now(), now())
                    RETURNING id, run)
                INSERT INTO policy_chunk SELECT id, run, 0, ? FROM ended""")
                    .params(
                            id,
                            tenant.name(),
                            rule.modelId,
                            rule.request,
                            Json.write(unmeasured()),
                            Json.write(header),
                            bytes,
                            chunks.get(0))
                    .update();
        } catch (DataIntegrityViolationException deleted) {
            throw noModel(rule.modelId);
        }
        return id;
    }

    private static Result unmeasured() {
        return new Result(
                StopReason.CONVERGED,
                null,
                null,
                null,
                true,
                null,
                null,
                0,
                0,
                0,
                null,
                null,
                null,
                null,
                Map.of(),
                List.of("The rule was stored as it was given. Nothing was learned, and its value was not measured."));
    }

    private static InvalidInputException noModel(UUID id) {
        return new InvalidInputException("/modelId", "There is no model " + id + ". GET /v1/models lists yours.");
    }
}
