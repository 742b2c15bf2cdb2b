package dev.sojourn.service.worker;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.distributed.Blocks;
import dev.sojourn.distributed.Collective;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Checkpoints;
import dev.sojourn.service.database.Rows;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/**
 * The checkpoints of one job. Each chunk is a Zstandard frame of big-endian doubles. One worker writes format 1. A group writes
 * format 2, in which each member's block begins a new chunk; a group of any size can resume from that.
 */
final class StoredCheckpoints implements Checkpoints {
    private static final Logger LOG = LoggerFactory.getLogger(StoredCheckpoints.class);
    private static final int WHOLE_VERSION = 1;
    private static final int SPLIT_VERSION = 2;

    /** Saving never takes more than about this share of a run, however large the model. */
    private static final int RUN_PER_SAVE = 20;

    private final Lease lease;
    private final CheckpointChunks chunks;
    private final long intervalNanos;
    private final BooleanSupplier leaving;
    private final @Nullable Collective peers;
    private long dueAt;
    private boolean savedForLeaving;
    private int saves;

    /** @param blocks null in format 1 */
    private record Header(
            int formatVersion,
            UUID id,
            long states,
            long iterations,
            double seconds,
            @Nullable Blocks blocks) {}

    /** With peers, all must make the same calls. */
    StoredCheckpoints(Lease lease, Duration interval, BooleanSupplier leaving, @Nullable Collective peers) {
        this.lease = lease;
        this.chunks = new CheckpointChunks(lease);
        this.intervalNanos = interval.toNanos();
        this.leaving = leaving;
        this.peers = peers;
        this.dueAt = System.nanoTime() + intervalNanos;
    }

    @Override
    public boolean isDue() {
        boolean due = leaving.getAsBoolean() ? !savedForLeaving : System.nanoTime() - dueAt >= 0;
        return !all(!due);
    }

    /** The job names a checkpoint only once every block of it is written. One that cannot be is no reason to stop. */
    @Override
    public void save(Checkpoint checkpoint) {
        savedForLeaving = leaving.getAsBoolean();
        long began = System.nanoTime();
        Blocks blocks = blocks(checkpoint.values().length);
        // Every member must arrive at the same id, and no other run or save at that one.
        UUID id = new UUID(lease.run(), ++saves);
        Header header = new Header(
                version(),
                id,
                blocks.states(),
                checkpoint.iterations(),
                checkpoint.seconds(),
                peers == null ? null : blocks);
        if (all(succeeds(() -> chunks.write(id, blocks, rank(), checkpoint.values()))) && rank() == 0) {
            succeeds(() -> publish(header));
        }
        dueAt = System.nanoTime() + Math.max(intervalNanos, RUN_PER_SAVE * (System.nanoTime() - began));
    }

    private static boolean succeeds(Runnable write) {
        try {
            write.run();
            return true;
        } catch (DataAccessException e) {
            LOG.warn("A checkpoint was not saved: {}", e.getMessage());
            return false;
        }
    }

    private void publish(Header header) {
        lease.fenced(
                        "WITH held AS (UPDATE job SET checkpoint = :header::json WHERE " + Lease.HELD + " RETURNING id)"
                                + " DELETE FROM checkpoint_chunk USING held WHERE job_id = held.id AND checkpoint <> :checkpoint")
                .param("header", Json.write(header))
                .param("checkpoint", header.id())
                .update();
    }

    /** One of another format is passed over, and the job starts afresh. */
    @Override
    public Optional<Checkpoint> restore(int states) {
        if (lease.run() == 1) {
            return Optional.empty();
        }
        Blocks blocks = blocks(states);
        Optional<Checkpoint> found = lease.fenced(
                        "SELECT checkpoint FROM job WHERE checkpoint IS NOT NULL AND " + Lease.HELD)
                .query((row, number) -> Rows.required(row, "checkpoint", Header.class))
                .optional()
                .filter(header -> header.formatVersion() == version() && header.states() == blocks.states())
                .flatMap(header -> chunks.read(
                                header.id(), requireNonNullElse(header.blocks(), blocks), blocks.first(rank()), states)
                        .map(values -> new Checkpoint(values, header.iterations(), header.seconds())));
        if (!all(found.isPresent())) {
            return Optional.empty();
        }
        LOG.info("Resumed from iteration {}", found.orElseThrow().iterations());
        return found;
    }

    private int version() {
        return peers == null ? WHOLE_VERSION : SPLIT_VERSION;
    }

    private int rank() {
        return peers == null ? 0 : peers.rank();
    }

    private boolean all(boolean own) {
        return peers == null ? own : peers.all(own);
    }

    private Blocks blocks(int own) {
        return peers == null
                ? Blocks.ofSizes(own)
                : Blocks.ofSizes(Arrays.stream(peers.gather(own))
                        .mapToLong(size -> (long) size[0])
                        .toArray());
    }
}
