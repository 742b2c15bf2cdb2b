package dev.sojourn.service.worker;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.sojourn.distributed.Collective;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Checkpoints;
import dev.sojourn.mdp.Progress;
import dev.sojourn.service.job.Job;
import dev.sojourn.service.job.JobProgress;
import dev.sojourn.service.web.Tenant;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.TestService;
import dev.sojourn.testing.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** The fence, on rows that no worker is watching. */
class LeaseTest {
    private final JdbcClient jdbc = TestService.shared().database().jdbc();
    private final JobProgress progress = new JobProgress(Progress.Phase.SOLVING, 1, null, null, null, 0, 0, null);
    private final JobProgress.Trace trace = new JobProgress.Trace(List.of());

    @Test
    void aRunThatHasLostItsJobCanWriteNothing() {
        Lease current = running();
        UUID id = current.id();
        Lease stale =
                new Lease(jdbc, id, 2, 2, Tenant.DEFAULT, id, "solve", Json.tree(Map.of()), 0, 1, false, Duration.ZERO);

        Lease.Ending ending = new Lease.Ending(Job.Status.CANCELLED, null, null, null, 0);

        assertThat(stale.report(progress, trace)).isEqualTo(Lease.Standing.LOST);
        assertThat(stale.store(0, List.of(new byte[1]))).isFalse();
        assertThat(stale.end(ending, progress, trace)).isFalse();
        assertThat(stale.handBack()).isFalse();
        double[] values = new SplittableRandom(1).doubles(300_000).toArray();
        new StoredCheckpoints(current, Duration.ZERO, () -> false, null).save(new Checkpoints.Checkpoint(values, 7, 1));
        new StoredCheckpoints(stale, Duration.ZERO, () -> false, null)
                .save(new Checkpoints.Checkpoint(new double[values.length], 9, 1));
        assertThat(new StoredCheckpoints(current, Duration.ZERO, () -> false, null)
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

    /** A job that looks as if it were running, with a lease on it. */
    private Lease running() {
        Api api = TestService.shared().api();
        UUID id = UUID.fromString(api.submit(Models.TAXICAB, "seed: 0"));
        api.finish(id.toString());
        jdbc.sql("UPDATE job SET status = 'running', run = 3 WHERE id = ?")
                .param(id)
                .update();
        return new Lease(jdbc, id, 3, 3, Tenant.DEFAULT, id, "solve", Json.tree(Map.of()), 0, 1, false, Duration.ZERO);
    }

    private void end(Lease lease) {
        assertThat(lease.end(Lease.Ending.cancelledUnbuilt(), progress, trace)).isTrue();
    }

    @Test
    void aGroupsCheckpointServesOneOfAnotherSizeAndOnlyIfItIsWhole() {
        Lease lease = running();
        double[] values = new SplittableRandom(2).doubles(600_000).toArray();
        Function<Collective, StoredCheckpoints> checkpoints =
                peers -> new StoredCheckpoints(lease, Duration.ZERO, () -> false, peers);
        JdbcClient away = JdbcClient.create(new AbstractDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                throw new SQLException("The database is away.");
            }

            @Override
            public Connection getConnection(String user, String password) throws SQLException {
                return getConnection();
            }
        });
        Lease cutOff = new Lease(
                away,
                lease.id(),
                3,
                3,
                Tenant.DEFAULT,
                lease.id(),
                "solve",
                lease.request(),
                0,
                3,
                true,
                Duration.ZERO);

        Threads.each(3, peers -> {
            StoredCheckpoints own = checkpoints.apply(peers);
            own.save(new Checkpoints.Checkpoint(
                    Arrays.copyOfRange(values, 200_000 * peers.rank(), 200_000 * (peers.rank() + 1)), 7, 1));
            (peers.rank() == 2 ? new StoredCheckpoints(cutOff, Duration.ZERO, () -> false, peers) : own)
                    .save(new Checkpoints.Checkpoint(new double[200_000], 8, 1));
            return true;
        });

        assertThat(Threads.each(
                                2,
                                peers -> checkpoints
                                        .apply(peers)
                                        .restore(peers.rank() == 0 ? 250_001 : 349_999)
                                        .orElseThrow()
                                        .values())
                        .stream()
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .isEqualTo(values);
        assertThat(checkpoints.apply(null).restore(values.length))
                .as("its states may be in another order")
                .isEmpty();
        end(lease);
    }

    @Test
    void aCheckpointOfTheFirstReleaseIsResumed() {
        Lease lease = running();
        UUID checkpoint = UUID.randomUUID();
        jdbc.sql("UPDATE job SET checkpoint = ?::json WHERE id = ?")
                .params(
                        "{\"formatVersion\":1,\"id\":\"%s\",\"states\":2,\"iterations\":9,\"seconds\":1.5}"
                                .formatted(checkpoint),
                        lease.id())
                .update();
        jdbc.sql("INSERT INTO checkpoint_chunk VALUES (?, ?, 0, ?)")
                .params(
                        lease.id(),
                        checkpoint,
                        Zstd.compress(HexFormat.of().parseHex("3ff8000000000000c000000000000000")))
                .update();

        assertThat(new StoredCheckpoints(lease, Duration.ZERO, () -> false, null)
                        .restore(2)
                        .orElseThrow()
                        .values())
                .containsExactly(1.5, -2);
        end(lease);
    }

    @Test
    void seatsAreTakenAllAtOnceOrNotAtAllAndEndWithTheRun() {
        Seats seats = new Seats(jdbc);
        Lease first = running();
        Lease second = running();

        assertThat(seats.take(first, List.of("b", "c"))).isTrue();
        assertThat(seats.take(second, List.of("a", "c", "d"))).isFalse();
        assertThat(seats.taken()).containsExactlyInAnyOrder("b", "c");
        end(first);
        assertThat(seats.take(first, List.of("e"))).as("a lost lease").isFalse();
        assertThat(seats.take(second, List.of("a", "c", "d"))).isTrue();
        end(second);
        assertThat(seats.taken()).isEmpty();
    }
}
