package dev.sojourn.service.policy;

import dev.sojourn.archive.PolicyHeader;
import dev.sojourn.archive.StoredPolicy;
import dev.sojourn.service.database.Rows;
import dev.sojourn.service.web.Refusal;
import dev.sojourn.service.web.Tenant;
import java.util.Optional;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Reads the policies in the database. Only the chunks of the run that ended a job count. */
@Repository
public class PolicyStore {
    private final JdbcClient jdbc;

    PolicyStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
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

    StoredPolicy get(Tenant tenant, UUID jobId) {
        return find(tenant, jobId, StoredPolicy.FEW_CHUNKS).orElseThrow(() -> {
            String status = column("status", String.class, tenant, jobId);
            return new Refusal(
                    HttpStatus.CONFLICT,
                    "The job has no policy: it is " + status + ". "
                            + (status.matches("queued|running")
                                    ? "Wait for it to end, or cancel it to keep the best policy so far."
                                    : "Only 'solve' and 'evaluate' give one, once their model is built."));
        });
    }

    UUID modelOf(Tenant tenant, UUID jobId) {
        return column("model_id", UUID.class, tenant, jobId);
    }

    private <T> T column(String name, Class<T> type, Tenant tenant, UUID jobId) {
        return jdbc.sql("SELECT " + name + " FROM job WHERE tenant = ? AND id = ?")
                .params(tenant.name(), jobId)
                .query(type)
                .optional()
                .orElseThrow(() -> Refusal.notFound("job", jobId));
    }

    private byte[] chunk(UUID jobId, int run, int number) {
        return jdbc.sql("SELECT data FROM policy_chunk WHERE job_id = ? AND run = ? AND number = ?")
                .params(jobId, run, number)
                .query((row, index) -> row.getBytes(1))
                .optional()
                .orElseThrow(() -> Refusal.notFound("job", jobId));
    }
}
