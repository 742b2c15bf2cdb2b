package dev.sojourn.service.worker;

import com.github.luben.zstd.Zstd;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Checkpoints;
import dev.sojourn.service.database.Rows;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/** The checkpoints of one job. In format 1, each chunk is a Zstandard frame of big-endian doubles. */
final class StoredCheckpoints implements Checkpoints {
    private static final Logger LOG = LoggerFactory.getLogger(StoredCheckpoints.class);
    private static final int FORMAT_VERSION = 1;
    private static final int VALUES_PER_CHUNK = 1 << 17;

    /** Saving never takes more than about this share of a run, however large the model. */
    private static final int RUN_PER_SAVE = 20;

    private final Lease lease;
    private final long intervalNanos;
    private final BooleanSupplier leaving;
    private long dueAt;
    private boolean savedForLeaving;

    private record Header(int formatVersion, UUID id, int states, long iterations, double seconds) {}

    StoredCheckpoints(Lease lease, Duration interval, BooleanSupplier leaving) {
        this.lease = lease;
        this.intervalNanos = interval.toNanos();
        this.leaving = leaving;
        this.dueAt = System.nanoTime() + intervalNanos;
    }

    @Override
    public boolean isDue() {
        return leaving.getAsBoolean() ? !savedForLeaving : System.nanoTime() - dueAt >= 0;
    }

    /** A checkpoint that cannot be written is no reason to stop. */
    @Override
    public void save(Checkpoint checkpoint) {
        savedForLeaving = leaving.getAsBoolean();
        long began = System.nanoTime();
        try {
            write(checkpoint);
        } catch (DataAccessException e) {
            LOG.warn("A checkpoint was not saved: {}", e.getMessage());
        }
        dueAt = System.nanoTime() + Math.max(intervalNanos, RUN_PER_SAVE * (System.nanoTime() - began));
    }

    private void write(Checkpoint checkpoint) {
        double[] values = checkpoint.values();
        Header header = new Header(
                FORMAT_VERSION, UUID.randomUUID(), values.length, checkpoint.iterations(), checkpoint.seconds());
        for (int first = 0; first < values.length; first += VALUES_PER_CHUNK) {
            int count = Math.min(VALUES_PER_CHUNK, values.length - first);
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count);
            bytes.asDoubleBuffer().put(values, first, count);
            lease.fenced("INSERT INTO checkpoint_chunk SELECT id, :checkpoint, :number, :data FROM job WHERE "
                            + Lease.HELD + " FOR KEY SHARE")
                    .param("checkpoint", header.id())
                    .param("number", first / VALUES_PER_CHUNK)
                    .param("data", Zstd.compress(bytes.array(), 1))
                    .update();
        }
        lease.fenced(
                        "WITH held AS (UPDATE job SET checkpoint = :header::json WHERE " + Lease.HELD + " RETURNING id)"
                                + " DELETE FROM checkpoint_chunk USING held WHERE job_id = held.id AND checkpoint <> :checkpoint")
                .param("header", Json.write(header))
                .param("checkpoint", header.id())
                .update();
    }

    /** One of a newer format is passed over, and the job starts afresh. */
    @Override
    public Optional<Checkpoint> restore(int states) {
        if (lease.run() == 1) {
            return Optional.empty();
        }
        return lease.fenced("SELECT checkpoint FROM job WHERE checkpoint IS NOT NULL AND " + Lease.HELD)
                .query((row, number) -> Rows.required(row, "checkpoint", Header.class))
                .optional()
                .filter(header -> header.formatVersion() == FORMAT_VERSION && header.states() == states)
                .flatMap(this::read);
    }

    private Optional<Checkpoint> read(Header header) {
        DoubleBuffer values = DoubleBuffer.allocate(header.states());
        for (int number = 0; values.hasRemaining(); number++) {
            Optional<byte[]> chunk = lease.jdbc()
                    .sql("SELECT data FROM checkpoint_chunk WHERE job_id = ? AND checkpoint = ? AND number = ?")
                    .params(lease.id(), header.id(), number)
                    .query((row, index) -> row.getBytes(1))
                    .optional();
            if (chunk.isEmpty()) {
                return Optional.empty();
            }
            values.put(ByteBuffer.wrap(Zstd.decompress(chunk.get())).asDoubleBuffer());
        }
        LOG.info("Resumed from iteration {}", header.iterations());
        return Optional.of(new Checkpoint(
                Arrays.stream(values.array())
                        .map(value -> Double.isFinite(value) ? value : 0)
                        .toArray(),
                header.iterations(),
                header.seconds()));
    }
}
