package dev.sojourn.service.policy;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.service.database.Rows;
import dev.sojourn.service.memory.MemoryPool;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Tenant;
import java.util.Optional;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import tools.jackson.databind.node.ObjectNode;

/** Reads the policies in the database. Only the chunks of the run that ended a job count. */
@Repository
public class PolicyStore {
    /** A published policy is kept decoded whole if it takes no more than this share of the pool. */
    private static final int SHARE_OF_POOL = 8;

    private static final long BYTES_PER_CHUNK = 512 << 10;

    private final JdbcClient jdbc;
    private final MemoryPool pool;

    PolicyStore(JdbcClient jdbc, MemoryPool pool) {
        this.jdbc = jdbc;
        this.pool = pool;
    }

    /** The policy of a job that the tenant is known to own. It never changes, so it is kept in the memory that no job needs. */
    StoredPolicy published(Tenant tenant, UUID jobId) {
        if (pool.spare().get(jobId) instanceof StoredPolicy known) {
            return known;
        }
        StoredPolicy few = get(tenant, jobId);
        boolean whole = few.decodedBytes() <= pool.total() / SHARE_OF_POOL;
        StoredPolicy policy = whole ? find(tenant, jobId, Integer.MAX_VALUE).orElse(few) : few;
        pool.spare().put(jobId, policy, whole ? few.decodedBytes() : StoredPolicy.FEW_CHUNKS * BYTES_PER_CHUNK);
        return policy;
    }

    /** A reader that keeps up to {@code capacity} chunks decoded, if the job has a policy. */
    public Optional<StoredPolicy> find(Tenant tenant, UUID jobId, int capacity) {
        return jdbc.sql("SELECT policy, run FROM job WHERE tenant = ? AND id = ? AND policy IS NOT NULL")
                .params(tenant.name(), jobId)
                .query((row, number) -> {
                    int run = row.getInt("run");
                    return new StoredPolicy(
                            Rows.required(row, "policy", PolicyHeader.class),
                            chunk -> chunk(jobId, run, chunk),
                            capacity);
                })
                .optional();
    }

    /** The same for a job that another request names. If it exists and has no policy, the refusal says why. */
    public Optional<StoredPolicy> named(Tenant tenant, UUID jobId, int capacity) {
        return find(tenant, jobId, capacity)
                .or(() -> optional("status", String.class, tenant, jobId).map(status -> {
                    throw new InvalidInputException("", "The job " + jobId + whyNone(status));
                }));
    }

    StoredPolicy get(Tenant tenant, UUID jobId) {
        return find(tenant, jobId, StoredPolicy.FEW_CHUNKS)
                .orElseThrow(() -> new Refusal(
                        HttpStatus.CONFLICT, "The job" + whyNone(column("status", String.class, tenant, jobId))));
    }

    /** The same, for a route that reads rows. */
    StoredPolicy table(Tenant tenant, UUID jobId) {
        StoredPolicy policy = get(tenant, jobId);
        if (policy.function().isPresent()) {
            throw new Refusal(
                    HttpStatus.CONFLICT,
                    "The policy of the job " + jobId
                            + " is a function of the state, and has no rows. Look states up in it; or if the model can be listed, run the task 'evaluate' on it.");
        }
        return policy;
    }

    private static String whyNone(String status) {
        return " has no policy: it is " + status + ". "
                + (status.matches("queued|running")
                        ? "Wait for it to end, or cancel it to keep the best policy so far."
                        : "Only 'solve', 'evaluate', 'explain' and 'learn' give one, once their model is built, and unless 'keep' is 'nothing'.");
    }

    /** Why the run that made a job's policy ended. */
    StopReason stopReason(Tenant tenant, UUID jobId) {
        return Json.MAPPER.convertValue(
                column("result ->> 'stopReason'", String.class, tenant, jobId), StopReason.class);
    }

    /** What a job asked of its model, without the fields of its task. */
    ObjectNode question(Tenant tenant, UUID jobId) {
        ObjectNode request = (ObjectNode) Json.MAPPER.readTree(column("request::text", String.class, tenant, jobId));
        return request.retain("criterion", "property", "constants", "tolerance", "relativeTolerance");
    }

    UUID modelOf(Tenant tenant, UUID jobId) {
        return column("model_id", UUID.class, tenant, jobId);
    }

    private <T> T column(String name, Class<T> type, Tenant tenant, UUID jobId) {
        return optional(name, type, tenant, jobId).orElseThrow(() -> Refusal.notFound("job", jobId));
    }

    private <T> Optional<T> optional(String name, Class<T> type, Tenant tenant, UUID jobId) {
        return jdbc.sql("SELECT " + name + " FROM job WHERE tenant = ? AND id = ?")
                .params(tenant.name(), jobId)
                .query(type)
                .optional();
    }

    private byte[] chunk(UUID jobId, int run, int number) {
        return jdbc.sql("SELECT data FROM policy_chunk WHERE job_id = ? AND run = ? AND number = ?")
                .params(jobId, run, number)
                .query((row, index) -> row.getBytes(1))
                .optional()
                .orElseThrow(() -> Refusal.notFound("job", jobId));
    }
}
