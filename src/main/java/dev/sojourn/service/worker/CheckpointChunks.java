package dev.sojourn.service.worker;

import com.github.luben.zstd.Zstd;
import dev.sojourn.distributed.Blocks;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;

/** The values of a job's checkpoints, in the chunks that {@link StoredCheckpoints} describes. One chunk is held at a time. */
record CheckpointChunks(Lease lease) {
    private static final int VALUES_PER_CHUNK = 1 << 17;

    void write(UUID checkpoint, Blocks blocks, int block, double[] values) {
        int number = blocks.firstChunk(block, VALUES_PER_CHUNK);
        for (int first = 0; first < values.length; first += VALUES_PER_CHUNK) {
            int count = Math.min(VALUES_PER_CHUNK, values.length - first);
            ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * count);
            bytes.asDoubleBuffer().put(values, first, count);
            lease.fenced("INSERT INTO checkpoint_chunk SELECT id, :checkpoint, :number, :data FROM job WHERE "
                            + Lease.HELD + " FOR KEY SHARE")
                    .param("checkpoint", checkpoint)
                    .param("number", number++)
                    .param("data", Zstd.compress(bytes.array(), 1))
                    .update();
        }
    }

    /** So many values from {@code first} on, of a checkpoint that was written in these blocks; or nothing if some are gone. */
    Optional<double[]> read(UUID checkpoint, Blocks written, long first, int count) {
        double[] values = new double[count];
        for (int done = 0; done < count; ) {
            int block = written.blockOf(first + done);
            int place = (int) (first + done - written.first(block));
            Optional<byte[]> chunk = lease.jdbc()
                    .sql("SELECT data FROM checkpoint_chunk WHERE job_id = ? AND checkpoint = ? AND number = ?")
                    .params(
                            lease.id(),
                            checkpoint,
                            written.firstChunk(block, VALUES_PER_CHUNK) + place / VALUES_PER_CHUNK)
                    .query((row, index) -> row.getBytes(1))
                    .optional();
            if (chunk.isEmpty()) {
                return Optional.empty();
            }
            DoubleBuffer stored = ByteBuffer.wrap(Zstd.decompress(chunk.get()))
                    .asDoubleBuffer()
                    .position(place % VALUES_PER_CHUNK);
            int taken = Math.min(count - done, stored.remaining());
            stored.get(values, done, taken);
            done += taken;
        }
        Arrays.setAll(values, state -> Double.isFinite(values[state]) ? values[state] : 0);
        return Optional.of(values);
    }
}
