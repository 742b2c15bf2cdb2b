package dev.sojourn.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.input.Json;
import dev.sojourn.mdp.Checkpoints;
import dev.sojourn.mdp.Progress;
import dev.sojourn.service.job.Job;
import dev.sojourn.service.job.JobProgress;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The fence, on rows that no worker is watching. */
class LeaseTest {
    private final JdbcClient jdbc = TestService.shared().database().jdbc();
    private final JobProgress progress = new JobProgress(Progress.Phase.SOLVING, 1, null, null, null, 0, 0, null);
    private final JobProgress.Trace trace = new JobProgress.Trace(List.of());

    @Test
    void aRunThatHasLostItsJobCanWriteNothing() {
        Api api = TestService.shared().api();
        UUID id = UUID.fromString(api.submit(Models.TAXICAB, "seed: 0"));
        api.finish(id.toString());
        jdbc.sql("UPDATE job SET status = 'running', run = 3 WHERE id = ?")
                .param(id)
                .update();
        Lease stale = new Lease(jdbc, id, 2, 2, Tenant.DEFAULT, id, "solve", Json.tree(Map.of()), 0, Duration.ZERO);
        Lease current = new Lease(jdbc, id, 3, 3, Tenant.DEFAULT, id, "solve", Json.tree(Map.of()), 0, Duration.ZERO);
        Lease.Ending ending = new Lease.Ending(Job.Status.CANCELLED, null, null, null, 0);

        assertThat(stale.report(progress, trace)).isEqualTo(Lease.Standing.LOST);
        assertThat(stale.store(0, List.of(new byte[1]))).isFalse();
        assertThat(stale.end(ending, progress, trace)).isFalse();
        assertThat(stale.handBack()).isFalse();
        double[] values = new SplittableRandom(1).doubles(300_000).toArray();
        new StoredCheckpoints(current, Duration.ZERO, () -> false).save(new Checkpoints.Checkpoint(values, 7, 1));
        new StoredCheckpoints(stale, Duration.ZERO, () -> false)
                .save(new Checkpoints.Checkpoint(new double[values.length], 9, 1));
        assertThat(new StoredCheckpoints(current, Duration.ZERO, () -> false)
                        .restore(values.length)
                        .orElseThrow()
                        .values())
                .isEqualTo(values);

        assertThat(current.report(progress, trace)).isEqualTo(Lease.Standing.HELD);
        assertThat(current.store(0, List.of(new byte[1]))).isTrue();
        assertThat(current.end(ending, progress, trace)).isTrue();
        assertThat(current.end(ending, progress, trace)).as("a job ends once").isFalse();
        assertThat(jdbc.sql("SELECT count(*) FROM policy_chunk WHERE job_id = ?")
                        .param(id)
                        .query(Long.class)
                        .single())
                .isZero();
    }
}
