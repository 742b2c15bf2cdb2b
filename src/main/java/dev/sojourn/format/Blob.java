package dev.sojourn.format;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;

/** Bytes held as separately compressed chunks. It can be read any number of times, and stored chunk by chunk. */
public record Blob(List<byte[]> chunks) {
    /** The version of the chunks' format: a Zstandard frame of at most {@link #CHUNK_BYTES} each. */
    public static final int FORMAT_VERSION = 1;

    private static final int CHUNK_BYTES = 1 << 20;
    private static final int CHUNKS_AT_ONCE = 8;

    public static Blob of(InputStream in) throws IOException {
        return of(in, bytes -> {});
    }

    /** @param holding hears how many bytes of heap the reading takes so far, and may throw */
    public static Blob of(InputStream in, LongConsumer holding) throws IOException {
        long held = 0;
        List<byte[]> chunks = new ArrayList<>();
        List<byte[]> waiting = new ArrayList<>();
        for (byte[] raw = in.readNBytes(CHUNK_BYTES); raw.length > 0; raw = in.readNBytes(CHUNK_BYTES)) {
            waiting.add(raw);
            holding.accept(held + 2L * raw.length * waiting.size());
            if (waiting.size() == CHUNKS_AT_ONCE) {
                List<byte[]> compressed = compress(waiting);
                held += new Blob(compressed).compressedBytes();
                chunks.addAll(compressed);
                waiting.clear();
            }
        }
        chunks.addAll(compress(waiting));
        return new Blob(chunks);
    }

    private static List<byte[]> compress(List<byte[]> chunks) {
        return chunks.parallelStream().map(raw -> Zstd.compress(raw, 1)).toList();
    }

    public static Blob of(byte[] bytes) {
        try {
            return of(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
    public InputStream open() {
        Iterator<byte[]> next = chunks.iterator();
        return new SequenceInputStream(new Enumeration<InputStream>() {
            @Override
            public boolean hasMoreElements() {
                return next.hasNext();
            }

            @Override
            public InputStream nextElement() {
                return new ByteArrayInputStream(Zstd.decompress(next.next()));
            }
        }) {
            /** There is nothing to release, and the inherited method would unpack every chunk that is left. */
            @Override
            public void close() {}
        };
    }

    /** The bytes before compression. Each frame states its own size, so nothing is unpacked. */
    public long bytes() {
        return chunks.stream().mapToLong(Zstd::getFrameContentSize).sum();
    }

    public long compressedBytes() {
        return chunks.stream().mapToLong(chunk -> chunk.length).sum();
    }
}
