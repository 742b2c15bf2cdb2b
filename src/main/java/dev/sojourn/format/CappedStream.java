package dev.sojourn.format;

import dev.sojourn.input.Limits;
import dev.sojourn.input.UnreadableInputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A stream that is refused as soon as it has given more bytes than a limit allows. */
public final class CappedStream extends FilterInputStream {
    private final @Nullable String file;
    private final String setting;
    private final long limit;
    private long count;

    public CappedStream(InputStream in, @Nullable String file, String setting, long limit) {
        super(in);
        this.file = file;
        this.setting = setting;
        this.limit = limit;
    }

    public static UnreadableInputException refusal(@Nullable String file, String setting, long limit) {
        return UnreadableInputException.tooLarge(
                file,
                "The input has too many bytes" + Limits.exceeded(setting, limit)
                        + " Send a large table as CSV, gzipped if need be, or describe the model by its parameters.");
    }

    @Override
    public int read() throws IOException {
        int next = super.read();
        count(next < 0 ? 0 : 1);
        return next;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        count(Math.max(read, 0));
        return read;
    }

    private void count(int bytes) {
        count += bytes;
        if (count > limit) {
            throw refusal(file, setting, limit);
        }
    }
}
